title: Three-hinged circular arch
level: 3
parameters:
  L: {from: 12, to: 32, step: 2, unit: m, us: {from: 40, to: 100, step: 10}}
  P: {from: 40, to: 200, step: 10, unit: kN}
  Q: {from: 20, to: 80, step: 5, unit: kN}
  w: {from: 6, to: 30, step: 1, unit: kN/m, us: {from: 0.5, to: 2.5, step: 0.1}}
  one_of:
    - {h: L/2, theta: {choose: [15, 20, 25, 30, 35], unit: deg}}
    - h: {from: L/4, to: 0.4*L, step: 0.5, unit: m, us: {from: 0.3*L, to: 0.4*L, step: 1}}
      theta: {choose: [15, 20, 25], unit: deg}
layout:
  kind: arch
  shape: circle
  span: L
  rise: h
  angles: {S: theta}
  loads:
    - one_of:
        - [{uniform: w}]
        - [{uniform: w, span: CB}]
        - [{point: P, span: CB}]
        - [{point: P, at: C}, {point: Q, span: CB}]
        - [{uniform: w, span: CB}, {point: Q, at: C}]
statement: >
  The circular arch is pinned at A and B and has a hinge at its crown C. The radius to the section S makes an angle of
  {{ theta }} with the vertical. Ignore the arch's own weight.
method: arch
parts:
  VA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  H: {ask: "Find the thrust, the horizontal reaction at A.", answer: Rx(A)}
  M: {ask: Find the bending moment at S., answer: M(S)}
  N: {ask: "Find the normal force at S, along the arch's tangent.", answer: N(S)}
  V: {ask: "Find the radial shear at S, along the radius.", answer: V(S)}
  xp: {ask: "How far from A, horizontally, is the hogging moment in AC greatest?", answer: Mmin_at(AC)}
  Mp: {ask: Find the bending moment there., answer: Mmin(AC)}
hint: Find the radius first. The tangent at S is as steep as the radius to S is far from the vertical.
