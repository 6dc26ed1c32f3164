title: "Week 8: Hinges and frames"
questions:
  - {template: beams/inclined-load, points: 10}
  - {template: beams/hinged, points: 10}
  - {template: frames/determinate, points: 10}
  - {template: frames/three-hinged, points: 10}
