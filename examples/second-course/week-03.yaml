title: "Week 3: Arches"
questions:
  - {template: arches/parabolic, points: 10}
  - {template: arches/circular, points: 10}
  - {template: arches/unequal-springings, points: 10}
  - {template: arches/tied, points: 10}
  - {template: arches/thrust-line, points: 10}
