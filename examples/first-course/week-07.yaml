title: "Week 7: More diagrams"
questions:
  - {template: beams/overhang, points: 10}
  - {template: beams/couples, points: 10}
  - {template: beams/varying-load, points: 10}
  - {template: beams/load-from-shear, points: 10}
