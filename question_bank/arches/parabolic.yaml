title: Three-hinged parabolic arch
level: 2
parameters:
  L: {from: 16, to: 40, step: 4, unit: m, us: {from: 60, to: 140, step: 10}}
  h: {from: L/4 - 0.5 m, to: L/4 + 2 m, step: 0.5, unit: m, us: {from: L/5, to: 0.3*L, step: 1}}
  P: {from: 80, to: 240, step: 10, unit: kN}
  Q: {from: 20, to: 70, step: 5, unit: kN}
  w: {from: 6, to: 30, step: 1, unit: kN/m, us: {from: 0.5, to: 2.5, step: 0.1}}
  g: {from: 2, to: 8, step: 1, unit: kN/m, us: {from: 0.2, to: 0.6, step: 0.1}}
  half: {choose: [AC, CB]}
  share: {choose: [0.15, 0.35, 0.4]}  # away from the quarter points, where the shear is small
one_of:
  - {parameters: {peak: {choose: [sagging]}}, layout: {loads: [{uniform: w, span: AC}]}}
  - {parameters: {peak: {choose: [sagging]}}, layout: {loads: [{uniform: w, span: AC, cover: end}]}}
  - {parameters: {peak: {choose: [sagging]}}, layout: {loads: [{point: P, span: AC}, {point: Q, at: C}]}}
  - {parameters: {peak: {choose: [hogging]}}, layout: {loads: [{point: P, span: AC}, {point: Q, span: CB}]}}
  - {parameters: {peak: {choose: [hogging]}}, layout: {loads: [{uniform: w, span: CB, cover: start}]}}
  - {parameters: {peak: {choose: [hogging]}}, layout: {loads: [{uniform: g}, {point: P, span: CB}]}}
layout: {kind: arch, span: L, rise: h}
structure: {points: {S: {member: half, at: share*L}}}
statement: The parabolic arch is pinned at A and B and has a hinge at its crown C. Ignore its own weight.
method: arch
parts:
  VA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  H: {ask: "Find the thrust, the horizontal reaction at A.", answer: Rx(A)}
  M: {ask: Find the bending moment at S., answer: M(S)}
  N: {ask: "Find the normal force at S, along the arch's tangent.", answer: N(S)}
  V: {ask: "Find the radial shear at S, across the arch's tangent.", answer: V(S)}
  xp:
    ask: How far from A, horizontally, is the {{ peak }} moment greatest?
    one_of: [{when: peak == 'sagging', answer: Mmax_at()}, {when: peak == 'hogging', answer: Mmin_at()}]
  Mp:
    ask: Find the bending moment there.
    one_of: [{when: peak == 'sagging', answer: Mmax()}, {when: peak == 'hogging', answer: Mmin()}]
hint: The moment is that of a simple beam with the same span and loads, less the thrust times the arch's height there.
