title: Shear and moment diagrams of a simple span
level: 1
parameters:
  a: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10}}
  b: {from: 3.5, to: 5.5, step: 0.5, unit: m, us: {from: 11, to: 18}}
  c: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10}}
  P: {from: 30, to: 70, step: 2, unit: kN, us: {from: 8, to: 18}}
  Q: {from: 6, to: 20, step: 1, unit: kN, us: {from: 2, to: 6, step: 0.5}}
  w: {from: 5, to: 20, step: 1, unit: kN/m, us: {from: 0.5, to: 2, step: 0.1}}
layout:
  kind: beam
  joints: {A: pin, B: free, C: free, D: roller}
  one_of:
    - {spans: [b, a, c], loads: [{uniform: w, span: AB}, {point: Q, at: C}]}
    - {spans: [a, c, b], loads: [{uniform: w, span: CD}, {point: Q, at: B}]}
    - {spans: [a, b, c], loads: [{uniform: w}, {point: P, at: [B, C]}]}
    - {spans: [a, b, c], loads: [{uniform: w, span: BC}, {point: P, at: B}, {point: Q, at: C}]}
    - {spans: [a, c, b], loads: [{uniform: w, span: [AB, BC]}, {point: P, at: B}]}
    - {spans: [b, a, c], loads: [{uniform: w, span: [BC, CD]}, {point: P, at: C}]}
statement: The beam is simply supported at A and D. Ignore the beam's own weight.
method: areas
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  V: {ask: Draw the shear force diagram., diagram: V, weight: 2}
  M: {ask: Draw the bending moment diagram., diagram: M, weight: 2}
  xm: {ask: How far from A is the sagging moment greatest?, answer: Mmax_at()}
  Mmax: {ask: Find the bending moment there., answer: Mmax()}
hint: Draw the shear diagram first. The moment peaks where that diagram crosses the axis.
