title: A train of axles at one section
level: 2
parameters:
  L: {from: 14, to: 26, step: 1, unit: m, us: {from: 46, to: 86, step: 2}}
  x: {from: 0.25*L, to: 0.75*L, step: 1, unit: m, us: {from: 0.25*L, to: 0.75*L, step: 2}}
  P1: {from: 40, to: 90, step: 10, unit: kN, us: {from: 8, to: 20, step: 2}}
  P2: {from: 80, to: 160, step: 10, unit: kN, us: {from: 18, to: 36, step: 2}}
  P3: {from: 80, to: 160, step: 10, unit: kN, us: {from: 18, to: 36, step: 2}}
  P4: {from: 50, to: 180, step: 10, unit: kN, us: {from: 12, to: 40, step: 2}}
  s1: {from: 2, to: 4, step: 0.5, unit: m, us: {from: 7, to: 14, step: 1}}
  s2: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10, step: 1}}
  s3: {from: 2, to: 4, step: 0.5, unit: m, us: {from: 7, to: 14, step: 1}}
require: [abs(x - L/2) > L/15]
layout: {kind: beam, joints: {A: pin, B: roller}, spans: [L]}
structure: {points: {S: {member: AB, at: x}}}
moving:
  one_of:
    - {axles: [P1, P2, P3], spacing: [s1, s2], facing: either}
    - {axles: [P1, P2, P4], spacing: [s2, s3], facing: either}
    - {axles: [P1, P2, P3, P4], spacing: [s1, s2, s3], facing: as-drawn}
    - {axles: [P4, P3, P2, P1], spacing: [s3, s2, s1], facing: as-drawn}
statement: The train of axles rolls across the whole span. Ignore the beam's own weight.
method: moving-unit-load
parts:
  n: {ask: "Which axle stands at S when the moment there is greatest in size? Give its number.", count: greatest_axle(M(S))}
  M: {ask: "Find the bending moment at S, with the train placed for the most sagging.", answer: greatest(M(S)), weight: 3}
  V1: {ask: "Find the shear force at S, with the train placed for the most clockwise shear.", answer: greatest(V(S)), weight: 3}
  V2: {ask: Find it with the train placed for the most anticlockwise shear., answer: least(V(S)), weight: 3}
hint: The worst placing has one of the axles at the section. Try each in turn.
