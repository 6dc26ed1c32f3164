title: Bending stresses in a loaded beam
level: 2
parameters:
  L: {from: 4, to: 7, step: 0.5, unit: m, us: {from: 12, to: 22}}
  a: {from: 1.5, to: 3, step: 0.25, unit: m, us: {from: 5, to: 9}}
  P: {from: 10, to: 40, step: 2, unit: kN, us: {from: 2.5, to: 9, step: 0.5}}
  w: {from: 4, to: 12, unit: kN/m, us: {from: 0.3, to: 0.9, step: 0.1}}
  b: {from: 140, to: 220, step: 10, unit: mm, us: {from: 5.5, to: 9, step: 0.5}}
  c: {from: 80, to: 110, step: 10, unit: mm, us: {from: 3, to: 4.5, step: 0.5}}
  h: {from: 200, to: 320, step: 20, unit: mm, us: {from: 8, to: 13}}
  t: {choose: [16, 20, 25], unit: mm, us: [0.625, 0.75, 1]}
  s: {choose: [10, 12, 16], unit: mm, us: [0.375, 0.5, 0.625]}
  E: {choose: [200], unit: GPa, us: [29000]}
layout: {kind: beam}
one_of:
  - layout: {joints: {A: pin, B: roller}, spans: [L], loads: [{one_of: [{uniform: w}, {point: P, name: C}]}]}
    section: {M: Mmax()}
    parts: {M: {answer: Mmax()}}
  - layout: {joints: {A: fixed, B: free}, spans: [a], loads: [{uniform: w}, {point: P/2, at: B, maybe: 60%}]}
    section: {M: M(A)}
    parts: {M: {answer: M(A)}}
section:
  E: E
  depth: h
  flange: t
  web: s
  one_of: [{kind: tee, width: b}, {kind: inverted-tee, width: b}, {kind: I, width: [b, c]}, {kind: trough, width: b}]
require: [peak_stress() > E/4000, peak_stress() < E/900]
statement: >-
  The steel beam has the cross-section drawn under it, the same way up. It stays elastic and bends only in the vertical
  plane. Ignore its own weight. Work at the section where the bending moment is largest in size.
method: [areas, bending-stress]
parts:
  M: {ask: Find the bending moment at that section., weight: 2}
  yc: {ask: How far is the neutral axis above the bottom of the section?, answer: yc(), weight: 2}
  I: {ask: Find the second moment of area about the neutral axis., answer: Ix(), weight: 2}
  top: {ask: Find the stress at the top face., answer: stress(top)}
  bottom: {ask: Find the stress at the bottom face., answer: stress(bottom)}
  R: {ask: "Find the radius of curvature there, which is one over the curvature.", answer: curvature_radius()}
hint:
  - The neutral axis is not at mid-depth, so the two faces have stresses of different sizes.
  - With $y$ from the neutral axis, $\sigma = My/I$ and $R = EI/M$. Put $M$ in the same units as the section.
