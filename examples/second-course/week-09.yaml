title: "Week 9: Virtual work"
questions:
  - {template: trusses/virtual-displacements, points: 10}
  - {template: deflection/unit-load, points: 10}
  - {template: deflection/truss, points: 10}
  - {template: deflection/truss-heat-misfit, points: 10}
