title: Symmetric and antisymmetric parts of a load
level: 2
parameters:
  b: {from: 2.5, to: 4.5, step: 0.5, unit: m, us: {from: 8, to: 14, step: 2}}
  h: {from: 2.4, to: 4, step: 0.4, unit: m, us: {from: 8, to: 13, step: 1}}
  P: {from: 50, to: 120, step: 2, unit: kN, us: {from: 12, to: 30, step: 1}}
  Q: {from: 10, to: 36, step: 2, unit: kN, us: {from: 2, to: 9, step: 1}}
  W: {from: 20, to: 60, step: 10, unit: kN, us: {from: 4, to: 12, step: 2}}
layout:
  kind: truss
  panel: b
  height: h
  one_of:
    - {family: pratt, panels: 4, pick: {near: B, bar: BC, twin: CD}, loads: [{point: P, at: B}, {point: Q, at: D}]}
    - {family: warren, panels: 3, pick: {near: B, bar: BE, twin: CG}, loads: [{point: P, at: B}, {point: Q, at: C}]}
    - family: howe
      panels: 4
      pick: {near: F, bar: FG, twin: GH}
      loads: [{point: P, at: F}, {point: Q, at: H}, {point: W, at: C}]
    - family: pratt
      panels: 6
      pick: {near: C, bar: CH, twin: EM}
      loads: [{point: P, at: C}, {point: Q, at: E}, {point: W, at: D, maybe: 0.5}]
statement: >
  The pin-jointed truss is symmetric about the vertical line through its middle, but its load is not. Split the load
  into a symmetric part and an antisymmetric part, which add up to it.
method: symmetry
parts:
  Ps: {ask: "Find the size of the load at {{ near }} in the symmetric part.", answer: abs(Py_sym(near))}
  Pa: {ask: "Find the size of the load at {{ near }} in the antisymmetric part.", answer: abs(Py_anti(near))}
  Ns: {ask: "Find the force in bar {{ bar }} under the symmetric part.", answer: N_sym(bar), weight: 2}
  Na: {ask: "Find the force in bar {{ bar }} under the antisymmetric part.", answer: N_anti(bar), weight: 2}
  Nm: {ask: "Find the force in its mirror image, bar {{ twin }}, under the whole load.", answer: N(twin)}
hint: Pair each loaded joint with its mirror image. Each part then needs only one half of the truss to be worked.
