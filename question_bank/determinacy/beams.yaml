title: Stability and determinacy of a beam
level: 1
parameters:
  a: {from: 1, to: 2, step: 0.5, unit: m, us: {from: 3, to: 6, step: 1}}
layout:
  kind: lattice
  cell: a
  outcome: {too-few: 2, misleading: 2, determinate: 3, indeterminate: 4}
  one_of:
    - {joints: {A: [0, 0], B: [3, 0], C: [6, 0]}, members: AB BC, outcome: {too-few: 0},
       at: {A: [pin, fixed, roller 45, roller 45, roller 0], B: [hinge, roller, roller, pin],
            C: [pin, roller, roller 135, roller 135, roller 0]}}
    - {joints: {A: [0, 0], B: [3, 0], C: [5, 0], D: [8, 0]}, members: AB BC CD,
       at: {A D: [pin, fixed, roller, roller, free], B C: [hinge, hinge, roller, roller, pin, hinge roller]}}
    - {joints: {A: [0, 0], B: [2, 0], C: [5, 0], D: [7, 0], E: [10, 0]}, members: AB BC CD DE,
       at: {A E: [pin, fixed, roller, roller, free], B C D: [hinge, hinge, roller, roller, pin]}}
    - {joints: {A: [0, 0], B: [3, 0], C: [5, 0], D: [8, 0], E: [10, 0]}, members: AB BC CD DE,
       at: {A: [pin, fixed, roller, roller 60], B C D: [hinge, roller], E: [pin, fixed, roller, roller 120, free]}}
    - {joints: {A: [0, 0], B: [3, 0], C: [5, 0], D: [7, 0], E: [9, 0], F: [12, 0]}, members: AB BC CD DE EF,
       at: {A F: [pin, fixed, roller], B C D E: [hinge, hinge, hinge, roller, roller, roller, pin]}}
statement: >-
  The beam may be loaded in any direction in its plane, so horizontal reactions count. An open circle between two spans
  is a hinge. A roller can push or pull, at right angles to its surface. The beam is unstable if any part of it can
  start to move, however slightly, without straining.
method: counting
parts:
  r: {ask: "How many reaction components are there, counting forces and moments?", answer: reactions()}
  c: {ask: "How many equations of condition do internal hinges give? Give 0 if there are none.", answer: releases()}
  n: {ask: "Find $n$, the unknowns less the equations, with its sign. If the beam is stable,
        this is its degree of static indeterminacy.", answer: excess()}
  kind:
    ask: Is the beam unstable, stable and statically determinate, or stable and statically indeterminate?
    choices: {unstable: mechanisms() > 0, determinate: mechanisms() + redundancy() == 0,
              indeterminate: mechanisms() == 0 and redundancy() > 0}
    weight: 2
hint: Count first, then look for a way in which the beam could move. A count alone never proves it stable.
