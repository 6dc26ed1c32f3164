title: Propped cantilever by consistent deformation
level: 2
parameters:
  L: {from: 4, to: 9, step: 0.5, unit: m, us: {from: 14, to: 30, step: 2}}
  a: {from: 1, to: 2, step: 0.5, unit: m, us: {from: 4, to: 6, step: 1}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  Q: {from: 10, to: 24, step: 2, unit: kN, us: {from: 2, to: 6, step: 0.5}}
one_of:
  - layout: {joints: {A: fixed, B: roller}, spans: [L]}
  - layout: {joints: {A: roller, B: fixed}, spans: [L]}
  - layout: {joints: {A: fixed, B: roller, C: free}, spans: [L, a], loads: [{point: Q, at: C}]}
layout:
  kind: beam
  loads:
    - one_of:
        - [{point: P, span: AB, name: D}]
        - [{uniform: w, span: AB}, {point: P, span: AB, name: D}]
        - [{uniform: w, span: AB, cover: start}]
        - [{uniform: w, span: AB, cover: end}]
require: [Ry(the_roller) > Ry(the_fixed)/8]
statement: >-
  The beam is fixed at {{ the_fixed }} and propped at {{ the_roller }}. Take the prop's reaction as the redundant, so
  that the released structure is a cantilever. Ignore the beam's own weight.
method: consistent-deformation
parts:
  gap: {ask: "With the prop removed, how far do the loads move {{ the_roller }} vertically?", answer: EIgap(the_roller)}
  f:
    ask: "How far does each unit of upward force at {{ the_roller }} lift the cantilever there?"
    answer: "EIflexibility(the_roller, the_roller)"
  R: {ask: Find the reaction of the prop., answer: Ry(the_roller)}
  V: {ask: Draw the shear force diagram., diagram: V}
  M: {ask: Draw the bending moment diagram., diagram: M, weight: 2}
hint: The prop pushes just hard enough to bring the cantilever back to the level of its support.
