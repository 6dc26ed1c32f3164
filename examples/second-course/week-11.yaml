title: "Week 11: Force methods"
questions:
  - {template: indeterminate/propped-cantilever, points: 10}
  - {template: indeterminate/fixed-beam, points: 10}
  - {template: indeterminate/settlement, points: 10}
  - {template: indeterminate/three-moment, points: 10}
