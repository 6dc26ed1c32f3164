title: "Week 10: Bending stress"
questions:
  - {template: sections/bending-stress, points: 10}
  - {template: sections/combined, points: 10}
  - {template: sections/composite, points: 10}
  - {template: sections/reinforced-concrete, points: 10}
