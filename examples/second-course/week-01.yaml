title: "Week 1: Stability and freedom"
questions:
  - {template: determinacy/frames, points: 10}
  - {template: determinacy/composite, points: 10}
  - {template: determinacy/space-trusses, points: 10}
  - {template: determinacy/kinematic, points: 10}
