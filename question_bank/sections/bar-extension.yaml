title: Stepped bar under load and heat
level: 1
parameters:
  L1: {from: 1, to: 2.4, step: 0.2, unit: m, us: {from: 40, to: 96, step: 4, unit: in}}
  L2: {from: 1, to: 2.4, step: 0.2, unit: m, us: {from: 40, to: 96, step: 4, unit: in}}
  d1: {from: 32, to: 50, step: 2, unit: mm, us: {from: 1.25, to: 2, step: 0.125}}
  d2: {from: 18, to: 28, step: 2, unit: mm, us: {from: 0.75, to: 1.125, step: 0.125}}
  P: {from: 20, to: 90, step: 5, unit: kN, us: {from: 5, to: 20}}
  Q: {from: 10, to: 40, step: 2, unit: kN, us: {from: 2, to: 9, step: 0.5}}
  T: {from: 20, to: 60, step: 5, unit: degC, us: {from: 40, to: 110, step: 10}}
  g: {from: 0.5, to: 1.5, step: 0.25, unit: mm, us: {from: 0.02, to: 0.06, step: 0.01}}
  Es: {choose: [200], unit: GPa, us: [29000]}
  Ea: {choose: [70], unit: GPa, us: [10000]}
  as: {choose: [1.2e-5], unit: 1/degC, us: [6.5e-6]}
  aa: {choose: [2.3e-5], unit: 1/degC, us: [1.3e-5]}
rod:
  segments: [{length: L1, diameter: d1, E: Ea, alpha: aa}, {length: L2, diameter: d2, E: Es, alpha: as}]
one_of:
  - rod: {dT: T, loads: {one_of: [{B: P, C: Q}, {B: -P, C: Q}]}}
    parts: {end: {ask: Find the change in length of the whole bar., answer: extension()}}
  - rod: {dT: -T, loads: {B: -P, C: Q}}
    parts: {end: {ask: Find the change in length of the whole bar., answer: extension()}}
  - rod: {dT: T, one_of: [{gap: g}, {end: fixed, loads: {B: -P}}]}
    require: [Rx(C) < -5 kN]
    parts: {end: {ask: Find the change in length of AB., answer: extension(AB)}}
require: [abs(stress(AB)) < Ea/700, abs(stress(BC)) < Es/900, abs(extension(AB)) > 0.8 mm]
statement: >-
  An aluminium bar AB and a steel bar BC, both solid and round, are joined end to end. They start free of stress, and
  the figure gives all that then acts on them, including their change of temperature. The supports are rigid, and the
  bars stay straight and elastic. Ignore their weight.
method: hookes-law
parts:
  N: {ask: Find the axial force in AB., answer: N(AB)}
  stress: {ask: Find the stress in BC., answer: stress(BC)}
  strain: {ask: "Find the total strain in AB, from force and temperature together, in millionths.", answer: strain(AB)}
hint: A change of temperature causes strain. It causes stress only if the bar is not free to move.
