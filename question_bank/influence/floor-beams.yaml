title: A girder with floor beams
level: 2
parameters:
  p: {from: 3, to: 7, step: 0.5, unit: m, us: {from: 10, to: 24, step: 2}}
  s: {from: 0.36*p, to: 0.64*p, step: 0.5, unit: m, us: {from: 0.36*p, to: 0.64*p, step: 1}}
  w: {from: 10, to: 40, step: 1, unit: kN/m, us: {from: 0.7, to: 2.8, step: 0.1}}
  P: {from: 60, to: 200, step: 10, unit: kN, us: {from: 14, to: 44, step: 2}}
one_of:
  - parameters: {panel: {choose: [BC, CD]}, other: {choose: [BC, CD]}}
    layout: {joints: {A: pin, B: free, C: free, D: free, E: roller}, spans: [p, p, p, p]}
  - parameters: {panel: {choose: [BC, DE]}, other: {choose: [BC, DE]}}
    layout: {joints: {A: pin, B: free, C: free, D: free, E: free, F: roller}, spans: [p, p, p, p, p]}
  - parameters: {panel: {choose: [BC, CD]}, other: {choose: [BC, CD]}}
    layout: {joints: {A: pin, B: free, C: free, D: free, E: roller, F: free}, spans: [p, p, p, p, p]}
  - parameters: {panel: {choose: [CD, DE]}, other: {choose: [CD, DE]}}
    layout: {joints: {A: free, B: pin, C: free, D: free, E: free, F: roller}, spans: [p, p, p, p, p]}
layout: {kind: beam}
structure: {points: {S: {member: other, at: s}}}
moving: {floor: joints, uniform: w, point: P}
statement: >-
  The girder is in one piece, and loads reach it only through its floor beams. A live load of {{ w }} may cover any
  parts of the stringers, and a live point load of {{ P }} may stand anywhere on them. Ignore dead load.
method: moving-unit-load
parts:
  line: {ask: Draw the influence line for the girder's bending moment at S., influence: M(S)}
  M: {ask: "Find the bending moment at S, with both loads placed for the most sagging.", answer: greatest(M(S))}
  x:
    ask: The influence line for the shear force in the panel {{ panel }} crosses zero inside that panel. How far from A?
    answer: neutral_point(V(panel), panel)
  V:
    ask: Find the shear force in the panel {{ panel }}, with both loads placed for the most clockwise shear.
    answer: greatest(V(panel))
hint: Find the ordinates at the floor beams as for any beam, and join them with straight lines.
