title: Three-hinged portal frame
level: 2
parameters:
  L: {from: 8, to: 14, step: 1, unit: m, us: {from: 26, to: 46, step: 2}}
  h: {from: 3, to: 5, step: 0.5, unit: m}
  d: {from: 1.5, to: 2.5, step: 0.5, unit: m}
  P: {from: 40, to: 100, step: 5, unit: kN}
  F: {from: 6, to: 24, step: 2, unit: kN}
  w: {from: 6, to: 18, step: 1, unit: kN/m, us: {from: 0.5, to: 1.6, step: 0.1}}
  q: {from: 2, to: 5, step: 0.5, unit: kN/m, us: {from: 0.15, to: 0.4, step: 0.05}}
layout:
  kind: portal
  span: L
  hinge: C
  one_of:
    - {height: h}
    - {height: h, ridge: L/2 - d}
    - {height: h, rise: d}
    - {height: [h + d, h]}
    - {height: [h, h + d]}
  loads:
    - one_of: [{uniform: w}, {uniform: w, span: CD}, {point: P, span: CD}]
    - one_of: [{point: F, at: B, way: right}, {uniform: q, span: AB, way: right}]
statement: The frame is pinned at A and E and has a hinge at C. Its knees B and D are rigid. Ignore its own weight.
method: equilibrium
parts:
  VE: {ask: Find the vertical reaction at E., answer: Ry(E)}
  HE: {ask: Find the horizontal reaction at E., answer: Rx(E)}
  HA: {ask: Find the horizontal reaction at A., answer: Rx(A)}
  MB: {ask: Find the bending moment in BC at the knee B., answer: "M(BC, 0)"}
  MD: {ask: Find the bending moment in CD at the knee D., answer: "M(CD, length(CD))"}
hint: Take moments about A for the whole frame, and about the hinge C for the part CDE alone.
