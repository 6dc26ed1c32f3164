title: Properties of a built-up section
level: 1
parameters:
  b: {from: 120, to: 240, step: 10, unit: mm, us: {from: 5, to: 10, step: 0.5}}
  h: {from: 150, to: 300, step: 10, unit: mm, us: {from: 6, to: 12, step: 0.5}}
  t: {choose: [15, 20, 25, 30], unit: mm, us: [0.625, 0.75, 1, 1.25]}
  w: {choose: [10, 12, 16, 20], unit: mm, us: [0.375, 0.5, 0.625, 0.75]}
  c: {from: 60, to: 110, step: 10, unit: mm, us: {from: 2.5, to: 4.5, step: 0.5}}
require: [t > 1.4*w]
section:
  depth: h
  web: w
  one_of:
    - {kind: tee, width: b, flange: t}
    - {kind: I, width: [c, b], flange: t}
    - {kind: box, width: b, flange: [t, w]}
    - {kind: channel, width: c, flange: t}
    - {kind: trough, width: b, flange: t}
    - {kind: inverted-tee, width: b, flange: t}
statement: >-
  The section is made of one material, and its corners are square. The $x$ axis is horizontal and the $y$ axis is
  vertical. Both pass through the centroid.
method: table-of-parts
parts:
  A: {ask: Find the area., answer: area()}
  c:
    one_of:
      - {when: "abs(yc() - h/2) > h/1000", ask: How far is the centroid above the bottom edge?, answer: yc()}
      - {when: "abs(yc() - h/2) <= h/1000", ask: How far is the centroid from the left edge?, answer: xc()}
  Ix: {ask: Find the second moment of area $I_x$., answer: Ix(), weight: 2}
  Z: {ask: "Find the elastic section modulus for bending about $x$, at the face farthest from that axis.", answer: Zx()}
  Iy: {ask: Find the second moment of area $I_y$., answer: Iy(), weight: 2}
  r: {ask: Find the radius of gyration about the $y$ axis., answer: ry()}
hint: Find the centroid first, since every distance in the parallel-axis theorem is measured from it.
