title: "Week 5: Influence lines"
questions:
  - {template: influence/ordinates, points: 10}
  - {template: influence/muller-breslau, points: 10}
  - {template: influence/dead-and-live, points: 10}
  - {template: influence/floor-beams, points: 10}
  - {template: influence/truss, points: 10}
