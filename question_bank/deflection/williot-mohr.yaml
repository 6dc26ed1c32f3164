title: The Williot-Mohr diagram
level: 3
parameters:
  b: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h: {from: 2, to: 4, step: 0.25, unit: m, us: {from: 7, to: 13}}
  P: {from: 60, to: 160, step: 5, unit: kN, us: {from: 14, to: 36}}
  Q: {from: 20, to: 60, step: 5, unit: kN, us: {from: 5, to: 14}}
  E: 200 GPa
  A: {from: 600, to: 1400, step: 100, unit: mm^2, us: {from: 1, to: 2.2, step: 0.2}}
layout:
  kind: truss
  panel: b
  height: h
  one_of:
    - {family: pratt, panels: 2, loads: [{point: P, at: B}, {point: Q, at: D, way: right}], pick: {bar: [AD, CD]}}
    - {family: warren, panels: 2, loads: [{point: P, at: B}, {point: Q, at: D, way: right}], pick: {bar: [AD, BD]}}
    - {family: warren, panels: 2, loads: [{point: P, at: [D, E]}], pick: {bar: [AD, BD]}}
structure: {EA: E*A}
figure: {hide: [stiffness]}
statement: >-
  The truss is pin-jointed, and every bar has $E$ = {{ E }} and the area {{ A }}. Draw its Williot diagram, holding the
  joint A still and the bar AB horizontal, and then apply Mohr's correction. Use the diagram's geometry to calculate
  each answer, as a reading from the drawing will not be close enough.
method: williot-mohr
parts:
  e: {ask: "Find the change in length of {{ bar }}.", answer: stretch(bar)}
  vC: {ask: "Find the vertical displacement of the roller C in the Williot diagram, before the correction.", answer: "uy_held(C, AB)", weight: 2}
  turn: {ask: Find the rotation of the whole truss about A that brings C back onto its track., answer: "rz(AB, 0)", weight: 0.5}
  uD: {ask: Find the true horizontal displacement of D., answer: ux(D)}
  vD: {ask: Find the true vertical displacement of D., answer: uy(D)}
hint: A bar's far end moves along the bar by its change of length, and square to the bar by an amount that is not yet known.
