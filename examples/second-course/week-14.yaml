title: "Week 14: Tall frames and the stiffness method"
questions:
  - {template: indeterminate/portal-method, points: 10}
  - {template: indeterminate/cantilever-method, points: 10}
  - {template: indeterminate/stiffness-beam, points: 10}
  - {template: indeterminate/stiffness-frame, points: 10}
