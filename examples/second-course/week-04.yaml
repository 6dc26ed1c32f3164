title: "Week 4: Cables"
questions:
  - {template: cables/point-loads, points: 10}
  - {template: cables/given-length, points: 10}
  - {template: cables/parabolic, points: 10}
  - {template: cables/catenary, points: 10}
  - {template: cables/towers, points: 10}
