title: Tied arch
level: 2
parameters:
  L: {from: 16, to: 40, step: 4, unit: m, us: {from: 60, to: 140, step: 10}}
  h: {from: L/4 - 0.5 m, to: L/4 + 2 m, step: 0.5, unit: m, us: {from: L/5, to: 0.3*L, step: 1}}
  P: {from: 80, to: 240, step: 10, unit: kN}
  Q: {from: 20, to: 70, step: 5, unit: kN}
  w: {from: 6, to: 24, step: 2, unit: kN/m, us: {from: 0.5, to: 2, step: 0.25}}
  g: {from: 2, to: 8, step: 1, unit: kN/m, us: {from: 0.2, to: 0.6, step: 0.1}}
layout:
  kind: arch
  span: L
  rise: h
  tie: true
  one_of: [{supports: [pin, roller]}, {supports: [roller, pin]}]
  loads:
    - one_of:
        - [{uniform: w, span: AC}]
        - [{uniform: w, span: CB}, {point: Q, span: AC}]
        - [{point: P, span: AC}, {point: Q, span: CB}]
        - [{uniform: g}, {point: P}]
  sections: {S: }
statement: >
  The parabolic rib has a hinge at its crown C, and a straight tie joins its ends A and B. It rests on a pin at
  {{ the_pin }} and a roller at {{ the_roller }}. Ignore its own weight.
method: arch
parts:
  VA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  T: {ask: Find the force in the tie AB., answer: N(AB)}
  M: {ask: Find the bending moment in the rib at S., answer: M(S)}
  N: {ask: "Find the normal force in the rib at S, along its tangent.", answer: N(S)}
hint: A roller gives no thrust, so the tie does the work of the abutments. Cut through the hinge and the tie.
