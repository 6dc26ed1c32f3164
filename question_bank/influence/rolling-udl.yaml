title: A rolling uniform load
level: 2
parameters:
  L: {from: 8, to: 24, step: 1, unit: m, us: {from: 30, to: 80, step: 2}}
  x: {from: 0.25*L, to: 0.75*L, step: 0.5, unit: m, us: {from: 0.25*L, to: 0.75*L, step: 1}}
  w: {from: 10, to: 45, step: 1, unit: kN/m, us: {from: 0.8, to: 3, step: 0.1}}
one_of:
  - parameters: {c: {from: 0.2*L, to: 0.45*L, step: 0.5, unit: m, us: {from: 0.2*L, to: 0.45*L, step: 1}}}
  - parameters: {c: {from: 0.3*L, to: 0.55*L, step: 0.5, unit: m, us: {from: 0.3*L, to: 0.55*L, step: 1}}}
  - parameters: {c: {from: L + 2 m, to: 1.5*L, step: 1, unit: m, us: {from: L + 5 ft, to: 1.5*L, step: 5}}}
require: [abs(x - L/2) > L/12]
layout: {kind: beam, joints: {A: pin, B: roller}, spans: [L]}
structure: {points: {S: {member: AB, at: x}}}
moving: {uniform: w, length: c}
statement: >-
  A uniform load of {{ w }}, which is {{ c }} long, rolls across the whole span. Ignore the beam's own weight.
method: moving-unit-load
parts:
  V1: {ask: "Find the shear force at S, with the load placed for the most clockwise shear.", answer: greatest(V(S))}
  V2: {ask: "Find the shear force at S, with the load placed for the most anticlockwise shear.", answer: least(V(S))}
  x:
    when: c < L
    ask: When the bending moment at S is greatest in size, how far is the left end of the load from A?
    answer: greatest_at(M(S))
  M: {ask: "Find the bending moment at S, with the load placed for the most sagging.", answer: greatest(M(S))}
hint: Draw each influence line, and slide the load until it covers as much area of one sign as it can.
