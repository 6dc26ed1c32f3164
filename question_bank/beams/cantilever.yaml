title: Shear and moment diagrams of a cantilever
level: 1
parameters:
  a: {from: 1, to: 2.5, step: 0.25, unit: m, us: {from: 3, to: 8}}
  b: {from: 1, to: 2.5, step: 0.25, unit: m, us: {from: 3, to: 8}}
  P: {from: 6, to: 30, step: 1, unit: kN, us: {from: 1.5, to: 7, step: 0.5}}
  Q: {from: 4, to: 16, step: 1, unit: kN, us: {from: 1, to: 4, step: 0.25}}
  w: {from: 3, to: 14, step: 1, unit: kN/m, us: {from: 0.3, to: 1.2, step: 0.1}}
one_of:
  - parameters: {tip: {choose: [C]}, inner: {choose: [AB]}, outer: {choose: [BC]}}
    layout: {joints: {A: fixed, B: free, C: free}}
  - parameters: {tip: {choose: [A]}, inner: {choose: [BC]}, outer: {choose: [AB]}}
    layout: {joints: {A: free, B: free, C: fixed}}
layout:
  kind: beam
  spans: [a, b]
  loads:
    - one_of:
        - [{uniform: w}, {point: P, at: B}]
        - [{uniform: w, span: inner}, {point: Q, at: tip}]
        - [{uniform: w, span: outer}, {point: P, at: B}]
        - [{uniform: w, span: inner}, {point: P, at: B}, {point: Q, at: tip}]
        - [{uniform: w, span: outer}, {point: P, at: B}, {point: Q, at: tip}]
statement: The cantilever is built into a wall at {{ the_fixed }}. Ignore the beam's own weight.
method: areas
parts:
  R: {ask: Find the vertical reaction at the wall., answer: Ry(the_fixed)}
  MR: {ask: Find the reaction moment that the wall applies to the beam., answer: Rm(the_fixed)}
  V: {ask: Draw the shear force diagram., diagram: V, weight: 2}
  M: {ask: Draw the bending moment diagram., diagram: M, weight: 2}
hint: The wall gives both a force and a moment. The bending moment is zero at the free end.
