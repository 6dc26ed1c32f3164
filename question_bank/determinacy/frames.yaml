title: Stability and determinacy of a frame
level: 2
parameters:
  b: {from: 5, to: 7, step: 1, unit: m, us: {from: 16, to: 24, step: 4}}
  h: {from: 3.5, to: 4.5, step: 0.5, unit: m, us: {from: 12, to: 16, step: 2}}
layout:
  outcome: {too-few: 2, misleading: 3, determinate: 4, indeterminate: 3}
  one_of:
    - kind: storeys
      bay: b
      height: h
      at: {feet: [fixed, pin, pin, roller, roller]}
      hinge: {among: knees, count: [0, 1, 2]}
      split: {among: beams, count: [0, 1, 2]}
      release: {among: beams, count: [0, 0, 1]}
      one_of:
        - {storeys: [1, 1]}
        - {storeys: [2], hinge: {count: [2, 3]}}
        - {one_of: [{storeys: [2, 1]}, {storeys: [1, 2]}], hinge: {count: [3, 4]}}
        - {one_of: [{storeys: [2, 2]}, {storeys: [3, 2]}, {storeys: [1, 2, 1]}], at: {feet: [fixed]},
           outcome: {too-few: 0, misleading: 0, determinate: 0}}
    - kind: lattice
      cell: [b/2, h/2]
      one_of:
        - {joints: {A: [0, 0], B: [0, 2], C: [2, 3], D: [4, 2], E: [4, 0], F: [6, 2]}, members: AB BC CD DE DF,
           at: {A E: [fixed, pin, roller], F: [roller, roller, pin, roller 0]}, hinge: {among: B C D, count: [0, 1, 2]}}
        - {joints: {A: [0, 0], B: [0, 2], C: [2, 2], D: [2, 0], E: [3, 0]}, members: AB BC CD AD DE,
           at: {A: [pin, roller], E: [pin, roller, roller 0], B: [free, free, roller 0]},
           hinge: {among: B C D, count: [0, 1, 2]}, split: {among: BC AD, count: [0, 1]}}
        - {joints: {A: [0, 0], B: [2, 2], C: [4, 0], D: [6, 2], E: [8, 0]}, members: AB BC CD DE,
           curves: {AB: [1, 1.5], BC: [3, 1.5], CD: [5, 1.5], DE: [7, 1.5]},
           at: {A E: [fixed, pin, roller], C: [pin, roller, hinge pin, hinge roller], B D: [free, hinge]}}
statement: >-
  The frame may be loaded in any direction in its plane. Its joints are rigid, except at the open circles: one on a
  joint hinges every member there, and one beside a joint hinges only the member that it is on. A roller can push or
  pull. The frame is unstable if any part of it can start to move, however slightly, without straining.
method: counting
parts:
  r: {ask: "How many reaction components are there, counting forces and moments?", answer: reactions()}
  c: {ask: "How many independent equations of condition do the hinges between members give? A support's own pin gives
        none.", answer: releases()}
  n: {ask: "Find $n$, the unknowns (internal ones too) less the equations, with its sign. If the frame is stable,
        this is its degree of static indeterminacy.", answer: excess()}
  kind:
    ask: Is the frame unstable, stable and statically determinate, or stable and statically indeterminate?
    choices: {unstable: mechanisms() > 0, determinate: mechanisms() + redundancy() == 0,
              indeterminate: mechanisms() == 0 and redundancy() > 0}
    weight: 2
hint: Count the unknowns inside any closed ring as well as the reactions. Then look for a way to move.
