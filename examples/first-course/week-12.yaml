title: "Week 12: Deflections of beams"
questions:
  - {template: deflection/standard-cases, points: 10}
  - {template: deflection/integration, points: 10}
  - {template: deflection/superposition, points: 10}
  - {template: deflection/moment-area, points: 10}
