title: The absolute maximum moment
level: 3
parameters:
  L: {from: 11, to: 20, step: 0.5, unit: m, us: {from: 36, to: 66, step: 2}}
  P1: {from: 40, to: 100, step: 10, unit: kN, us: {from: 8, to: 22, step: 2}}
  P2: {from: 90, to: 180, step: 10, unit: kN, us: {from: 20, to: 40, step: 2}}
  P3: {from: 60, to: 180, step: 10, unit: kN, us: {from: 14, to: 40, step: 2}}
  P4: {from: 50, to: 160, step: 10, unit: kN, us: {from: 12, to: 36, step: 2}}
  s1: {from: 2, to: 4.5, step: 0.5, unit: m, us: {from: 7, to: 15, step: 1}}
  s2: {from: 2.5, to: 5, step: 0.5, unit: m, us: {from: 8, to: 16, step: 1}}
  s3: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10, step: 1}}
layout: {kind: beam, joints: {A: pin, B: roller}, spans: [L]}
moving:
  facing: as-drawn
  one_of:
    - {axles: [P2, P1, P4], spacing: [s2, s1]}
    - {axles: [P4, P1, P2], spacing: [s1, s2]}
    - {axles: [P2, P3, P1], spacing: [s2, s1]}
    - {axles: [P1, P3, P2], spacing: [s1, s2]}
    - {axles: [P1, P2, P3, P4], spacing: [s1, s2, s3]}
    - {axles: [P4, P3, P2, P1], spacing: [s3, s2, s1]}
# Nearer to midspan than this, an axle put at midspan would be marked right.
require: [abs(greatest_section(Mmax()) - L/2) > L/30]
statement: >-
  The train of axles rolls across the whole span. The absolute maximum moment is the largest at any section, for any
  place of the train. Ignore the beam's own weight.
method: resultant-rule
parts:
  c: {ask: "How far is the resultant of all the axle loads from axle 1?", answer: train_centre(), weight: 2}
  n: {ask: "Under which axle is the absolute maximum moment? Give its number.", count: greatest_axle(Mmax())}
  x: {ask: "How far from A is that axle then?", answer: greatest_section(Mmax()), weight: 3}
  M: {ask: Find the bending moment under it., answer: greatest(Mmax()), weight: 3, tolerance: 0.5%}
hint: The largest moment is under one of the axles, near midspan but not at it.
