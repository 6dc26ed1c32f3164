title: "Week 1: Forces and their resultants"
questions:
  - {template: statics/resultant, points: 10}
  - {template: statics/distributed-load, points: 10}
  - {template: statics/centroid, points: 10}
