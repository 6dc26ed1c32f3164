title: Space truss by tension coefficients
level: 3
parameters:
  a: {from: 2, to: 4, step: 1, unit: m, us: {from: 6, to: 12, step: 3}}
  b: {from: 2, to: 4, step: 1, unit: m, us: {from: 6, to: 12, step: 3}}
  c: {from: 2, to: 3, step: 1, unit: m, us: {from: 6, to: 9, step: 3}}
  h: {from: 4, to: 6, step: 1, unit: m, us: {from: 12, to: 18, step: 3}}
  P: {from: 30, to: 90, step: 5, unit: kN}
  Q: {from: 6, to: 24, step: 2, unit: kN}
structure: {supports: {A: pin, B: pin, C: pin}}
layout: {pick: {first: CD, second: AD, third: BD}}
one_of:
  - structure:                      # a tripod
      nodes: {A: [0, 0, 2*c], B: [a + b, 0, 2*c], C: [b, 0, 0], D: [a, h, c]}
      bars: [AD, BD, CD]
      loads: [{node: D, fy: -P, one_of: [{fx: Q}, {fx: -Q}]}]
  - structure:                      # a bracket on a wall
      nodes: {A: [0, h, 0], B: [0, h, a + b], C: [0, 0, a], D: [2*c, h/2, a]}
      bars: [AD, BD, CD]
      loads: [{node: D, fy: -P, one_of: [{fz: Q}, {fz: -Q}]}]
  - structure:                      # a tetrahedron on six reactions
      nodes: {A: [0, 0, 0], B: [a + b, 0, 0], C: [a, 0, 3*c], D: [a, h, c]}
      bars: [AB, AC, BC, AD, BD, CD]
      supports: {B: {type: roller, holds: [y, z]}, C: {type: roller, holds: [y]}}
      loads: [{node: D, fy: -P, one_of: [{fx: Q}, {fx: -Q}]}]
    layout: {pick: {third: [AC, BC]}}
  - structure:                      # a derrick, with two free joints
      nodes: {A: [0, 0, 0], B: [0, 0, 2*c], C: [2*a, 0, 0], D: [2*a, 0, 2*c], E: [a, h, c], F: [2*a + b, h, c]}
      bars: [AE, BE, CE, CF, DF, EF]
      supports: {D: pin}
      loads: [{node: F, fy: -P, one_of: [{fz: Q}, {fz: -Q}]}]
    layout: {pick: {first: [CF, DF], second: EF, third: AE}}
statement: The bars of this space truss meet only at its lettered ball joints. Use tension coefficients.
method: tension-coefficients
parts:
  N1: {ask: "Find the force in bar {{ first }}.", answer: N(first)}
  N2: {ask: "Find the force in bar {{ second }}.", answer: N(second)}
  N3: {ask: "Find the force in bar {{ third }}.", answer: N(third)}
  RA: {ask: Find the $y$ component of the reaction at A., answer: Ry(A)}
hint: A joint in space gives three equations, so start at one where only three forces are unknown.
