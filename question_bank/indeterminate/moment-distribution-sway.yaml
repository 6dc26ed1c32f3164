title: Swaying portal by moment distribution
level: 3
parameters:
  L: {from: 5, to: 9, step: 1, unit: m, us: {from: 16, to: 30, step: 2}}
  h: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h2: {from: 4, to: 6, step: 0.5, unit: m, us: {from: 14, to: 20, step: 2}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  H: {from: 12, to: 40, step: 2, unit: kN, us: {from: 3, to: 9, step: 0.5}}
  p: {from: 4, to: 10, step: 1, unit: kN/m, us: {from: 0.3, to: 0.8, step: 0.1}}
  k: {choose: [1.5, 2, 3]}
structure: {nodes: {A: [0, 0], B: [0, h], C: [L, h]}, members: {AB: {}, BC: {EI: k}, CD: {}}}
one_of:
  - structure: {nodes: {D: [L, 0]}, supports: {A: fixed, D: fixed}}
    layout: {loads: [{point: P, span: BC}]}
  - structure: {nodes: {D: [L, h - h2]}, supports: {A: fixed, D: fixed}}
    layout: {loads: [{one_of: [{uniform: w, span: BC}, {point: P, span: BC}]}]}
  - structure: {nodes: {D: [L, 0]}, supports: {A: fixed, D: pin}}
    layout: {loads: [{one_of: [{uniform: w, span: BC}, {point: P, span: BC}]}]}
layout: {loads: [{one_of: [{point: H, at: B, way: right}, {uniform: p, span: AB, way: right}]}]}
require: [abs(Mend(AB)) > abs(Mend(CB))/8, abs(Mend(BA)) > abs(Mend(CB))/10]
statement: >-
  The frame's joints are rigid, and it is free to sway. $M_{AB}$ is the moment on the end A of the member AB, and so on.
  First hold C with a horizontal prop, and then correct for the sway. In each table, go on until each balancing moment
  is under 0.1% of its end's running total. Ignore the members' own weight.
method: moment-distribution
parts:
  held:
    ask: Find these end moments with the prop in place.
    weight: 2
    table: {"$M_{AB}$": Mheld(AB), "$M_{BA}$": Mheld(BA), "$M_{CB}$": Mheld(CB)}
  R: {ask: Find the force that the prop puts on the frame., answer: holding_force(C)}
  sway: {ask: "The prop is removed. By how much does $M_{AB}$ change?", answer: Msway(AB)}
  M: {ask: Find these final end moments., weight: 2, table: {"$M_{BA}$": Mend(BA), "$M_{CB}$": Mend(CB)}}
hint: Removing the prop is the same as loading the frame at C with the opposite of the prop's force.
