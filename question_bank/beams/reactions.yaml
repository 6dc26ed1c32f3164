title: Support reactions of a beam
level: 1
parameters:
  L: {from: 5, to: 10, step: 0.5, unit: m}
  a: {from: 1.5, to: 3, step: 0.5, unit: m}
  P: {from: 8, to: 60, step: 2, unit: kN}
  Q: {from: 5, to: 40, step: 5, unit: kN}
  w: {from: 3, to: 18, step: 1, unit: kN/m, us: {from: 0.4, to: 2, step: 0.1}}
layout:
  kind: beam
  one_of:
    - {joints: {A: pin, B: roller}, spans: [L]}
    - {joints: {A: roller, B: pin}, spans: [L]}
    - {joints: {A: pin, B: roller, C: free}, spans: [L, a], loads: [{point: Q, at: C}]}
    - {joints: {A: free, B: pin, C: roller}, spans: [a, L], loads: [{point: Q, at: A}]}
  loads:
    - one_of:
        - {uniform: w, cover: part}
        - {uniform: w}
        - {triangular: w, cover: part}
    - {point: P}
statement: The beam is held by a pin at {{ the_pin }} and a roller at {{ the_roller }}. Ignore its own weight.
method: equilibrium
parts:
  R1: {ask: "Find the vertical reaction at {{ support1 }}.", answer: Ry(support1)}
  R2: {ask: "Find the vertical reaction at {{ support2 }}.", answer: Ry(support2)}
hint: Replace the spread load by its resultant, then take moments about one support.
