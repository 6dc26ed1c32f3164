title: A cable under a uniform load
level: 2
parameters:
  L: {from: 40, to: 200, step: 5, unit: m, us: {from: 140, to: 660, step: 20}}
  w: {from: 4, to: 30, step: 1, unit: kN/m, us: {from: 0.3, to: 2, step: 0.1}}
one_of:
  - parameters:
      d: {from: L/10, to: L/7.5, step: 0.5, unit: m, us: {from: L/10, to: L/7.5, step: 1}}
      r: 0*L
  - parameters:
      d: {from: L/16, to: L/11, step: 0.5, unit: m, us: {from: L/16, to: L/11, step: 1}}
      r: {from: L/20, to: L/12, step: 0.5, unit: m, us: {from: L/20, to: L/12, step: 1}}
  - parameters:
      d: {from: L/7.5, to: L/6, step: 0.5, unit: m, us: {from: L/7.5, to: L/6, step: 1}}
      r: {from: -L/12, to: -L/20, step: 0.5, unit: m, us: {from: -L/12, to: -L/20, step: 1}}
cable: {span: L, rise: r, dip: d, loads: [{uniform: w}]}
statement: >-
  The cable carries {{ w }} along the whole of its horizontal span, and so hangs as a parabola. Ignore its own weight
  and its stretch.
method: parabola
parts:
  x: {when: abs(r) > 0*L, ask: "How far from A, horizontally, is the lowest point?", answer: lowest_at()}
  H: {ask: Find the horizontal component of the cable's tension., answer: H()}
  T: {ask: Find the greatest tension in the cable., answer: Tmax()}
  S:
    ask: Find the cable's length. Use either the exact length of a parabola or the two-term series for a shallow one.
    answer: cable_length()
    tolerance: 0.5%     # the series is within 0.3% on every cable here
hint: The tension is least at the lowest point, and greatest where the cable is steepest.
