title: Reactions on a rigid body
level: 2
parameters:
  a: {from: 1, to: 2.5, step: 0.25, unit: m, us: {from: 4, to: 8, step: 1}}
  b: {from: 1, to: 2, step: 0.25, unit: m, us: {from: 3, to: 7, step: 1}}
  h: {from: 1.4, to: 2.6, step: 0.2, unit: m, us: {from: 5, to: 9, step: 0.5}}
  P: {from: 4, to: 24, step: 1, unit: kN, us: {from: 1, to: 6, step: 0.25}}
  aim: {choose: [230, 235, 240, 245, 295, 300, 305, 310], unit: deg}
  lean: {choose: [115, 120, 125, 130, 140, 145], unit: deg}
statement: The rigid body is at rest. Ignore any weight that is not shown.
method: rigid-body
one_of:
  - body:
      points: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [0, {one_of: [h, -h]}]}
      rod: [A, C]
      supports: {A: pin, B: {type: link, to: D}}
      loads: [{at: C, one_of: [{weight: P}, {force: P, angle: aim}]}]
    parts: {a: {ask: Find the axial force in the pin-ended link BD., answer: tension(B)}}
  - body:
      points: {A: [0, 0], B: [0, h], C: [a, h], D: [a + b, h]}
      rod: [A, B, D]
      supports: {A: pin, D: {type: smooth, angle: lean}}
      loads: [{at: C, one_of: [{weight: P}, {force: P, angle: aim}]}]
    parts: {a: {ask: Find the size of the reaction at D., answer: normal(D)}}
  - body:
      points: {A: [0, 0], B: [a + b, 0], C: [a + b, h], D: [0, h], G: [a, h/2]}
      plate: [A, B, C, D]
      supports: {A: {type: smooth, angle: 90}, B: {type: smooth, angle: lean}, D: {type: smooth, angle: 0}}
      loads: [{at: G, weight: P}]
    parts:
      a: {ask: Find the size of the reaction at B., answer: normal(B)}
      b: {ask: Find the size of the reaction at D., answer: normal(D)}
  - body:
      points: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + b, h]}
      rod: [A, C]
      supports: {A: {type: guide, angle: 0}, B: {type: cable, to: D}}
      loads: [{at: C, one_of: [{weight: P}, {force: P, angle: aim}]}]
    statement: The rod is at rest. At A it is fixed to a sleeve that slides on a rail and cannot turn. Ignore its weight.
    parts:
      a: {ask: Find the tension in the cable BD., answer: tension(B), sign: size}
      b: {ask: Find the couple that the rail exerts on the sleeve at A., answer: Rm(A)}
parts:
  a: {}
  b: {ask: Find the vertical component of the reaction at A., answer: Ry(A)}
  c: {ask: Find the size of the whole force that acts on the body at A., answer: R(A)}
hint: Replace each support with the forces that it can give, and no others.
