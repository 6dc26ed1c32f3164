title: Building frame by the portal method
level: 2
parameters:
  L1: {from: 4, to: 7, step: 1, unit: m, us: {from: 14, to: 24, step: 2}}
  L2: {from: 5, to: 9, step: 1, unit: m, us: {from: 16, to: 30, step: 2}}
  L3: {from: 4, to: 6, step: 1, unit: m, us: {from: 14, to: 20, step: 2}}
  h1: {from: 4, to: 5, step: 0.5, unit: m, us: {from: 14, to: 16, step: 1}}
  h2: {from: 3, to: 4, step: 0.5, unit: m, us: {from: 10, to: 13, step: 1}}
  P: {from: 24, to: 60, step: 4, unit: kN, us: {from: 6, to: 14}}
  Q: {from: 10, to: 30, step: 2, unit: kN, us: {from: 2, to: 7, step: 0.5}}
one_of:
  - parameters: {outer: {choose: [AD]}, inner: {choose: [BE]}, beam: {choose: [DE]}, top: {choose: [DA]}}
    layout: {storeys: [2, 2], bay: [L1, L2], loads: [{point: P, at: D, way: right}, {point: Q, at: G, way: right}]}
  - parameters: {outer: {choose: [AD]}, inner: {choose: [BE]}, beam: {choose: [DE]}, top: {choose: [DA]}}
    layout: {storeys: [2, 1], bay: [L2, L1], loads: [{point: P, at: D, way: right}, {point: Q, at: G, way: right}]}
  - parameters: {outer: {choose: [AE]}, inner: {choose: [BF]}, beam: {choose: [EF]}, top: {choose: [EA]}}
    layout: {storeys: [2, 2, 2], bay: [L1, L2, L3], loads: [{point: P, at: E, way: right}, {point: Q, at: J, way: right}]}
  - parameters: {outer: {choose: [AE]}, inner: {choose: [BF]}, beam: {choose: [EF]}, top: {choose: [EA]}}
    layout: {storeys: [2, 2, 1], bay: [L1, L2, L3], loads: [{point: P, at: E, way: right}, {point: Q, at: J, way: right}]}
layout: {kind: storeys, height: [h1, h2], at: {one_of: [{feet: fixed}, {feet: fixed}, {feet: pin}]}}
statement: >-
  Estimate the forces that the wind causes in this rigid frame, by the portal method. Take a point of inflection at the
  middle of every member, except that a column on a pin has its own at the pin. In each storey, let an inner column take
  twice the shear of an outer one.
method: portal
parts:
  V:
    ask: Find the shear force in these columns.
    weight: 2
    table: {"{{ outer }}": abs(portal_V(outer)), "{{ inner }}": abs(portal_V(inner))}
  Mc: {ask: "Find the moment on the top of the column {{ outer }}.", answer: portal_M(top)}
  Mb: {ask: "Find the moment on the left end of the beam {{ beam }}.", answer: portal_M(beam)}
  Vb: {ask: Find the shear force in that beam., answer: abs(portal_V(beam))}
  N: {ask: "Find the axial force in the column {{ outer }}.", answer: portal_N(outer)}
hint: The points of inflection act as hinges, so each joint with its stubs of beam and column is a free body.
