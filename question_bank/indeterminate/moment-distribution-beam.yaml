title: Continuous beam by moment distribution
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
  - layout: {joints: {A: fixed, B: roller, C: roller, D: fixed}, spans: [L1, L2, L3], loads: [{maybe: 70%, uniform: w, span: CD}]}
    parts: {M: {table: {"$M_{AB}$": Mend(AB), "$M_{DC}$": Mend(DC)}}}
  - layout: {joints: {A: fixed, B: roller, C: roller, D: roller}, spans: [L1, L2, L3], loads: [{uniform: w, span: CD}]}
    parts: {M: {table: {"$M_{AB}$": Mend(AB)}}}
  - layout: {joints: {A: pin, B: roller, C: roller, D: fixed}, spans: [L1, L2, L3], loads: [{uniform: w, span: CD}]}
    parts: {M: {table: {"$M_{DC}$": Mend(DC)}}}
  - layout: {joints: {A: pin, B: roller, C: roller, D: roller, E: free}, spans: [L1, L2, L3, a], loads: [{point: Q, at: E}]}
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
  The beam is continuous. $M_{AB}$ is the moment on the end A of the span AB, and so on. If the first or the last
  support lets the beam turn, give the span beside it the stiffness $3EI/L$. Go on until each
  balancing moment is under 0.1% of its end's running total. Ignore the beam's own weight.
method: moment-distribution
parts:
  DF: {ask: Find the distribution factors of the span BC., table: {At B: DF(BC), At C: DF(CB)}}
  FEM:
    ask: Find the fixed-end moments from the loads alone, with both ends of each span clamped.
    columns: [Left end, Right end]
    table: {AB: [FEM(AB), FEM(BA)], BC: [FEM(BC), FEM(CB)]}
  sink: {when: ground == 'sinking', ask: Find the fixed-end moment at B in BC from the settlement., answer: FEM_settlement(BC)}
  M: {ask: Find the final end moments., weight: 3, table: {"$M_{BC}$": Mend(BC), "$M_{CB}$": Mend(CB)}}
hint: Clamp every joint, then free one at a time. What is out of balance goes to its spans by their stiffnesses.
