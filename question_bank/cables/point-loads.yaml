title: A cable with point loads
level: 1
parameters:
  a: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 10, to: 20, step: 1}}
  b: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 10, to: 20, step: 1}}
  c: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 10, to: 20, step: 1}}
  e: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 1}}
  y: {from: 2.5, to: 4.5, step: 0.25, unit: m, us: {from: 8, to: 15, step: 0.5}}
  r: {from: 1, to: 2, step: 0.25, unit: m, us: {from: 3, to: 6, step: 0.5}}
  P: {from: 10, to: 40, step: 2, unit: kN, us: {from: 2, to: 9, step: 0.5}}
  Q: {from: 10, to: 40, step: 2, unit: kN, us: {from: 2, to: 9, step: 0.5}}
  R: {from: 10, to: 40, step: 2, unit: kN, us: {from: 2, to: 9, step: 0.5}}
one_of:
  - {parameters: {other: {choose: [D]}}, cable: {span: a + b + c, depth: {C: y}}}
  - {parameters: {other: {choose: [C]}}, cable: {span: a + b + c, depth: {D: y}}}
  - parameters: {other: {choose: [C, E]}}
    cable: {span: a + b + c + e, points: {E: a + b + c}, loads: [{point: R, at: E}], depth: {D: y}}
  - parameters: {other: {choose: [D, E]}}
    cable: {span: a + b + c + e, points: {E: a + b + c}, loads: [{point: R, at: E}], depth: {C: y}}
cable:
  points: {C: a, D: a + b}
  loads: [{point: P, at: C}, {point: Q, at: D}]
  one_of: [{rise: 0}, {rise: r}, {rise: -r}]
statement: The cable hangs from A and B, and is straight between its loads. Ignore its weight and its stretch.
method: beam-analogy
parts:
  H: {ask: Find the horizontal component of the cable's tension., answer: H()}
  Ay: {ask: Find the vertical reaction at A., answer: Ry(A)}
  y: {ask: "How far is {{ other }} below A?", answer: depth(other)}
  T: {ask: Find the greatest tension in the cable., answer: Tmax()}
hint: A cable carries no bending moment, and the horizontal component of its tension is the same everywhere.
