title: Overhanging beam
level: 2
parameters:
  L: {from: 5, to: 10, step: 0.5, unit: m}
  a: {from: 1.5, to: 3, step: 0.5, unit: m}
  P: {from: 10, to: 50, step: 2, unit: kN}
  Q: {from: 4, to: 20, step: 2, unit: kN}
  w: {from: 4, to: 16, step: 1, unit: kN/m, us: {from: 0.4, to: 1.6, step: 0.1}}
one_of:
  - parameters: {tip: {choose: [C]}, main: {choose: [AB]}}
    layout: {joints: {A: pin, B: roller, C: free}, spans: [L, a]}
  - parameters: {tip: {choose: [A]}, main: {choose: [BC]}}
    layout: {joints: {A: free, B: pin, C: roller}, spans: [a, L]}
layout:
  kind: beam
  loads:
    - one_of:
        - [{uniform: w}]
        - [{uniform: w}, {point: Q, at: tip}]
        - [{uniform: w, span: main}, {point: Q, at: tip}]
        - [{uniform: w}, {point: P, span: main}]
require: [Mmax() > -Mmin()/4]
statement: The beam overhangs its support at B. Ignore its own weight.
method: equilibrium
parts:
  R1: {ask: "Find the vertical reaction at {{ support1 }}.", answer: Ry(support1)}
  MB: {ask: Find the bending moment at B., answer: M(B)}
  xm: {ask: How far from A is the sagging moment greatest?, answer: Mmax_at()}
  Mmax: {ask: Find the bending moment there., answer: Mmax()}
  xc: {ask: "How far from A is the point of contraflexure, where the moment changes sign?", answer: contraflexure()}
hint: The sagging moment is greatest where the shear force passes through zero.
