title: Sway and rotation by the unit-load method
level: 3
parameters:
  L: {from: 4, to: 8, step: 0.5, unit: m, us: {from: 14, to: 26}}
  h: {from: 3, to: 4.5, step: 0.5, unit: m, us: {from: 10, to: 15}}
  P: {from: 16, to: 60, step: 2, unit: kN, us: {from: 4, to: 14, step: 0.5}}
  F: {from: 4, to: 16, step: 1, unit: kN, us: {from: 1, to: 4, step: 0.25}}
  w: {from: 4, to: 14, step: 1, unit: kN/m, us: {from: 0.3, to: 1, step: 0.1}}
  q: {from: 2, to: 6, step: 0.5, unit: kN/m, us: {from: 0.15, to: 0.4, step: 0.05}}
  E: 200 GPa
  I: {from: 120e6, to: 300e6, step: 10e6, unit: mm^4, us: {from: 300, to: 720, step: 20}}
  k: {choose: [1.5, 2, 3]}
structure: {nodes: {A: [0, 0], B: [0, h], C: [L, h]}, members: {AB: {}, BC: {EI: k*E*I}}, EI: E*I}
one_of:
  - structure: {supports: {A: pin, C: roller}}
    parameters: {at: {choose: [C]}, turning: {choose: [A, C]}}
  - structure: {nodes: {D: [L, 0]}, members: {CD: {}}, supports: {A: pin, D: roller}}
    parameters: {at: {choose: [C, D]}, turning: {choose: [A, C]}}
  - structure: {nodes: {D: [L, h/2]}, members: {CD: {}}, supports: {A: pin, D: roller}}
    parameters: {at: {choose: [D]}, turning: {choose: [B, D]}}
layout:
  loads:
    - one_of: [{uniform: w, span: BC}, {point: P, span: BC, name: E}]
    - one_of: [{point: F, at: B, way: right}, {uniform: q, span: AB, way: right}]
figure: {hide: [stiffness]}
statement: >-
  The members are rigidly joined, and have $E$ = {{ E }}. The beam BC has $I$ = {{ k*I | mm^4 }}, and the rest of the frame
  has $I$ = {{ I }}. Use the unit-load method with bending alone, and ignore the members' own weight.
method: unit-load
parts:
  MB: {ask: Find the bending moment in the beam at B., answer: "M(BC, 0)"}
  unitB: {ask: "Find the moment $m$ there, per unit of a load at {{ at }} that acts to the right.", answer: "M_unit(BC, 0, at, right)", weight: 0.5}
  uBC: {ask: "Find the part of the horizontal displacement of {{ at }} that comes from the bending of BC.", answer: "ux_from(at, BC)"}
  u: {ask: "Find the whole horizontal displacement of {{ at }}.", answer: ux(at)}
  theta: {ask: "Find the rotation at {{ turning }}.", answer: rz(turning), weight: 1.5}
hint: Each movement needs its own unit load, but the real moments serve for both.
