title: Links of a compound truss
level: 3
parameters:
  b: {from: 1.5, to: 2.5, step: 0.25, unit: m, us: {from: 4, to: 8, step: 1}}
  h: {from: 1.4, to: 2, step: 0.2, unit: m, us: {from: 4, to: 6, step: 0.5}}
  P: {from: 20, to: 90, step: 5, unit: kN}
  Q: {from: 8, to: 40, step: 2, unit: kN}
one_of:
  - structure:                      # a span
      nodes: {A: [0, 0], B: [2*b, 0], C: [2*b, h], D: [2*b, 3*h],
              E: [4*b, 0], F: [4*b, 2*h], G: [4*b, 3*h], H: [7*b, 0]}
      bars: [AB, AC, AD, BC, CD, EF, FG, EH, FH, GH, DG, CF, BE]
      supports: {A: pin, H: roller}
    layout:
      pick: {one: CF, two: DG, three: BE, j1: C, j2: D, j3: F, j4: G}
      loads: [{point: P, at: [B, E]}, {point: Q, at: D, way: right}]
  - structure:                      # an overhang
      nodes: {A: [0, 0], B: [3*b, 0], C: [3*b, 2*h], D: [3*b, 4*h],
              E: [5*b, 0], F: [5*b, 2*h], G: [5*b, 3*h], H: [7*b, 0]}
      bars: [AB, AC, AD, BC, CD, EF, FG, EH, FH, GH, DG, CF, BE]
      supports: {A: pin, B: roller}
    layout:
      pick: {one: DG, two: CF, three: BE, j1: C, j2: D, j3: F, j4: G}
      loads: [{point: P, at: H}, {point: Q, at: [E, G]}]
  - structure:                      # a tower
      nodes: {A: [0, 0], B: [4*b, 0], C: [0, 2*h], D: [b, 2*h],
              E: [4*b, 2*h], F: [0, 4*h], G: [3*b, 4*h], H: [4*b, 4*h], J: [3*b, 6*h]}
      bars: [AB, AC, AD, BD, BE, CD, DE, FG, GH, FJ, GJ, HJ, CF, DG, EH]
      supports: {A: pin, B: roller}
    layout:
      pick: {one: DG, two: CF, three: EH, j1: D, j2: E, j3: G, j4: J}
      loads: [{point: P, at: [F, J]}, {point: Q, at: J, way: right}]
  - structure:                      # one triangle inside another
      nodes: {A: [0, 0], B: [8*b, 0], C: [4*b, 6*h], D: [3*b, 2*h], E: [5*b, h], F: [4*b, 4*h]}
      bars: [AB, AC, BC, DE, DF, EF, AD, BE, CF]
      supports: {A: pin, B: roller}
    layout:
      pick: {one: AD, two: CF, three: BE, j1: C, j2: D, j3: E, j4: F}
      loads: [{point: P, at: [D, E]}, {point: Q, at: C, way: right}]
statement: >
  Two simple trusses are joined by the links {{ one }}, {{ two }} and {{ three }}. Every joint is a pin.
  Measured from A, to the right and upward, {{ j1 }} is at ({{ X(j1) }}, {{ Y(j1) }}),
  {{ j2 }} at ({{ X(j2) }}, {{ Y(j2) }}), {{ j3 }} at ({{ X(j3) }}, {{ Y(j3) }}) and
  {{ j4 }} at ({{ X(j4) }}, {{ Y(j4) }}).
method: sections
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  N1: {ask: "Find the force in the link {{ one }}.", answer: N(one)}
  N2: {ask: "Find the force in the link {{ two }}.", answer: N(two)}
  N3: {ask: "Find the force in the link {{ three }}.", answer: N(three)}
hint: Every joint has three bars or more. Cut the three links instead, and take one simple truss as a rigid body.
