title: "Week 11: Shear stress and buckling"
questions:
  - {template: sections/shear-stress, points: 10}
  - {template: sections/thin-walled, points: 10}
  - {template: columns/euler, points: 10}
  - {template: columns/slenderness, points: 10}
