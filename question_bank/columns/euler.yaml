title: Euler load of a column
level: 2
parameters:
  L: {from: 3, to: 9, step: 0.25, unit: m, us: {from: 10, to: 30}}
  b: {from: 60, to: 140, step: 10, unit: mm, us: {from: 2.5, to: 5.5, step: 0.5}}
  h: {from: 120, to: 220, step: 10, unit: mm, us: {from: 5, to: 9, step: 0.5}}
  t: {choose: [8, 10, 12], unit: mm, us: [0.375, 0.5]}
  w: {choose: [6, 8], unit: mm, us: [0.25, 0.3125]}
  E: {choose: [200, 210], unit: GPa, us: [29000, 30000]}
column:
  length: L
  E: E
  section:
    width: b
    depth: h
    one_of: [{kind: I, flange: t, web: w}, {kind: box, flange: w, web: w}]
one_of:
  - parameters: {ends: {choose: [fixed-pinned, fixed-fixed, fixed-free, fixed-guided, pinned-pinned]}}
    column: {ends: ends}
    parts:
      I: {ask: Find the second moment of area about the axis that governs buckling., answer: Iy()}
      Le: {when: "abs(effective_length()/L - 1) > 0.1", ask: Find the effective length., answer: effective_length()}
      P: {ask: Find the critical load., answer: critical_load()}
      stress: {ask: Find the mean stress at that load., answer: critical_stress()}
  - column:
      one_of: [{braces: {y: 1}}, {ends: {x: pinned-pinned, y: fixed-fixed}}, {ends: {x: fixed-free, y: fixed-pinned}}]
    require: [abs(ln(critical_load(x)/critical_load(y))) > 0.1]
    parts:
      I: {ask: Find the second moment of area about the $y$ axis., answer: Iy()}
      Px: {ask: Find the critical load for buckling about $x$., answer: critical_load(x)}
      Py: {ask: Find the critical load for buckling about $y$., answer: critical_load(y)}
      stress: {ask: Find the mean stress at which the column buckles., answer: critical_stress()}
require: [h > 1.4*b, critical_stress() < E/900, slenderness() < 220]
statement: >-
  The straight steel column carries a load along its axis, and stays elastic. It may buckle about either axis of its
  section, and is held as noted under the figure. Use the theoretical effective lengths.
method: euler
hint: A column buckles about the axis with the lower critical load, which depends on both $I$ and the effective length.
