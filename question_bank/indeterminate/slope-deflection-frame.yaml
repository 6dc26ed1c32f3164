title: Portal frame by slope-deflection
level: 3
parameters:
  L: {from: 5, to: 9, step: 1, unit: m, us: {from: 16, to: 30, step: 2}}
  h: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h2: {from: 4, to: 6, step: 0.5, unit: m, us: {from: 14, to: 20, step: 2}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  H: {from: 12, to: 40, step: 2, unit: kN, us: {from: 3, to: 9, step: 0.5}}
  p: {from: 4, to: 10, step: 1, unit: kN/m, us: {from: 0.3, to: 0.8, step: 0.1}}
  k: {choose: [1.5, 2, 3]}
structure: {nodes: {A: [0, 0], B: [0, h], C: [L, h]}, members: {AB: {}, BC: {EI: k}, CD: {}}}
one_of:
  - structure: {nodes: {D: [L, 0]}, supports: {A: fixed, D: fixed}}
    layout: {loads: [{one_of: [{point: H, at: B, way: right}, {uniform: p, span: AB, way: right}]}]}
  - structure: {nodes: {D: [L, h - h2]}, supports: {A: fixed, D: fixed}}
    layout: {loads: [{maybe: 60%, point: H, at: B, way: right}]}
  - structure: {nodes: {D: [L, 0]}, supports: {A: fixed, D: pin}}
    layout: {loads: [{point: H, at: B, way: right}]}
  - structure: {nodes: {D: [L, 0], E: [L + h2, h]}, members: {CE: {}}, supports: {A: fixed, D: fixed, E: pin}}
    layout: {loads: [{maybe: 50%, uniform: p, span: AB, way: right}]}
  - structure: {nodes: {D: [L, 0]}, supports: {A: fixed, D: pin, C: {type: roller, angle: 180}}}
    layout: {loads: [{uniform: p, span: AB, way: right}]}
layout: {loads: [{one_of: [{uniform: w, span: BC}, {point: P, span: BC}]}]}
statement: >-
  The frame's joints are rigid. $M_{AB}$ is the moment on the end A of the member AB, and so on. Ignore the members' own
  weight.
method: slope-deflection
parts:
  FEM: {ask: Find the fixed-end moments of the beam BC., table: {At B: FEM(BC), At C: FEM(CB)}}
  theta: {ask: Find the rotations of the joints., table: {At B: EIrz(B), At C: EIrz(C)}, sign: end_moment}
  sway: {when: sways() > 0, ask: Find how far the beam moves sideways., answer: EIux(B)}
  M: {ask: Find these end moments., weight: 2, table: {"$M_{AB}$": Mend(AB), "$M_{BA}$": Mend(BA), "$M_{CB}$": Mend(CB)}}
  HD: {ask: Find the horizontal reaction at D., answer: Rx(D)}
hint: If nothing holds the beam sideways, its sway is an unknown too. The columns' shears must then balance the side load.
