title: "Week 9: Stress, strain and sections"
questions:
  - {template: sections/bar-extension, points: 10}
  - {template: sections/pressure-vessel, points: 10}
  - {template: sections/properties, points: 10}
