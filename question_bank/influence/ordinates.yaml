title: Influence lines of a beam
level: 1
parameters:
  L: {from: 8, to: 20, step: 0.5, unit: m, us: {from: 26, to: 64, step: 2}}
  a: {from: 2.5, to: 5, step: 0.5, unit: m, us: {from: 8, to: 16, step: 1}}
  b: {from: 2.5, to: 5, step: 0.5, unit: m, us: {from: 8, to: 16, step: 1}}
  x: {from: 0.22*L, to: 0.78*L, step: 0.5, unit: m, us: {from: 0.22*L, to: 0.78*L, step: 1}}
one_of:
  - parameters: {held: {choose: [A, B]}, main: {choose: [AB]}, tip: {choose: [C]}}
    layout: {joints: {A: pin, B: roller, C: free}, spans: [L, a]}
  - parameters: {held: {choose: [B, C]}, main: {choose: [BC]}, tip: {choose: [A]}}
    layout: {joints: {A: free, B: pin, C: roller}, spans: [a, L]}
  - parameters: {held: {choose: [B, C]}, main: {choose: [BC]}, tip: {choose: [A, D]}}
    layout: {joints: {A: free, B: pin, C: roller, D: free}, spans: [a, L, b]}
  - parameters: {held: {choose: [A, B]}, main: {choose: [AB]}, tip: {choose: [C]}}
    layout: {joints: {A: pin, B: roller, C: hinge, D: roller}, spans: [L, a, a + b]}
  - parameters: {held: {choose: [C, D]}, main: {choose: [CD]}, tip: {choose: [B]}}
    layout: {joints: {A: roller, B: hinge, C: roller, D: pin}, spans: [a + b, a, L]}
require: [abs(x - L/2) > L/20]
layout: {kind: beam}
structure: {points: {S: {member: main, at: x}}}
moving: {}
statement: >-
  A unit downward load moves along the beam. An influence line shows how one quantity changes as it moves: its ordinate
  at a place is that quantity with the load there.
method: moving-unit-load
parts:
  R:
    ask: Find the ordinate at {{ tip }} of the influence line for the vertical reaction at {{ held }}.
    answer: ordinate(Ry(held), tip)
  V:
    ask: Find the ordinates of the influence line for the shear force at S, on each side of its jump.
    table: {Load just left of S: "ordinate(V(S), S, before)", Load just right of S: "ordinate(V(S), S, after)"}
  M: {ask: Draw the influence line for the bending moment at S., influence: M(S), weight: 2}
hint: The section stays still and the load moves. On a determinate beam, every line is made of straight pieces.
