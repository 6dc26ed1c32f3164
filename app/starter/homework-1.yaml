title: Homework 1
instructions: Answer every part. Draw a free-body diagram before you write an equation.
questions:
  - {template: beams/reactions, points: 10}          # an id from `kingpost list`
  - {template: templates/my-beam.yaml, points: 10}   # or a file of your own
  - {template: trusses/joints, points: 15}
  - {pick: 1, from: [frames/three-hinged, arches/parabolic], points: 15}
