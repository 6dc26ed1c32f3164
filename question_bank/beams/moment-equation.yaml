title: Equations for shear force and bending moment
level: 2
parameters:
  L: {from: 4, to: 10, step: 0.5, unit: m}
  P: {from: 8, to: 60, step: 2, unit: kN}
  w: {from: 2, to: 16, step: 1, unit: kN/m, us: {from: 0.4, to: 2, step: 0.1}}
layout:
  kind: beam
  joints: {A: pin, B: roller}
  spans: [L]
  loads:
    - {uniform: w}
    - {point: P, name: C}
statement: The distance $x$ is measured along the beam from A. Ignore the beam's own weight.
method: equilibrium
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  V1: {ask: Find the shear force $V(x)$ between A and C., formula: "V(AB, x)", symbols: [x], range: [0, X(C)]}
  M1: {ask: Find the bending moment $M(x)$ between A and C., formula: "M(AB, x)", symbols: [x], range: [0, X(C)]}
  V2: {ask: Find the shear force $V(x)$ between C and B., formula: "V(AB, x)", symbols: [x], range: [X(C), L]}
  M2: {ask: Find the bending moment $M(x)$ between C and B., formula: "M(AB, x)", symbols: [x], range: [X(C), L]}
hint: Cut the beam at $x$ and keep the left piece. The spread load on it has a resultant that acts $x/2$ from the cut.
