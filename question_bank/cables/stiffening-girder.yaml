title: A three-hinged stiffening girder
level: 3
parameters:
  L: {from: 80, to: 200, step: 20, unit: m, us: {from: 280, to: 680, step: 40}}
  d: {from: L/10, to: L/7, step: 0.5, unit: m, us: {from: L/10, to: L/7, step: 2}}
  s: {choose: [0.15, 0.2, 0.3, 0.35]}
  left: {choose: [0.15, 0.2, 0.3, 0.35]}
  right: {choose: [0.65, 0.7, 0.8, 0.85]}
  P: {from: 150, to: 500, step: 10, unit: kN, us: {from: 35, to: 110, step: 5}}
  Q: {from: 100, to: 300, step: 10, unit: kN, us: {from: 25, to: 70, step: 5}}
  w: {from: 8, to: 30, step: 1, unit: kN/m, us: {from: 0.6, to: 2, step: 0.1}}
suspension:
  span: L
  dip: d
  one_of:
    - {points: {S: s*L}, loads: [{point: P, at: right*L}]}
    - {points: {S: (1 - s)*L}, loads: [{point: P, at: left*L}, {point: Q, at: C}]}
    - {points: {S: s*L}, loads: [{uniform: w, to: C}]}
    - {points: {S: s*L}, loads: [{uniform: w, to: C}, {point: P, at: right*L}]}
    - {points: {S: (1 - s)*L}, loads: [{uniform: w, to: left*L}, {point: Q, at: C}]}
statement: >-
  The girder is supported at A and B, has a hinge at C, and hangs from the cable by closely spaced hangers. Find the
  effects of the loads shown alone, taking the hanger load as uniform along the span.
method: stiffening-girder
parts:
  H: {ask: Find the horizontal component of the cable's tension., answer: H()}
  p: {ask: "Find the hanger load, per length of span.", answer: hanger()}
  T: {ask: Find the greatest tension in the cable between the towers., answer: Tmax()}
  M: {ask: Find the girder's bending moment at S., answer: M(S)}
  V: {ask: Find the girder's shear force at S., answer: V(S)}
hint: The hangers pull the girder up with a uniform load, of just the size that leaves no moment at the hinge.
