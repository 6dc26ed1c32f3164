title: Influence lines by Müller-Breslau's principle
level: 3
parameters:
  L: {from: 8, to: 16, step: 0.5, unit: m, us: {from: 26, to: 52, step: 2}}
  l: {from: 6, to: 12, step: 0.5, unit: m, us: {from: 20, to: 40, step: 2}}
  a: {from: 2.5, to: 4, step: 0.5, unit: m, us: {from: 8, to: 13, step: 1}}
  x: {from: 0.3*L, to: 0.7*L, step: 0.5, unit: m, us: {from: 0.3*L, to: 0.7*L, step: 1}}
one_of:
  - parameters: {form: {choose: [hinged]}, held: {choose: [B]}, main: {choose: [AB]}, far: {choose: [C]}}
    layout: {joints: {A: pin, B: roller, C: hinge, D: roller}, spans: [L, a, l]}
  - parameters: {form: {choose: [hinged]}, held: {choose: [B]}, main: {choose: [AB]}, far: {choose: [E]}}
    layout: {joints: {A: pin, B: roller, C: hinge, D: roller, E: free}, spans: [L, a, l, a]}
  - parameters: {form: {choose: [hinged]}, held: {choose: [C]}, main: {choose: [BC]}, far: {choose: [D]}}
    layout: {joints: {A: fixed, B: hinge, C: roller, D: free}, spans: [a, L, a]}
  - parameters: {form: {choose: [continuous]}, held: {choose: [B]}, main: {choose: [AB]}, far: {choose: [D]}}
    layout: {joints: {A: pin, B: roller, C: roller}, spans: [L, l]}
    structure: {points: {D: {member: BC, at: l/2}}}
  - parameters: {form: {choose: [continuous]}, held: {choose: [B]}, main: {choose: [AB]}, far: {choose: [C]}}
    layout: {joints: {A: fixed, B: roller, C: free}, spans: [L, a]}
require: ["abs(ordinate(Ry(held), S) - 1) > 0.04"]     # an ordinate of 1 would hide the scaling
layout: {kind: beam}
structure: {points: {S: {member: main, at: x}}}
moving: {}
statement: >-
  A unit downward load moves along the beam. Use Müller-Breslau's principle: release the restraint that gives a quantity,
  move the beam there by one unit, and its shape is the influence line.
method: muller-breslau
parts:
  R:
    ask: Find these ordinates of the influence line for the vertical reaction at {{ held }}.
    table: {Load at S: "ordinate(Ry(held), S)", "Load at {{ far }}": "ordinate(Ry(held), far)"}
  M:
    ask: Find these ordinates of the influence line for the bending moment at S.
    table: {Load at S: "ordinate(M(S), S)", "Load at {{ far }}": "ordinate(M(S), far)"}
  V: {ask: Draw the influence line for the shear force at S., influence: V(S), peaks: false}
hint: A determinate beam moves as straight pieces once it is released. An indeterminate one has to bend.
