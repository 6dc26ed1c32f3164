title: "Week 2: Equilibrium and friction"
questions:
  - {template: statics/rigid-body, points: 10}
  - {template: statics/friction, points: 10}
  - {template: statics/distributed-friction, points: 10}
