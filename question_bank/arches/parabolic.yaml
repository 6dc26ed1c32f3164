title: Three-hinged parabolic arch
level: 2
parameters:
  L: {from: 16, to: 40, step: 4, unit: m, us: {from: 60, to: 140, step: 10}}
  h: {from: 4, to: 10, step: 0.5, unit: m}
  P: {from: 40, to: 200, step: 10, unit: kN}
  Q: {from: 30, to: 120, step: 10, unit: kN}
  w: {from: 6, to: 30, step: 2, unit: kN/m, us: {from: 0.5, to: 2.5, step: 0.25}}
require: [L/5 <= h <= L/3]
layout:
  kind: arch
  span: L
  rise: h
  loads:
    - one_of:
        - [{uniform: w, span: AC}]
        - [{uniform: w, span: CB}, {point: P, span: AC}]
        - [{uniform: w, span: AC}, {point: P, span: CB}]
        - [{point: P, span: AC}, {point: Q, span: CB}]
        - [{uniform: w}, {point: P}]
  sections: {S: }
statement: The arch is pinned at A and B and has a hinge at its crown C. Ignore its own weight.
method: equilibrium
parts:
  VA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  H: {ask: "Find the thrust, the horizontal reaction at A.", answer: Rx(A)}
  M: {ask: Find the bending moment at S., answer: M(S)}
  N: {ask: "Find the normal force at S, along the arch's tangent.", answer: N(S)}
  V: {ask: "Find the radial shear at S, across the arch's tangent.", answer: V(S)}
hint: The moment is that of a simple beam with the same span and loads, less the thrust times the arch's height there.
