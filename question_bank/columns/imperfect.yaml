title: Column with an initial bow
level: 3
parameters:
  L: {from: 3, to: 7, step: 0.25, unit: m, us: {from: 10, to: 23}}
  D: {from: 90, to: 170, step: 10, unit: mm, us: {from: 3.5, to: 7, step: 0.5}}
  k: {from: 20, to: 60, step: 10, unit: mm, us: {from: 1, to: 2.5, step: 0.5}}
  t: {choose: [6, 8, 10], unit: mm, us: [0.25, 0.3125, 0.375]}
  a: {from: 6, to: 20, unit: mm, us: {from: 0.25, to: 0.8, step: 0.05}}
  P: {from: 100, to: 700, step: 20, unit: kN, us: {from: 25, to: 160, step: 5}}
  E: {choose: [200, 210], unit: GPa, us: [29000, 30000]}
  fy: {choose: [235, 275, 355], unit: MPa, us: [36, 42, 50]}
column:
  length: L
  E: E
  yield: fy
  bow: a
  load: P
  section:
    one_of: [{kind: tube, diameter: D, wall: t}, {kind: box, width: D, depth: D + k, flange: t, web: t}]
require:
  - a < L/250 and critical_stress() < 1.6*fy
  - P > 0.25*critical_load() and P < 0.65*critical_load() and P < 0.9*perry_load()
statement: >-
  Before it is loaded, the pin-ended steel column is bowed in a half sine wave, by {{ a }} at mid-height. The bow is in
  the plane in which the column is weakest, and is drawn much too large. The load of {{ P }} acts through both pins.
method: perry
parts:
  Pcr: {ask: Find the Euler load of the same column if it were straight., answer: critical_load()}
  bow: {ask: "Under the load, how far is its middle from the line between the pins?", answer: loaded_bow()}
  stress: {ask: Find the greatest compressive stress under the load., answer: peak_stress()}
  eta:
    ask: Find Perry's factor $\eta = ac/r^2$. Here $a$ is the initial bow, $c$ the distance from the
      axis of bending to the farthest fibre, and $r$ the radius of gyration about that axis.
    answer: perry_factor()
  Py: {ask: At what load does the column first yield?, answer: perry_load()}
hint: The load acts on the whole bow, including what the load itself has added.
