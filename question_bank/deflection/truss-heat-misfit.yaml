title: Temperature, lack of fit and camber
level: 2
parameters:
  b: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h: {from: 2, to: 4, step: 0.25, unit: m, us: {from: 7, to: 13}}
  T: {from: 20, to: 45, step: 5, unit: degC, us: {from: 40, to: 80, step: 10}}
  warm: {choose: [1, -1]}
  alpha: {value: 1.2e-5/degC, us: 6.5e-6/degF}
  e: {from: 3, to: 9, step: 1, unit: mm, us: {from: 0.1, to: 0.35, step: 0.05}}
  long: {choose: [1, -1]}
  c: {from: 10, to: 25, step: 5, unit: mm, us: {from: 0.5, to: 1, step: 0.25}}
layout: {kind: truss, panel: b, height: h}
one_of:
  - layout: {family: warren, panels: 2, pick: {joint: B}}
    parameters: {hot: {choose: [AB]}, next: {choose: [BC]}, wrong: {choose: [AD, BD, BE]}, fix: {choose: [DE]}}
  - layout: {family: warren, panels: 3, pick: {joint: [B, C]}}
    parameters: {hot: {choose: [EF]}, next: {choose: [FG]}, wrong: {choose: [AE, BF, CG]}, fix: {choose: [BC]}}
  - layout: {family: pratt, panels: 3, pick: {joint: [B, C]}}
    parameters: {hot: {choose: [AE]}, next: {choose: [DF]}, wrong: {choose: [AB, CE, CD]}, fix: {choose: [EF]}}
  - layout: {family: howe, panels: 4, pick: {joint: [B, C]}}
    parameters: {hot: {choose: [FG]}, next: {choose: [GH]}, wrong: {choose: [AF, BG, DG]}, fix: {choose: [BC, CD]}}
  - layout: {family: cantilever, panels: 2, pick: {joint: C}}
    parameters: {hot: {choose: [DE]}, next: {choose: [CE]}, wrong: {choose: [BD, BC]}, fix: {choose: [AB]}}
structure:
  loads:
    - {member: hot, dT: warm*T, alpha: alpha}
    - {member: next, dT: warm*T, alpha: alpha}
    - {member: wrong, misfit: long*e}
figure: {hide: [stiffness]}
statement: >-
  The pin-jointed truss carries no load. Two of its bars change temperature, and one was made the wrong length, as the
  figure says. Use the unit-load method, with a downward unit load at {{ joint }}.
method: unit-load
parts:
  e: {ask: "Find the change in length of {{ hot }}.", answer: stretch(hot)}
  n: {ask: "Find the force $n$ in {{ wrong }}, per unit of the unit load.", answer: "N_unit(wrong, joint, down)"}
  v: {ask: "Find the vertical displacement of {{ joint }} from both causes together.", answer: uy(joint), weight: 2}
  fit:
    ask: >-
      With both causes still acting, {{ joint }} is to stand {{ c }} above its place in the figure. By how much must
      {{ fix }} be made too long or too short?
    answer: camber(joint, fix, c)
hint: The truss is determinate, so these changes of length cause no force. Each moves the joint by $n$ times the change.
