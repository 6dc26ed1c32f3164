title: Axial force with bending
level: 2
parameters:
  b: {from: 250, to: 500, step: 50, unit: mm, us: {from: 10, to: 20, step: 2}}
  h: {from: 400, to: 700, step: 20, unit: mm, us: {from: 16, to: 28}}
  t: {choose: [60, 75, 90], unit: mm, us: [2.5, 3, 3.5]}
  P: {from: 300, to: 900, step: 20, unit: kN, us: {from: 70, to: 200, step: 5}}
  e: {from: 40, to: 200, step: 5, unit: mm, us: {from: 1.5, to: 8, step: 0.25}}
  one_of:
    - {way: 1, face: {choose: [top]}, far: {choose: [bottom]}}
    - {way: -1, face: {choose: [bottom]}, far: {choose: [top]}}
section:
  N: -P
  eccentricity: way*e
  one_of:
    - {kind: rectangle, width: b, depth: h}
    - {kind: box, width: b, depth: h, flange: t, web: t}
    - {kind: I, width: b, depth: h, flange: t, web: t}
    - {kind: circle, diameter: h}
    - {kind: tube, diameter: h, wall: t}
require: [abs(e/kern(face) - 1) > 0.15, e < 0.4*h, e < 2.2*kern(face), stress(face) > -15 MPa]
statement: >-
  A short concrete pier has the cross-section shown. It carries a compressive force $N$ of {{ P }} parallel to its
  axis, at the dot, which is {{ e }} from the centroid. Take the pier as elastic and uncracked, and ignore its own
  weight. The top and bottom are those of the figure.
method: bending-stress
parts:
  I: {ask: Find the second moment of area about the horizontal axis through the centroid., answer: Ix()}
  near: {ask: "Find the stress at the {{ face }} of the section.", answer: stress(face)}
  far: {ask: "Find the stress at the {{ far }} of the section.", answer: stress(far)}
  limit:
    ask: How far from the centroid towards the {{ face }} can the force act without causing any tension?
    answer: kern(face)
hint: A force off the centroid acts like the same force at the centroid, with a moment.
