title: "Week 6: Shear force and bending moment"
questions:
  - {template: beams/section-forces, points: 10}
  - {template: beams/simple-span, points: 10}
  - {template: beams/cantilever, points: 10}
  - {template: beams/moment-equation, points: 10}
