title: "Week 10: Movements of trusses, and a redundant"
questions:
  - {template: deflection/williot-mohr, points: 10}
  - {template: deflection/truss-stiffening, points: 10}
  - {template: indeterminate/redundant-truss, points: 10}
