title: "Week 8: Energy"
questions:
  - {template: deflection/conjugate-beam, points: 10}
  - {template: deflection/strain-energy, points: 10}
  - {template: deflection/castigliano, points: 10}
  - {template: deflection/reciprocal, points: 10}
