# Try it with: kingpost show templates/my-beam.yaml --html preview.html
title: Cantilever with two loads
level: 1
parameters:
  L: {from: 3, to: 6, step: 0.5, unit: m}
  a: {from: 1, to: 3, step: 0.5, unit: m}
  P: {from: 4, to: 30, step: 2, unit: kN}
  w: {from: 2, to: 12, step: 1, unit: kN/m}
require: [a < 0.7*L]
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: [AB]
  supports: {A: fixed}
  points: {C: {member: AB, at: a}}
  loads:
    - {member: AB, wy: -w, to: a}
    - {node: B, fy: -P}
statement: The cantilever carries {{ w }} between A and C, and {{ P }} at its tip.
method: equilibrium
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  MA: {ask: Find the moment that the wall exerts on the beam., answer: Rm(A)}
  MC: {ask: Find the bending moment at C., answer: M(C)}
hint: For the moment at C, the piece to the right of C is the easier free body.
