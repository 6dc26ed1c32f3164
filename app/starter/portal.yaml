# Try it with: kingpost solve models/portal.yaml
nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: [AB, BC, CD]
EI: 2e4
supports: {A: fixed, D: pin}
loads:
  - {node: B, fx: 10}
  - {member: BC, wy: -12}
find: [Rx(A), Ry(A), Rm(A), "M(BC, 0)", Mmax(BC), ux(B)]
