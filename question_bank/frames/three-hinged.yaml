title: Three-hinged portal frame
level: 2
parameters:
  L: {from: 6, to: 12, step: 1, unit: m, us: {from: 20, to: 40, step: 2}}
  h: {from: 3, to: 6, step: 0.5, unit: m}
  d: {from: 1, to: 2.5, step: 0.5, unit: m}
  P: {from: 10, to: 60, step: 5, unit: kN}
  F: {from: 6, to: 30, step: 2, unit: kN}
  w: {from: 3, to: 15, step: 1, unit: kN/m, us: {from: 0.4, to: 1.6, step: 0.1}}
  q: {from: 2, to: 6, step: 0.5, unit: kN/m, us: {from: 0.15, to: 0.5, step: 0.05}}
layout:
  kind: portal
  span: L
  hinge: C
  one_of: [{height: h}, {height: h, rise: d}, {height: [h + d, h]}, {height: [h, h + d]}]
  loads:
    - one_of: [{uniform: w}, {uniform: w, span: BC}, {point: P}]
    - one_of: [{point: F, at: B, way: right}, {uniform: q, span: AB, way: right}]
statement: The frame is pinned at A and E and has a hinge at C. Its knees B and D are rigid. Ignore its own weight.
method: equilibrium
parts:
  VE: {ask: Find the vertical reaction at E., answer: Ry(E)}
  HE: {ask: Find the horizontal reaction at E., answer: Rx(E)}
  HA: {ask: Find the horizontal reaction at A., answer: Rx(A)}
  MB: {ask: Find the bending moment in the beam BC at the knee B., answer: "M(BC, 0)"}
  MD: {ask: Find the bending moment in the beam CD at the knee D., answer: "M(CD, length(CD))"}
hint: Take moments about A for the whole frame, and about the hinge C for the part CDE alone.
