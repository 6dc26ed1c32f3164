title: "Week 12: Slope-deflection and Kani's method"
questions:
  - {template: indeterminate/slope-deflection-beam, points: 10}
  - {template: indeterminate/slope-deflection-frame, points: 10}
  - {template: indeterminate/kani, points: 10}
