title: Centroid of a plate with a hole
level: 1
parameters:
  b: {from: 180, to: 300, step: 20, unit: mm, us: {from: 9, to: 15}}
  h: {from: 120, to: 200, step: 20, unit: mm, us: {from: 6, to: 10}}
  c: {from: 60, to: 150, step: 30, unit: mm, us: {from: 3, to: 7.5, step: 1.5}}
  r: {from: 30, to: 50, step: 5, unit: mm, us: {from: 1.5, to: 2.5, step: 0.25}}
  u: {from: 60, to: 90, step: 10, unit: mm, us: {from: 3, to: 4.5, step: 0.5}}
  v: {from: 50, to: 80, step: 10, unit: mm, us: {from: 2.5, to: 4, step: 0.5}}
require: [v > 1.3*r, v + 1.3*r < h, u > 1.3*r, 2*v + 1.5*r < b]
section:
  shapes:
    rectangle: {rectangle: [b, h], at: [0, 0]}
    one_of:
      - triangle: {triangle: [c, h], at: [b, 0]}
        hole: {circle: r, at: [u, v], hole: true}
      - semicircle: {semicircle: h/2, at: [b, h/2], way: right}
        hole: {rectangle: [2*r, v], at: [r, r], hole: true}
      - upstand: {rectangle: [u, c], at: [0, h]}
        hole: {circle: r, at: [b - u, v], hole: true}
      - triangle: {triangle: [-b, c], at: [b, h]}
        notch: {semicircle: v, at: [v + r, 0], way: up, hole: true}
      - triangle: {triangle: [-c, h], at: [0, 0]}
        notch: {quadrant: u, at: [b, h], way: down-left, hole: true}
      - quadrant: {quadrant: h, at: [b, 0], way: up-right}
        hole: {triangle: [c, v], at: [r, r], hole: true}
statement: >-
  A flat plate of even thickness has the shaded shape. Its curved edges are arcs of circles, and the white parts are
  cut away. Locate its centroid.
method: table-of-parts
parts:
  A: {ask: Find the area of the plate., answer: area()}
  xc: {ask: How far is the centroid from the plate's leftmost point?, answer: xc()}
  yc: {ask: How far is it above the bottom edge?, answer: yc()}
hint: What is cut away has a negative area, and so a negative first moment.
