title: Zero-force bars
level: 1
parameters:
  b: {from: 2.5, to: 4, step: 0.5, unit: m, us: {from: 8, to: 12, step: 2}}
  h: {from: 2.4, to: 4, step: 0.4, unit: m, us: {from: 8, to: 12, step: 2}}
  P: {from: 10, to: 80, step: 5, unit: kN}
  Q: {from: 6, to: 40, step: 2, unit: kN}
layout:
  kind: truss
  panel: b
  height: h
  one_of:
    - {family: pratt, panels: 6, pick: {bar: [HJ, JK, KL, LM]}, loads: [{point: P, at: bottom}]}
    - {family: parker, panels: 6, pick: {bar: [HJ, LM]}, loads: [{point: P, at: bottom}]}
    - {family: howe-roof, panels: 6, height: 1.5*h, pick: {bar: [JK, KL]}, loads: [{point: P, at: [C, D, E, K]}]}
    - {family: pratt-roof, panels: 6, height: 1.5*h, pick: {bar: [BC, EF]}, loads: [{point: P, at: [C, D, E, K]}]}
    - {family: fan, panel: 2*b, height: 1.5*h, pick: {bar: [FG, GH]}, loads: [{point: P, at: [B, C, G]}]}
    - {family: cantilever, panels: 4, pick: {bar: [BF, AB]}, loads: [{point: P, at: [C, D, H, J]}]}
  loads:
    - one_of: [{point: Q, at: top}, {point: Q, at: bottom}, {point: Q, at: top, way: right}]
statement: The truss is pin-jointed, and carries only the loads shown. Ignore its own weight.
method: [inspection, sections, joints]
parts:
  zero: {ask: "By inspection, find every bar that carries no force.", select: zero_force(each) == 1, weight: 2}
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  N: {ask: "Find the force in bar {{ bar }}.", answer: N(bar)}
hint: Start with the joints that have no load and no support, and only two or three bars.
