title: A truss's displacement by virtual work
level: 2
parameters:
  b: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h: {from: 2, to: 4, step: 0.25, unit: m, us: {from: 7, to: 13}}
  P: {from: 30, to: 120, step: 5, unit: kN, us: {from: 8, to: 28}}
  Q: {from: 10, to: 50, step: 5, unit: kN, us: {from: 3, to: 12}}
  E: 200 GPa
  A: {from: 800, to: 2000, step: 100, unit: mm^2, us: {from: 1.25, to: 3, step: 0.25}}
  k: {choose: [1.5, 2]}
layout:
  kind: truss
  panel: b
  height: h
  one_of:
    - {family: warren, panels: 2, pick: {joint: B, bar: [AD, BD, BE, CE]}, loads: [{point: P, at: B}, {point: Q, at: D, way: right}]}
    - {family: warren, panels: 2, pick: {joint: [D, E], bar: [AD, BD, BE]}, loads: [{point: P, at: top}, {point: Q, at: B}]}
    - {family: pratt, panels: 2, pick: {joint: B, bar: [AD, CD]}, loads: [{point: P, at: B}, {point: Q, at: D, way: right}]}
    - {family: pratt, panels: 3, pick: {joint: [B, C], bar: [AE, CE, DF]}, loads: [{point: P, at: bottom}, {point: Q, at: E, way: right}]}
    - {family: cantilever, panels: 2, pick: {joint: C, bar: [CE, BD]}, loads: [{point: Q, at: C}, {point: P, at: B}]}
structure: {EA: E*A, bars: {AB: {EA: k*E*A}, BC: {EA: k*E*A}}}
figure: {hide: [stiffness]}
statement: >-
  The truss is pin-jointed, and every bar has $E$ = {{ E }}. AB and BC have the area {{ k*A | mm^2 }}, and the other bars
  {{ A }}. Use the unit-load method, with a downward unit load at {{ joint }}.
method: unit-load
parts:
  N: {ask: "Find the force $N$ in {{ bar }} under the real loads.", answer: N(bar)}
  unit: {ask: "Find the force $n$ in {{ bar }}, per unit of the unit load.", answer: "N_unit(bar, joint, down)", weight: 0.5}
  share: {ask: "Find the term $nNL/EA$ of {{ bar }}, with the sign that $n$ and $N$ give it.", answer: "-uy_from(joint, bar)", sign: none}
  v: {ask: "Find the vertical displacement of {{ joint }}. Note which way is positive.", answer: uy(joint), weight: 2}
hint: Make a table with a row for each bar, and columns for $N$, $n$, $L$, $EA$ and $nNL/EA$.
