title: Line of thrust in a masonry arch
level: 3
parameters:
  L: {from: 4, to: 8, step: 1, unit: m, us: {from: 14, to: 26, step: 2}}
  h: {from: 0.2*L + 0.1 m, to: 0.28*L, step: 0.1, unit: m, us: {from: L/4 - 0.5 ft, to: L/4 + 0.5 ft, step: 0.5}}
  t: {from: 0.1*L - 0.1 m, to: 0.13*L, step: 0.05, unit: m, us: {from: L/8 - 0.75 ft, to: 0.14*L, step: 0.25}}
  e: {from: 0.1*L + 0.1 m, to: 0.2*L, step: 0.1, unit: m, us: {from: L/4 - 2 ft, to: 0.2*L, step: 0.5}}
  P: {from: 100, to: 400, step: 10, unit: kN}
one_of:
  - {parameters: {far: {choose: [B]}}, layout: {loads: [{point: P, span: AC, at: L/2 - e}]}}
  - {parameters: {far: {choose: [A]}}, layout: {loads: [{point: P, span: CB, at: e}]}}
layout: {kind: arch, shape: circle, span: L, rise: h, hinge: false, supports: [fixed, fixed]}
require: ["abs(thrust_offset(t, far) - t) > 0.08*t", "0.3*t < thrust_offset(t, far) < 3*t"]
figure: {depth: t}
statement: |
  A circular masonry ring, {{ t }} deep, carries a load of {{ P }} on its outer face, the extrados. Its joints are
  radial, including those at A and B, where it bears on rigid abutments. C only marks the crown.
  Ignore the weight of the ring and of any fill. The joints carry no tension, but the masonry neither crushes nor
  slides. So the ring holds the load if, and only if, some line of thrust lies within its full depth at every joint.

  Consider every line of thrust that passes at or below the point where the load meets the extrados, and nowhere drops
  below the inner face, the intrados. Of those, take the one with the least horizontal thrust.
method: thrust-line
parts:
  H: {ask: Find that least horizontal thrust., answer: least_thrust(t), sign: size}
  V: {ask: "Find the upward component of the reaction at {{ far }}.", answer: "thrust_reaction(t, far)", sign: size}
  d:
    ask: Along the joint at {{ far }}, extended if need be, how far is this line of thrust from the intrados?
    answer: thrust_offset(t, far)
  holds:
    ask: Does the ring hold the load?
    choices: {It holds: "thrust_offset(t, far) <= t", It collapses: "thrust_offset(t, far) > t"}
hint: Between loads a line of thrust is straight. Sketch the ring, and fit two straight lines that meet under the load.
