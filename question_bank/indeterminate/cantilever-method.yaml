title: Building frame by the cantilever method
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
    layout:
      storeys: [2, 2]
      bay: [L1, L2]
      height: [h1, h2]
      loads: [{point: P, at: D, way: right}, {point: Q, at: G, way: right}]
  - parameters: {outer: {choose: [AD]}, inner: {choose: [BE]}, beam: {choose: [DE]}, top: {choose: [DA]}}
    layout:
      storeys: [3, 3]
      bay: [L2, L1]
      height: [h1, h2, h2]
      loads: [{point: P, each: [D, G], way: right}, {point: Q, at: K, way: right}]
  - parameters: {outer: {choose: [AE]}, inner: {choose: [BF]}, beam: {choose: [EF]}, top: {choose: [EA]}}
    layout:
      storeys: [2, 2, 2]
      bay: [L1, L2, L3]
      height: [h1, h2]
      loads: [{point: P, at: E, way: right}, {point: Q, at: J, way: right}]
layout: {kind: storeys, at: {one_of: [{feet: fixed}, {feet: fixed}, {feet: pin}]}}
require: [abs(L1 - L2) > L1/6]
statement: >-
  Estimate the forces that the wind causes in this rigid frame, by the cantilever method. Take a point of inflection at
  the middle of every member, except that a column on a pin has its own at the pin. The columns all have the same area.
  The estimate does not use the notes under the figure, which are for the exact analysis that it is compared with.
method: cantilever
parts:
  xc: {ask: "How far from A is the centroid of the columns of the bottom storey?", answer: column_centroid(outer)}
  N:
    ask: Find the axial force in these columns.
    weight: 2
    table: {"{{ outer }}": cantilever_N(outer), "{{ inner }}": cantilever_N(inner)}
  Vb: {ask: "Find the shear force in the beam {{ beam }}.", answer: abs(cantilever_V(beam))}
  Mb: {ask: Find the moment on the left end of that beam., answer: cantilever_M(beam)}
  Mc: {ask: "Find the moment on the top of the column {{ outer }}.", answer: cantilever_M(top)}
hint: Each storey resists the overturning moment as a beam's section does, with its columns for fibres.
