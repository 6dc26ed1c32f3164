title: "Week 6: Rolling loads"
questions:
  - {template: influence/rolling-udl, points: 10}
  - {template: influence/axle-train, points: 10}
  - {template: influence/absolute-maximum, points: 10}
