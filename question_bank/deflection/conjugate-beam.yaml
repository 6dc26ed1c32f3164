title: The conjugate beam
level: 2
parameters:
  a: {from: 3, to: 7, step: 0.5, unit: m, us: {from: 10, to: 24}}
  b: {from: 2, to: 4, step: 0.5, unit: m, us: {from: 6, to: 13}}
  P: {from: 10, to: 60, step: 2, unit: kN, us: {from: 3, to: 14, step: 0.5}}
  Q: {from: 6, to: 24, step: 1, unit: kN, us: {from: 1.5, to: 6, step: 0.25}}
  w: {from: 4, to: 16, step: 1, unit: kN/m, us: {from: 0.4, to: 1.4, step: 0.1}}
layout: {kind: beam}
one_of:
  - layout: {joints: {A: pin, B: roller, C: free}, spans: [a, b], loads: [{point: Q, at: C}, {maybe: 50%, point: P, span: AB, name: D}]}
    parameters: {first: {choose: [B]}, second: {choose: [A, C]}, hogging: {choose: [B]}, turning: {choose: [A, B]}, moving: {choose: [C]}}
  - layout: {joints: {A: free, B: pin, C: roller}, spans: [b, a], loads: [{point: Q, at: A}, {maybe: 50%, uniform: w, span: BC}]}
    parameters: {first: {choose: [B]}, second: {choose: [A, C]}, hogging: {choose: [B]}, turning: {choose: [B, C]}, moving: {choose: [A]}}
  - layout: {joints: {A: fixed, B: free, C: free}, spans: [a, b], loads: [{point: Q, at: C}, {one_of: [{point: P, at: B}, {uniform: w, span: AB}]}]}
    parameters: {first: {choose: [A]}, second: {choose: [C]}, hogging: {choose: [A]}, turning: {choose: [B]}, moving: {choose: [C]}}
  - layout: {joints: {A: fixed, B: hinge, C: roller}, spans: [b, a], loads: [{one_of: [{point: P, span: BC, name: D}, {uniform: w, span: BC}]}]}
    parameters: {first: {choose: [B]}, second: {choose: [A, C]}, hogging: {choose: [A]}, turning: {choose: [C]}, moving: {choose: [B]}}
statement: Use the conjugate-beam method. Ignore the beam's own weight.
method: conjugate-beam
parts:
  S1:
    ask: "What does the conjugate beam have at {{ first }}?"
    weight: 0.5
    choices: {a free end: "conjugate(first, free) == 1", a pin or a roller: "conjugate(first, simple) == 1",
              a fixed end: "conjugate(first, fixed) == 1", an unsupported hinge: "conjugate(first, hinge) == 1"}
  S2:
    ask: "What does it have at {{ second }}?"
    weight: 0.5
    choices: {a free end: "conjugate(second, free) == 1", a pin or a roller: "conjugate(second, simple) == 1",
              a fixed end: "conjugate(second, fixed) == 1", an unsupported hinge: "conjugate(second, hinge) == 1"}
  M: {ask: "Find the real beam's bending moment at {{ hogging }}.", answer: M(hogging)}
  theta: {ask: "Find the real beam's rotation at {{ turning }}.", answer: EIrz(turning)}
  v: {ask: "Find its deflection at {{ moving }}.", answer: EIuy(moving), weight: 2}
hint: The conjugate beam's shear is the real beam's slope, and its moment is the real beam's deflection.
