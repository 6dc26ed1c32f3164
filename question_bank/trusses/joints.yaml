title: Bar forces by the method of joints
level: 1
parameters:
  b: {from: 2, to: 5, step: 0.5, unit: m}
  h: {from: 2, to: 4.5, step: 0.5, unit: m}
  P: {from: 10, to: 80, step: 5, unit: kN}
  Q: {from: 6, to: 40, step: 2, unit: kN}
require: [0.6*b <= h <= 1.4*b]
layout:
  kind: truss
  panel: b
  height: h
  one_of:
    - {family: warren, panels: 2}
    - {family: warren, panels: 3}
    - {family: pratt, panels: 3}
    - {family: howe, panels: 4}
    - {family: howe-roof, panels: 4}
  loads:
    - {point: P, at: bottom}
    - one_of: [{point: Q, at: top}, {point: Q, at: top-left, way: right}]
  pick: {first: {at: A}, second: {at: A}, third: diagonals, fourth: [top-chord, bottom-chord]}
statement: The truss is pin-jointed, and is loaded only at its joints. Use the method of joints.
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  N1: {ask: "Find the force in bar {{ first }}.", answer: N(first)}
  N2: {ask: "Find the force in bar {{ second }}.", answer: N(second)}
  N3: {ask: "Find the force in bar {{ third }}.", answer: N(third)}
  N4: {ask: "Find the force in bar {{ fourth }}.", answer: N(fourth)}
hint: Find the reactions, then start at a joint where only two bar forces are unknown.
