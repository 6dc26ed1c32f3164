title: Shear force and bending moment at a section
level: 1
parameters:
  L: {from: 5, to: 10, step: 0.5, unit: m}
  a: {from: 1.5, to: 3, step: 0.5, unit: m}
  P: {from: 10, to: 60, step: 2, unit: kN}
  Q: {from: 4, to: 24, step: 2, unit: kN}
  w: {from: 3, to: 15, step: 1, unit: kN/m, us: {from: 0.4, to: 1.6, step: 0.1}}
layout:
  kind: beam
  one_of:
    - {joints: {A: pin, B: roller}, spans: [L], loads: [{point: P, name: S}]}
    - {joints: {A: roller, B: pin}, spans: [L], loads: [{point: P, name: S}, {point: Q}]}
    - {joints: {A: pin, B: roller, C: free}, spans: [L, a], loads: [{point: P, span: AB, name: S}, {point: Q, at: C}]}
    - {joints: {A: free, B: pin, C: roller}, spans: [a, L], loads: [{point: P, span: BC, name: S}, {point: Q, at: A}]}
  loads:
    - one_of: [{uniform: w}, {uniform: w, cover: part}]
statement: A point load of {{ P }} acts on the beam at S, with the other loads shown. Ignore the beam's own weight.
method: equilibrium
parts:
  R1: {ask: "Find the vertical reaction at {{ support1 }}.", answer: Ry(support1)}
  VL: {ask: Find the shear force just to the left of S., answer: "V(S, before)"}
  VR: {ask: Find the shear force just to the right of S., answer: "V(S, after)"}
  M: {ask: Find the bending moment at S., answer: M(S)}
hint: Cut the beam at S and keep one side. The load at S belongs to the left piece only when you cut to its right.
