title: Beam with an internal hinge
level: 2
parameters:
  L: {from: 4, to: 8, step: 0.5, unit: m}
  a: {from: 2, to: 3.5, step: 0.5, unit: m}
  b: {from: 4, to: 6, step: 0.5, unit: m}
  P: {from: 10, to: 60, step: 2, unit: kN}
  w: {from: 3, to: 15, step: 1, unit: kN/m, us: {from: 0.4, to: 1.6, step: 0.1}}
one_of:
  - parameters: {outer: {choose: [C]}, held: {choose: [A]}, hung: {choose: [BC]}}
    layout: {joints: {A: fixed, B: hinge, C: roller}, spans: [a, L]}
  - parameters: {outer: {choose: [A]}, held: {choose: [C]}, hung: {choose: [AB]}}
    layout: {joints: {A: roller, B: hinge, C: fixed}, spans: [L, a]}
  - parameters: {outer: {choose: [D]}, held: {choose: [B]}, hung: {choose: [CD]}}
    layout: {joints: {A: pin, B: roller, C: hinge, D: roller}, spans: [L, a, b]}
  - parameters: {outer: {choose: [A]}, held: {choose: [C]}, hung: {choose: [AB]}}
    layout: {joints: {A: roller, B: hinge, C: roller, D: pin}, spans: [b, a, L]}
layout:
  kind: beam
  loads:
    - one_of:
        - [{uniform: w}, {point: P}]
        - [{uniform: w, span: hung}, {point: P}]
        - [{uniform: w, cover: part}, {point: P, span: hung}]
statement: The beam has a hinge at {{ hinge1 }}, which passes force but no moment. Ignore the beam's own weight.
method: equilibrium
parts:
  R1: {ask: "Find the vertical reaction at {{ outer }}.", answer: Ry(outer)}
  V: {ask: "Find the shear force at the hinge {{ hinge1 }}.", answer: V(hinge1)}
  R2: {ask: "Find the vertical reaction at {{ held }}.", answer: Ry(held)}
  M: {ask: "Find the bending moment in the beam at {{ held }}.", answer: M(held)}
hint: Split the beam at the hinge, and start with the piece that has one support.
