title: Forces in a determinate frame
level: 2
parameters:
  L: {from: 5, to: 9, step: 0.5, unit: m}
  h: {from: 3, to: 5, step: 0.5, unit: m}
  a: {from: 1, to: 2, step: 0.5, unit: m}
  P: {from: 20, to: 60, step: 5, unit: kN}
  Q: {from: 4, to: 16, step: 2, unit: kN}
  F: {from: 8, to: 30, step: 1, unit: kN}
  w: {from: 4, to: 14, step: 1, unit: kN/m, us: {from: 0.4, to: 1.2, step: 0.1}}
  q: {from: 2, to: 6, step: 0.5, unit: kN/m, us: {from: 0.15, to: 0.4, step: 0.05}}
structure: {nodes: {A: [0, 0], B: [0, h], C: [L, h]}, members: [AB, BC]}
one_of:
  - structure: {supports: {A: pin, C: roller}}
    parameters: {column: {choose: [AB]}}
  - structure: {nodes: {D: [L + a, h]}, members: [CD], supports: {A: pin, C: roller}}
    parameters: {column: {choose: [AB]}}
    layout: {loads: [{point: Q, at: D}]}
  - structure: {nodes: {D: [L, 0]}, members: [CD], supports: {A: pin, D: roller}}
    parameters: {column: {choose: [CD]}}
  - structure: {nodes: {D: [L, a]}, members: [CD], supports: {A: roller, D: pin}}
    parameters: {column: {choose: [CD]}}
layout:
  loads:
    - one_of: [{uniform: w, span: BC}, {point: P, span: BC}]
    - one_of: [{point: F, span: AB, way: right}, {uniform: q, span: AB, way: right}]
  sections: {S: BC}
statement: The members of the frame are rigidly joined to each other. Ignore their own weight.
method: equilibrium
parts:
  H: {ask: "Find the horizontal reaction at {{ the_pin }}.", answer: Rx(the_pin)}
  VA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  MB: {ask: Find the bending moment at the top of the column AB., answer: "M(AB, h)"}
  N: {ask: "Find the axial force in the column {{ column }}.", answer: "N(column, 0)"}
  V: {ask: Find the shear force in the beam at S., answer: V(S)}
  M: {ask: Find the bending moment in the beam at S., answer: M(S)}
hint: Find the reactions from the whole frame. Then cut where a force is asked for, and keep the simpler side.
