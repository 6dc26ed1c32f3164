title: "Week 13: Moment distribution"
questions:
  - {template: indeterminate/moment-distribution-beam, points: 10}
  - {template: indeterminate/moment-distribution-frame, points: 10}
  - {template: indeterminate/moment-distribution-sway, points: 10}
