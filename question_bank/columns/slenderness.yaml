title: Yield or buckling
level: 2
parameters:
  L: {from: 1.5, to: 7, step: 0.25, unit: m, us: {from: 5, to: 23}}
  D: {from: 80, to: 170, step: 10, unit: mm, us: {from: 3, to: 7, step: 0.5}}
  k: {from: 20, to: 60, step: 10, unit: mm, us: {from: 1, to: 2.5, step: 0.5}}
  t: {choose: [5, 6, 8, 10], unit: mm, us: [0.25, 0.3125, 0.375]}
  ends: {choose: [fixed-pinned, fixed-fixed, fixed-free, pinned-pinned]}
  one_of:
    - metal: {choose: [steel]}
      E: {choose: [200, 210], unit: GPa, us: [29000, 30000]}
      fy: {choose: [235, 275, 355, 420, 460], unit: MPa, us: [36, 42, 46, 50, 65]}
    - metal: {choose: [aluminium]}
      E: {choose: [70], unit: GPa, us: [10000]}
      fy: {choose: [110, 150, 190, 240], unit: MPa, us: [16, 21, 25, 35]}
column:
  length: L
  E: E
  yield: fy
  ends: ends
  section:
    one_of: [{kind: tube, diameter: D, wall: t}, {kind: box, width: D, depth: D + k, flange: t, web: t}]
require: [abs(ln(critical_stress()/fy)) > 0.15, critical_stress() < 4*fy, critical_stress() > fy/4]
statement: >-
  The {{ metal }} column is perfectly straight, and is held in the same way in every direction. Its load acts along its
  axis. The metal is elastic up to its yield stress, and can carry no more. Use the theoretical effective length.
method: euler
parts:
  r: {ask: Find the least radius of gyration., answer: gyration_radius()}
  slenderness: {ask: "Find the slenderness, which is the effective length over that radius.", answer: slenderness()}
  mode:
    ask: How does the column fail?
    choices: {It buckles: critical_stress() < fy, It yields: critical_stress() > fy}
    weight: 0.5
  P: {ask: Find the load at which it fails., answer: failure_load()}
  change:
    ask: With the same section and ends, at what length would it yield and buckle at once?
    answer: changeover_length()
hint: Compare the stress at which it would buckle with the stress at which it would yield. The lower one governs.
