title: Continuous beam by slope-deflection
level: 2
parameters:
  L1: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L2: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L3: {from: 4, to: 6, step: 1, unit: m, us: {from: 14, to: 20, step: 2}}
  a: {from: 2, to: 2.5, step: 0.5, unit: m, us: {from: 7, to: 8, step: 1}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  Q: {from: 10, to: 24, step: 2, unit: kN, us: {from: 2, to: 6, step: 0.5}}
  k: {choose: [1.5, 2, 3]}
  ground: {choose: [firm, firm, sinking]}
  s: {when: ground == 'sinking', from: 5, to: 12, unit: mm, us: {from: 0.2, to: 0.5, step: 0.05}}
  EI: {when: ground == 'sinking', from: 12000, to: 24000, step: 2000, unit: kN*m^2, us: {from: 30000, to: 60000, step: 5000}}
one_of:
  - layout: {joints: {A: fixed, B: roller, C: fixed}, spans: [L1, L2]}
    parts: {M: {table: {"$M_{CB}$": Mend(CB)}}}
  - layout: {joints: {A: fixed, B: roller, C: roller}, spans: [L1, L2]}
  - layout: {joints: {A: fixed, B: roller, C: roller, D: free}, spans: [L1, L2, a], loads: [{point: Q, at: D}]}
  - layout: {joints: {A: fixed, B: roller, C: roller, D: fixed}, spans: [L1, L2, L3], loads: [{maybe: 70%, uniform: w, span: CD}]}
    parts: {M: {table: {"$M_{CB}$": Mend(CB), "$M_{DC}$": Mend(DC)}}}
structure:
  one_of:
    - {when: ground == 'firm', members: {BC: {EI: k}}}
    - {when: ground == 'sinking', EI: EI, members: {BC: {EI: k*EI}}, loads: [{support: B, uy: -s}]}
layout:
  kind: beam
  loads:
    - one_of:
        - [{uniform: w, span: AB}, {point: P, span: BC}]
        - [{point: P, span: AB}, {uniform: w, span: BC}]
        - [{triangular: 2*w, span: AB}, {point: P, span: BC}]
statement: >-
  The beam is continuous. $M_{AB}$ is the moment on the end A of the span AB, and so on. Ignore the beam's own weight.
method: slope-deflection
parts:
  FEM:
    ask: Find the fixed-end moments from the loads alone, with both ends of each span clamped.
    columns: [Left end, Right end]
    table: {AB: [FEM(AB), FEM(BA)], BC: [FEM(BC), FEM(CB)]}
  theta:
    sign: end_moment
    one_of:
      - {when: ground == 'firm', ask: Find the rotation of the joint B., answer: EIrz(B)}
      - {when: ground == 'sinking', ask: Find the rotation of the joint B., answer: rz(B), unit: mrad}
  M: {ask: Find these end moments., weight: 2, table: {"$M_{AB}$": Mend(AB), "$M_{BA}$": Mend(BA)}}
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
hint: The spans that meet at a support turn through the same angle there, and their end moments must balance.
