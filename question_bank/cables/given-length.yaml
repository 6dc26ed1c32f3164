title: A cable of given length
level: 3
parameters:
  a: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 10, to: 20, step: 1}}
  b: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 10, to: 20, step: 1}}
  c: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 10, to: 20, step: 1}}
  P: {from: 10, to: 40, step: 2, unit: kN, us: {from: 2, to: 9, step: 0.5}}
  Q: {from: 10, to: 40, step: 2, unit: kN, us: {from: 2, to: 9, step: 0.5}}
  L: a + b + c
  S: {from: 1.15*L, to: 1.35*L, step: 0.5, unit: m, us: {from: 1.15*L, to: 1.35*L, step: 1}}
require: [P != Q]
cable:
  span: L
  points: {C: a, D: a + b}
  loads: [{point: P, at: C}, {point: Q, at: D}]
  length: S
statement: >-
  The cable is {{ S }} long, and hangs from level supports at A and B. Its loads are at the horizontal distances shown.
  Ignore its weight and its stretch. It is too deep for a shallow-cable formula: use the exact length of each piece.
method: beam-analogy
parts:
  Ay: {ask: Find the vertical reaction at A., answer: Ry(A)}
  H: {ask: Find the horizontal component of the cable's tension., answer: H(), weight: 2}
  y: {ask: Find how far each load is below the supports., table: {C: sag(C), D: sag(D)}}
  T: {ask: Find the greatest tension in the cable., answer: Tmax()}
hint: The vertical reactions do not depend on the cable's length, so find them first.
