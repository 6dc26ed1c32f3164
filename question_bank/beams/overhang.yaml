title: Overhanging beam
level: 2
parameters:
  L: {from: 5, to: 9, step: 0.5, unit: m, us: {from: 16, to: 30}}
  a: {from: 2, to: 3, step: 0.25, unit: m, us: {from: 7, to: 10}}
  P: {from: 20, to: 60, step: 2, unit: kN, us: {from: 5, to: 14}}
  Q: {from: 10, to: 24, step: 1, unit: kN, us: {from: 2.5, to: 6, step: 0.5}}
  w: {from: 6, to: 15, step: 1, unit: kN/m, us: {from: 0.5, to: 1.2, step: 0.1}}
  q: {from: 16, to: 24, step: 1, unit: kN/m, us: {from: 1.3, to: 2, step: 0.1}}
one_of:
  - parameters: {tip: {choose: [C]}, main: {choose: [AB]}, over: {choose: [BC]}}
    layout: {joints: {A: pin, B: roller, C: free}, spans: [L, a]}
  - parameters: {tip: {choose: [A]}, main: {choose: [BC]}, over: {choose: [AB]}}
    layout: {joints: {A: free, B: pin, C: roller}, spans: [a, L]}
layout:
  kind: beam
  loads:
    - one_of:
        - [{uniform: w, span: main}, {uniform: q, span: over}]
        - [{uniform: w}, {point: Q, at: tip}]
        - [{uniform: w, span: main}, {point: Q, at: tip}]
        - [{uniform: w}, {point: P, span: main, name: D}]
require: [Mmax() > -Mmin()/4]
statement: The beam overhangs its support at B. Ignore the beam's own weight.
method: areas
parts:
  R1: {ask: "Find the vertical reaction at {{ support1 }}.", answer: Ry(support1)}
  V: {ask: Draw the shear force diagram., diagram: V, weight: 2}
  MB: {ask: "Find the bending moment at B, where the hogging is greatest.", answer: M(B)}
  xm: {ask: How far from A is the sagging moment greatest?, answer: Mmax_at()}
  Mmax: {ask: Find the bending moment there., answer: Mmax()}
  M: {ask: Draw the bending moment diagram., diagram: M, weight: 2}
  xc: {ask: "How far from A is the point of contraflexure, where the moment changes sign?", answer: contraflexure()}
hint: The sagging moment is greatest where the shear force passes through zero.
