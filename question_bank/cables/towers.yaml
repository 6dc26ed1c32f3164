title: Towers and backstays
level: 2
parameters:
  L: {from: 60, to: 160, step: 5, unit: m, us: {from: 200, to: 520, step: 20}}
  d: {from: L/10, to: L/7, step: 0.5, unit: m, us: {from: L/10, to: L/7, step: 2}}
  h: {from: 0.2*L, to: 0.25*L, step: 1, unit: m, us: {from: 0.2*L, to: 0.25*L, step: 2}}
  w: {from: 4, to: 30, step: 1, unit: kN/m, us: {from: 0.3, to: 2, step: 0.1}}
  alpha: {choose: [40, 50, 55, 60], unit: deg}
  beta: {choose: [35, 40, 50, 55], unit: deg}
one_of:
  - parameters: {P: {choose: [A]}, Q: {choose: [B]}}
    cable: {towers: {A: {top: pulley, backstay: alpha, height: h}, B: {top: saddle, backstay: beta, height: h}}}
  - parameters: {P: {choose: [B]}, Q: {choose: [A]}}
    cable: {towers: {A: {top: saddle, backstay: beta, height: h}, B: {top: pulley, backstay: alpha, height: h}}}
cable: {span: L, dip: d, loads: [{uniform: w}]}
statement: >-
  The cable carries {{ w }} along the whole of its horizontal span. At {{ P }} it runs over a smooth pulley. At {{ Q }}
  it is clamped to a saddle on rollers. The backstays are straight. Ignore the weight of the cable and the towers.
method: [parabola, towers]
parts:
  H: {ask: Find the horizontal component of the main cable's tension., answer: H()}
  Sp: {ask: "Find the tension in the backstay at the pulley {{ P }}.", answer: backstay(P)}
  Np: {ask: "Find the downward force on the tower at {{ P }}.", answer: tower_down(P)}
  Fp: {ask: "Find the horizontal force on the tower at {{ P }}.", answer: tower_across(P)}
  Ss: {ask: "Find the tension in the backstay at the saddle {{ Q }}.", answer: backstay(Q)}
  Ns: {ask: "Find the downward force on the tower at {{ Q }}.", answer: tower_down(Q)}
hint: A pulley makes the two tensions equal. A saddle on rollers makes their horizontal components equal.
