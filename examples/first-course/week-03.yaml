title: "Week 3: Loads and reactions"
questions:
  - {template: statics/load-takedown, points: 10}
  - {template: statics/hydrostatic, points: 10}
  - {template: beams/reactions, points: 10}
  - {template: determinacy/beams, points: 10}
