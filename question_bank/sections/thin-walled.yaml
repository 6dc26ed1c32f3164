title: Shear flow in a thin-walled beam
level: 3
parameters:
  b: {from: 160, to: 280, step: 20, unit: mm, us: {from: 6, to: 11}}
  h: {from: 240, to: 400, step: 20, unit: mm, us: {from: 10, to: 16}}
  t: {choose: [10, 12, 15, 16], unit: mm, us: [0.375, 0.5, 0.625]}
  w: {choose: [6, 8, 10], unit: mm, us: [0.25, 0.3125, 0.375]}
  s: {from: 30, to: 70, step: 5, unit: mm, us: {from: 1.25, to: 2.75, step: 0.25}}
  V: {from: 60, to: 240, step: 10, unit: kN, us: {from: 14, to: 54, step: 2}}
section:
  depth: h
  web: w
  V: V
  cuts: {a: {flange: top}}
one_of:
  - parameters: {which: {choose: [the web]}}
    section:
      one_of:
        - {kind: I, width: b, flange: t, cuts: {a: {at: s}}}
        - {kind: I, width: [b/2, b], flange: t, cuts: {a: {flange: bottom, at: b - s}}}
        - {kind: tee, width: b, flange: t, cuts: {a: {at: s}}}
  - parameters: {which: {choose: [one web]}}
    section:
      one_of:
        - {kind: box, width: b, flange: t, cuts: {a: {at: b/2 - s}}}
        - {kind: box, width: b, flange: [t, 2*t], cuts: {a: {at: b/2 + s}}}
        - {kind: trough, width: b, flange: t, cuts: {a: {at: b/2 - s}}}
require: [s < 0.35*b, shear_stress(centroid) < 100 MPa]
statement: >-
  The steel section carries a vertical shear force of {{ V }} along its axis of symmetry. The walls are thin, so the
  shear stress runs along each wall and is even through its thickness. Work with the full dimensions shown, and not
  with the walls' centre lines.
method: shear-flow
parts:
  I: {ask: Find the second moment of area about the neutral axis., answer: Ix()}
  qa: {ask: Find the shear flow in the flange at the cut a., answer: shear_flow(a)}
  ta: {ask: Find the shear stress there., answer: shear_stress(a)}
  qj: {ask: "Find the shear flow in {{ which }}, just under the top flange.", answer: "web_flow(h - t, below)"}
  qn: {ask: "Find the shear flow in {{ which }} at the neutral axis.", answer: web_flow(centroid)}
hint: Shear flow starts from zero at a free edge, and on the axis of symmetry of a flange between two webs.
