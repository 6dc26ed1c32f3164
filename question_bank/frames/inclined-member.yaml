title: Forces in a sloping member
level: 2
parameters:
  L: {from: 5, to: 8, step: 0.5, unit: m, us: {from: 16, to: 26, step: 2}}
  r: {from: 2.5, to: 0.75*L, step: 0.5, unit: m, us: {from: 8, to: 0.75*L, step: 1}}
  b: {from: 3, to: 5, step: 0.5, unit: m}
  P: {from: 10, to: 40, step: 2, unit: kN}
  F: {from: 4, to: 14, step: 2, unit: kN}
  w: {from: 3, to: 12, step: 1, unit: kN/m, us: {from: 0.3, to: 1.2, step: 0.1}}
  basis: {choose: [length, projection]}
one_of:
  - structure: {nodes: {A: [0, 0], B: [L, r]}, members: [AB], supports: {A: pin, B: roller}}
    layout: {loads: [{point: P, span: AB}]}
  - structure: {nodes: {A: [0, 0], B: [L, r]}, members: [AB], supports: {A: pin, B: {type: roller, angle: 180}}}
  - structure: {nodes: {A: [0, 0], B: [L, r], C: [L + b, r]}, members: [AB, BC], supports: {A: pin, C: roller}}
    layout: {loads: [{point: P, span: BC}]}
  - structure: {nodes: {A: [0, 0], B: [L, r], C: [L + b, 0]}, members: [AB, BC], supports: {A: pin, C: roller}}
    layout: {loads: [{point: F, at: B, way: left}]}
  - structure: {nodes: {A: [0, 0], B: [L, r], C: [L, 0]}, members: [AB, BC], supports: {A: roller, C: pin}}
    layout: {loads: [{point: F, at: B, way: left}]}
layout:
  loads: [{uniform: w, span: AB, per: basis}]
  sections: {S: AB}
statement: >
  The vertical load of {{ w }} on the sloping member AB is given per unit of its
  {{ 'sloping length' if basis == 'length' else 'horizontal projection' }}. Any joint between members is rigid.
  Ignore the structure's own weight.
method: equilibrium
parts:
  R1: {ask: "Find the size of the roller's reaction, at {{ the_roller }}.", answer: R(the_roller)}
  R2: {ask: "Find the vertical reaction at the pin {{ the_pin }}.", answer: Ry(the_pin)}
  N: {ask: "Find the axial force at S, along the member.", answer: N(S)}
  V: {ask: "Find the shear force at S, square to the member.", answer: V(S)}
  M: {ask: Find the bending moment at S., answer: M(S)}
hint: Cut at S, add up the horizontal and vertical forces on one side, and resolve both along and across the member.
