title: Influence lines of a three-hinged arch
level: 3
parameters:
  L: {from: 20, to: 60, step: 2, unit: m, us: {from: 70, to: 200, step: 10}}
  h: {from: L/6, to: 0.3*L, step: 0.5, unit: m, us: {from: L/6, to: 0.3*L, step: 2}}
  x: {from: 0.14*L, to: 0.38*L, step: 1, unit: m, us: {from: 0.14*L, to: 0.38*L, step: 2}}
  P: {from: 60, to: 200, step: 10, unit: kN, us: {from: 14, to: 44, step: 2}}
require: [abs(x - L/4) > L/25]     # at the quarter point, a load at the crown gives no radial shear
layout: {kind: arch, span: L, rise: h}
structure: {points: {S: {member: AC, at: x}}}
moving: {point: P}
statement: >-
  The parabolic arch is pinned at A and B and has a hinge at its crown C. A point load of {{ P }} rolls across it.
  Ignore the arch's own weight.
method: arch-lines
parts:
  H: {ask: "Find the greatest thrust, the horizontal reaction at A.", answer: greatest(Rx(A))}
  line: {ask: Draw the influence line for the bending moment at S., influence: M(S)}
  M: {ask: "Find the bending moment at S, with the load placed for the most hogging.", answer: least(M(S))}
  N: {ask: "Find the normal force at S, along the tangent, with the load placed for the most compression.", answer: least(N(S))}
  V:
    ask: Find these ordinates of the influence line for the radial shear at S, across the tangent.
    table: {Load just left of S: "ordinate(V(S), S, before)", Load at C: "ordinate(V(S), C)"}
hint: Each line at S has corners only at S and at the hinge.
