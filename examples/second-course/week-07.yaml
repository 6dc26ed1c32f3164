title: "Week 7: Bridges"
questions:
  - {template: influence/arch, points: 10}
  - {template: cables/stiffening-girder, points: 10}
  - {template: influence/stiffening-girder, points: 10}
