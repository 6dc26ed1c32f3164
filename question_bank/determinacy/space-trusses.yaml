title: Stability and determinacy of a space truss
level: 3
parameters:
  a: {from: 1, to: 2, step: 0.5, unit: m, us: {from: 3, to: 6, step: 1}}
layout:
  kind: lattice
  cell: a
  outcome: {too-few: 2, misleading: 2, determinate: 3, indeterminate: 4}
  one_of:
    - {joints: {A: [0, 0, 0], B: [4, 0, 0], C: [0, 0, 3], D: [1, 3, 1]}, bars: AB AC BC AD BD CD,
       at: {A B C: [pin, xy, yz, y]}}
    - {joints: {A: [0, 0, 0], B: [4, 0, 0], C: [4, 0, 4], D: [0, 0, 4], E: [2, 4, 2]},
       bars: AB BC CD AD AE BE CE DE AC, remove: {among: AC, count: [0, 1]},
       at: {A: [pin, pin, xy, yz], B C: [xy, yz, y], D: [xy, yz, y, free]}}
    - {joints: {A: [0, 0, 0], B: [4, 0, 0], C: [2, 0, 3], D: [0, 4, 0], E: [4, 4, 0], F: [2, 4, 3]},
       at: {A B C: pin}, bars: AD BE CF DE EF DF, add: {among: AE BD AF CD BF CE, count: [2, 3, 4]},
       remove: {among: DE EF DF, count: [0, 0, 1]}}
    - {joints: {A: [0, 0, 0], B: [4, 0, 0], C: [4, 0, 3], D: [0, 0, 3], E: [0, 3, 0], F: [4, 3, 0], G: [4, 3, 3],
       H: [0, 3, 3]}, at: {A B C D: pin}, bars: AE BF CG DH EF FG GH EH,
       add: {among: AF BG CH DE BE EG, count: [3, 4, 5]}}
    - {joints: {A: [0, 0, 0], B: [6, 0, 0], C: [6, 0, 4], D: [0, 0, 4], E: [1, 4, 2], F: [5, 4, 2]},
       at: {A B C D: pin}, bars: AE DE BF CF EF, add: {among: BE CE AF DF, count: [0, 1, 2, 3]},
       remove: {among: AE DE BF CF EF, count: [0, 1]}}
statement: >-
  The space truss has ball joints at the letters, and bars that cross elsewhere are not joined. The bars are
  {{ the_bars }}. Each support holds its joint both ways along the axes listed under the figure. The truss is unstable
  if any joint can start to move, however slightly, without straining a bar.
method: counting
parts:
  u: {ask: "How many unknowns are there, counting bar forces and reaction components?", answer: unknowns()}
  e: {ask: "How many equations of equilibrium do the joints give in all, those at the supports included?",
      answer: equations()}
  n: {ask: "Find $n$, the unknowns less the equations, with its sign. If the truss is stable,
        this is its degree of static indeterminacy.", answer: excess()}
  kind:
    ask: Is the truss unstable, stable and statically determinate, or stable and statically indeterminate?
    choices: {unstable: mechanisms() > 0, determinate: mechanisms() + redundancy() == 0,
              indeterminate: mechanisms() == 0 and redundancy() > 0}
    weight: 2
hint: Count first. Then see whether the supports stop every slide and turn, and whether each joint is held.
