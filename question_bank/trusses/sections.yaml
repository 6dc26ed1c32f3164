title: Three bars by the method of sections
level: 2
parameters:
  b: {from: 3, to: 4.5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h: {from: 3.2, to: 5.2, step: 0.4, unit: m, us: {from: 10, to: 18, step: 2}}
  P: {from: 30, to: 120, step: 5, unit: kN}
  Q: {from: 20, to: 90, step: 5, unit: kN}
  H: {from: 12, to: 48, step: 4, unit: kN}
layout:
  kind: truss
  panel: b
  height: h
  one_of:
    - {family: pratt, panels: 6, cut: any}
    - {family: howe, panels: 5, cut: any}
    - {family: warren, panels: 4, cut: [2, 3]}
    - {family: parker, panels: 6, cut: [2, 5]}      # where the top chord slopes
    - {family: k, panels: 6, cut: any}
  loads:
    - {point: P, at: bottom}
    - {point: Q, at: bottom}
    - {point: H, at: top-left, way: right, maybe: 0.3}
statement: The truss is pin-jointed, and is loaded only at its joints. Use the method of sections.
method: sections
parts:
  R: {ask: "Find the vertical reaction at {{ cut_support }}.", answer: Ry(cut_support)}
  N1: {ask: "Find the force in the top chord {{ cut_top }}.", answer: N(cut_top)}
  N2: {ask: "Find the force in the diagonal {{ cut_web }}.", answer: N(cut_web)}
  N3: {ask: "Find the force in the bottom chord {{ cut_bottom }}.", answer: N(cut_bottom)}
hint: Cut the truss in two through the bar that you want. Take moments about a point where the other cut bars meet.
