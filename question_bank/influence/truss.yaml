title: Influence lines of a truss
level: 3
parameters:
  b: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 10, to: 20, step: 2}}
  h: {from: 0.8*b, to: 1.4*b, step: 0.4, unit: m, us: {from: 0.8*b, to: 1.4*b, step: 2}}
  w: {from: 10, to: 40, step: 1, unit: kN/m, us: {from: 0.7, to: 2.8, step: 0.1}}
  P: {from: 60, to: 200, step: 10, unit: kN, us: {from: 14, to: 44, step: 2}}
layout:
  kind: truss
  panel: b
  height: h
  one_of:
    - {family: pratt, panels: 6, cut: [2, 3, 4, 5]}
    - {family: pratt, panels: 5, cut: [2, 4]}
    - {family: howe, panels: 6, cut: [2, 3, 4, 5]}
    - {family: warren, panels: 4, cut: [2, 3]}
    - {family: warren, panels: 5, cut: [2, 4]}
    - {family: parker, panels: 6, cut: [2, 5]}      # where the top chord slopes
moving: {uniform: w, point: P}
statement: >-
  The truss is pin-jointed, and its deck is on the bottom chord. A live load of {{ w }} may cover any parts of the deck,
  and a live point load of {{ P }} may stand anywhere on it. Ignore dead load.
method: truss-lines
parts:
  N: {ask: "Find the force in the top chord {{ cut_top }}, with both loads placed for the most compression.", answer: least(N(cut_top))}
  line: {ask: "Draw the influence line for the force in the diagonal {{ cut_web }}.", influence: N(cut_web)}
  x: {ask: "How far from A does that line cross zero?", answer: neutral_point(N(cut_web))}
  T: {ask: "Find the force in {{ cut_web }}, with both loads placed for the most tension.", answer: greatest(N(cut_web))}
  C: {ask: Find it with both loads placed for the most compression., answer: least(N(cut_web))}
hint: Use the method of sections, with the unit load at the joint on each side of the cut in turn.
