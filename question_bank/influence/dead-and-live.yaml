title: Placing live loads
level: 2
parameters:
  L: {from: 8, to: 16, step: 1, unit: m, us: {from: 26, to: 52, step: 2}}
  a: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 1}}
  b: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 1}}
  x: {from: 0.25*L, to: 0.75*L, step: 0.5, unit: m, us: {from: 0.25*L, to: 0.75*L, step: 1}}
  g: {from: 4, to: 12, step: 1, unit: kN/m, us: {from: 0.3, to: 0.8, step: 0.1}}
  w: {from: 14, to: 30, step: 2, unit: kN/m, us: {from: 1, to: 2, step: 0.1}}
  P: {from: 50, to: 150, step: 10, unit: kN, us: {from: 12, to: 34, step: 2}}
one_of:
  - {parameters: {main: {choose: [AB]}}, layout: {joints: {A: pin, B: roller, C: free}, spans: [L, a]}}
  - {parameters: {main: {choose: [BC]}}, layout: {joints: {A: free, B: pin, C: roller}, spans: [a, L]}}
  - {parameters: {main: {choose: [BC]}}, layout: {joints: {A: free, B: pin, C: roller, D: free}, spans: [a, L, b]}}
  - {parameters: {main: {choose: [AB]}}, layout: {joints: {A: pin, B: roller, C: hinge, D: roller}, spans: [L, a, b]}}
  - {parameters: {main: {choose: [CD]}}, layout: {joints: {A: roller, B: hinge, C: roller, D: pin}, spans: [b, a, L]}}
# Each extreme that is asked for has the sense that its words give it.
require: [least(M(S)) < 0, greatest(M(S)) > 0, greatest(V(S)) > 0]
layout: {kind: beam}
structure: {points: {S: {member: main, at: x}}}
moving: {dead: g, uniform: w, point: P}
statement: >-
  The beam carries a dead load of {{ g }} on its whole length. A live load of {{ w }} may cover any parts of it, and a
  live point load of {{ P }} may stand anywhere. All three act downward, and together.
method: moving-unit-load
parts:
  A:
    ask: Find the areas under the influence line for the bending moment at S, each with its sign.
    table: {Where a load sags S: positive_area(M(S)), Where a load hogs S: negative_area(M(S))}
  Ms: {ask: "Find the bending moment at S, with the live loads placed for the most sagging.", answer: greatest(M(S))}
  Mh: {ask: "Find the bending moment at S, with the live loads placed for the most hogging.", answer: least(M(S))}
  V: {ask: "Find the shear force at S, with the live loads placed for the most clockwise shear.", answer: greatest(V(S))}
hint: The dead load goes with the whole area under a line, and the spread live load with the area of one sign.
