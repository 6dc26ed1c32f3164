title: Stability and determinacy of a plane truss
level: 1
parameters:
  b: {from: 3, to: 4, step: 0.5, unit: m, us: {from: 10, to: 14, step: 2}}
  h: {choose: [3, 4], unit: m, us: [10, 12]}
layout:
  kind: lattice
  cell: [b, h]
  outcome: {too-few: 2, misleading: 2, determinate: 3, indeterminate: 4}
  remove: {among: diagonals, count: [0, 1, 1, 2]}
  add: {among: counters, count: [0, 1, 1, 2]}
  at: {first: [pin, pin, roller], last: [pin, roller, roller]}
  one_of:
    - {one_of: [{family: pratt}, {family: howe}], panels: 4, at: {B C: [free, free, free, roller], last: [roller 0]}}
    - {one_of: [{family: pratt}, {family: howe}, {family: parker}], panels: 5, at: {C D: [free, free, free, roller]}}
    - {one_of: [{family: pratt}, {family: parker}], panels: 6, at: {D: [free, roller]}}
    - {family: cantilever, panels: 4, at: {first: [roller 0], last: [roller 0], C E: [free, free, roller]}}
    - {joints: {A: [0, 0], B: [1, 0], C: [2, 0], E: [0, 1], F: [1, 1], G: [2, 1], H: [3, 1], D: [3, 0]},
       bars: AB BC CD EF FG GH AE BF CG DH AF BG DG, remove: {among: AF BG DG}, add: {among: BE CF CH},
       at: {B C: [free, free, free, roller], E: [free, free, free, roller 0]}}
    - {joints: {A: [0, 0], C: [0, 1], D: [1, 1], E: [0, 2], F: [1, 2], G: [0, 3], H: [1, 3], J: [2, 3], B: [1, 0]},
       bars: AB CD EF GH AC CE EG BD DF FH AD DE EH HJ FJ, remove: {among: AD DE EH AB}, add: {among: BC CF FG},
       at: {G: [free, free, roller 0]}}
statement: >-
  The truss is pin-jointed at the lettered joints, and bars that cross elsewhere are not joined. Every bar can carry
  tension or compression, and a roller can push or pull. The truss is unstable if any joint can start to move, however
  slightly, without straining a bar.
method: counting
parts:
  u: {ask: "How many unknowns are there, counting bar forces and reaction components?", answer: unknowns()}
  e: {ask: "How many equations of equilibrium do the joints give in all?", answer: equations()}
  n: {ask: "Find $n$, the unknowns less the equations, with its sign. If the truss is stable,
        this is its degree of static indeterminacy.", answer: excess()}
  kind:
    ask: Is the truss unstable, stable and statically determinate, or stable and statically indeterminate?
    choices: {unstable: mechanisms() > 0, determinate: mechanisms() + redundancy() == 0,
              indeterminate: mechanisms() == 0 and redundancy() > 0}
    weight: 2
hint: Count first, then shade the parts that are made of triangles and see whether they can move.
