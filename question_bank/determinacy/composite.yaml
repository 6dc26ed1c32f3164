title: Determinacy of a structure with ties and struts
level: 2
parameters:
  b: {from: 2, to: 3, step: 0.5, unit: m, us: {from: 6, to: 10, step: 2}}
  h: {from: 2, to: 3, step: 0.5, unit: m, us: {from: 6, to: 10, step: 2}}
layout:
  kind: lattice
  cell: [b, h]
  outcome: {too-few: 2, misleading: 2, determinate: 3, indeterminate: 4}
  one_of:
    - {joints: {A: [0, 1], B: [1, 1], C: [2, 1], D: [3, 1], E: [4, 1], F: [1, 0], G: [3, 0]}, members: AB BC CD DE,
       bars: AF FG EG BF DG, add: {among: CF CG, count: [0, 0, 1, 2]}, remove: {among: FG BF DG, count: [0, 0, 1]},
       at: {A E: [pin, roller, fixed]}, hinge: {among: B C D, count: [0, 1, 2]}}
    - {joints: {A: [0, 0], B: [1, 0], C: [2, 0], D: [3, 0], E: [4, 0], F: [0, 2]}, members: AB BC CD DE,
       add: {among: BF CF DF, count: [1, 2, 2, 3]}, hinge: {among: B C D, count: [0, 1, 2]},
       at: {A: [pin, fixed, roller 0], E: [free, roller, pin], F: pin}}
    - {joints: {A: [0, 0], B: [0, 2], C: [2, 3], D: [4, 2], E: [4, 0]}, members: AB BC CD DE,
       add: {among: BD AE AD, count: [1, 1, 2]}, hinge: {among: B C D, count: [0, 1, 2, 3]},
       at: {A E: [pin, roller, fixed]}}
    - {joints: {A: [0, 1], B: [1, 1], C: [2, 1], D: [3, 1], E: [4, 1], F: [1, 0], G: [3, 0]}, members: AB BC CD DE,
       bars: BF DG, add: {among: CF CG, count: [0, 0, 1]}, hinge: {among: B C D, count: [0, 1, 2]},
       at: {A E: [free, roller, pin], F G: pin}}
    - {joints: {A: [0, 0], B: [0, 1], C: [0, 2], D: [1, 2], E: [2, 2], F: [3, 2], G: [3, 1], H: [3, 0]},
       members: AB BC CD DE EF FG GH, add: {among: BD EG AH, count: [1, 2, 2, 3]},
       at: {A H: [pin, roller, fixed]}, hinge: {among: C D F, count: [1, 2, 3]}}
statement: >-
  The thick members can bend, and are continuous except at any hinge that is named under the figure. Anything thin
  ({{ the_bars }}) is a pin-ended bar. Bars and rollers can push or pull. Cut every bar, and take the thick members
  apart at the hinges: the free bodies are then the thick pieces, and each joint where only bars meet, even at a
  support. The structure is unstable if any part of it can start to move, however slightly, without straining.
method: counting
parts:
  u: {ask: "How many unknowns are there: reaction components, bar forces, and two components at each hinge between
        thick pieces?", answer: unknowns()}
  e: {ask: "How many equations of equilibrium do these free bodies give in all?", answer: equations()}
  n: {ask: "Find $n$, the unknowns less the equations, with its sign. If the structure is stable,
        this is its degree of static indeterminacy.", answer: excess()}
  kind:
    ask: Is the structure unstable, stable and statically determinate, or stable and statically indeterminate?
    choices: {unstable: mechanisms() > 0, determinate: mechanisms() + redundancy() == 0,
              indeterminate: mechanisms() == 0 and redundancy() > 0}
    weight: 2
hint: A bar has one unknown, since its force acts along it. After counting, look for a way to move.
