title: "Week 5: Trusses by sections"
questions:
  - {template: trusses/sections, points: 10}
  - {template: trusses/roof, points: 10}
  - {template: trusses/compound, points: 10}
