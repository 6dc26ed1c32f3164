title: "Week 4: Trusses by joints"
questions:
  - {template: determinacy/trusses, points: 10}
  - {template: trusses/zero-force, points: 10}
  - {template: trusses/joints, points: 10}
  - {template: trusses/symmetry, points: 10}
