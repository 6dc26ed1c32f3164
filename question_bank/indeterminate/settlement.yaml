title: A beam whose supports move
level: 2
parameters:
  L: {from: 4, to: 7, step: 0.5, unit: m, us: {from: 14, to: 24, step: 2}}
  L2: {from: 4, to: 7, step: 0.5, unit: m, us: {from: 14, to: 24, step: 2}}
  P: {from: 20, to: 50, step: 5, unit: kN, us: {from: 5, to: 12}}
  w: {from: 4, to: 12, step: 1, unit: kN/m, us: {from: 0.3, to: 0.9, step: 0.1}}
  s: {from: 8, to: 20, step: 2, unit: mm, us: {from: 0.3, to: 0.8, step: 0.1}}
  t: {from: 0.001, to: 0.003, step: 0.0005, unit: rad}
  E: {value: 200 GPa, us: 29000 ksi}
  I: {from: 80e6, to: 200e6, step: 10e6, unit: mm^4, us: {from: 200, to: 500, step: 25}}
one_of:
  - parameters: {at: {choose: [A]}}
    layout: {joints: {A: fixed, B: roller}, spans: [L]}
    structure: {loads: [{one_of: [{support: B, uy: -s}, {support: A, uy: -s}]}]}
  - parameters: {at: {choose: [A]}}
    layout: {joints: {A: fixed, B: roller}, spans: [L]}
    structure: {loads: [{one_of: [{support: A, rz: -t}, {support: A, rz: t}]}, {maybe: 30%, support: B, uy: -s}]}
  - parameters: {at: {choose: [B]}}
    layout: {joints: {A: pin, B: roller, C: roller}, spans: [L, L2]}
    structure: {loads: [{one_of: [{support: B, uy: -s}, {support: C, uy: -s}]}]}
structure: {EI: E*I}
layout: {kind: beam, loads: [{one_of: [{uniform: w}, {point: P, span: AB}]}]}
require: [Ry(B) > Ry(A)/6, Ry(A) > 0]
figure: {hide: [stiffness]}
statement: >-
  The beam has $E$ = {{ E }} and $I$ = {{ I }} throughout. It carries the load shown, and its supports move as the
  figure says. Take the vertical reaction at B as the redundant. The supports can pull as well as push. Ignore the
  beam's own weight.
method: consistent-deformation
parts:
  gap:
    ask: Remove the support at B. How far does B then move vertically, under the load and any movement of the other supports?
    answer: gap(B)
  f: {ask: "In that released beam, how far does each unit of upward force at B lift B?", answer: "flexibility(B, B)"}
  RB: {ask: Find the vertical reaction at B in the real beam., answer: Ry(B)}
  M: {ask: "Find the bending moment at {{ at }}.", answer: M(at)}
hint: The redundant must bring B to where its support ends up, which need not be where it started.
