title: Braced frame by moment distribution
level: 2
parameters:
  L1: {from: 4, to: 7, step: 1, unit: m, us: {from: 14, to: 22, step: 2}}
  L2: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L3: {from: 4, to: 5, step: 1, unit: m, us: {from: 14, to: 16, step: 2}}
  h: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  a: {from: 2, to: 2.5, step: 0.5, unit: m, us: {from: 7, to: 8, step: 1}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  q: {from: 10, to: 30, step: 2, unit: kN/m, us: {from: 0.8, to: 2.2, step: 0.2}}
  Q: {from: 10, to: 24, step: 2, unit: kN, us: {from: 2, to: 6, step: 0.5}}
  k: {choose: [1.5, 2, 3]}
structure:
  nodes: {A: [0, h], B: [L1, h], C: [L1 + L2, h], D: [L1, 0], E: [L1 + L2, 0]}
  members: {AB: {EI: k}, BC: {EI: k}, BD: {}, CE: {}}
one_of:
  - structure: {supports: {A: fixed, D: fixed, E: fixed}}
  - structure: {supports: {A: pin, D: fixed, E: pin}}
  - structure: {nodes: {F: [L1 + L2 + a, h]}, members: {CF: {EI: k}}, supports: {A: fixed, D: fixed, E: pin}}
    layout: {loads: [{point: Q, at: F}]}
  - structure: {nodes: {F: [L1 + L2 + L3, h]}, members: {CF: {EI: k}}, supports: {A: pin, D: fixed, E: fixed, F: roller}}
layout:
  loads:
    - one_of:
        - [{uniform: w, span: AB}, {point: P, span: BC}]
        - [{point: P, span: AB}, {uniform: q, span: BC}]
        - [{uniform: w, span: AB}, {uniform: q, span: BC}]
statement: >-
  The frame's joints are rigid, and the support at A stops it from swaying. $M_{AB}$ is the moment on the end A of the
  member AB, and so on. Give a member the stiffness $3EI/L$ if its far end is on a pin or a roller. 
  Go on until each balancing moment is under 0.1% of its end's running total. Ignore the members' own weight.
method: moment-distribution
parts:
  DF: {ask: Find these distribution factors., weight: 2, table: {BA: DF(BA), BC: DF(BC), CB: DF(CB), CE: DF(CE)}}
  FEM:
    ask: Find the fixed-end moments, with both ends of each beam clamped.
    weight: 3
    columns: [Left end, Right end]
    table: {AB: [FEM(AB), FEM(BA)], BC: [FEM(BC), FEM(CB)]}
  M:
    ask: Find the final end moments.
    weight: 3
    table: {"$M_{BA}$": Mend(BA), "$M_{BC}$": Mend(BC), "$M_{DB}$": Mend(DB), "$M_{CB}$": Mend(CB), "$M_{CE}$": Mend(CE)}
hint: A column at a joint takes its share of the moment just as a beam does, even with no load across it.
