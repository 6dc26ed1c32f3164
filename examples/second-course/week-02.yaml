title: "Week 2: Frames and space trusses"
questions:
  - {template: frames/inclined-member, points: 10}
  - {template: frames/composite, points: 10}
  - {template: trusses/space, points: 10}
  - {template: columns/imperfect, points: 10}
