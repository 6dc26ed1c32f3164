title: Beam under a varying load
level: 2
parameters:
  L: {from: 5, to: 11, step: 0.5, unit: m, us: {from: 16, to: 36}}
  a: {from: 1.5, to: 2.5, step: 0.5, unit: m, us: {from: 4, to: 8}}
  w: {from: 18, to: 50, step: 1, unit: kN/m, us: {from: 1.5, to: 4, step: 0.1}}
  q: {from: 2, to: 6, step: 1, unit: kN/m, us: {from: 0.2, to: 0.5, step: 0.1}}
  P: {from: 6, to: 20, step: 1, unit: kN, us: {from: 1.5, to: 5, step: 0.5}}
layout:
  kind: beam
  one_of:
    - {joints: {A: pin, B: roller}, spans: [L], loads: [{triangular: w}]}
    - {joints: {A: pin, B: roller}, spans: [L], loads: [{one_of: [{trapezoidal: [q, w]}, {trapezoidal: [w, q]}]}]}
    - {joints: {A: pin, B: free, C: roller}, spans: [L, a + a], loads: [{triangular: w, span: AB, peak: start}]}
    - joints: {A: pin, B: roller, C: free}
      spans: [L, a]
      loads: [{triangular: w, span: AB, peak: start}, {point: P, at: C}]
    - joints: {A: pin, B: roller, C: free}
      spans: [L, a]
      loads: [{trapezoidal: [w, q], span: AB}, {uniform: q, span: BC}]
statement: The load varies linearly from A to B, and $x$ is measured from A. Ignore the beam's own weight.
method: integration
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  w:
    ask: Find the intensity $w(x)$ of the load between A and B, taking a downward load as positive.
    formula: "-wy(AB, x)"
    symbols: [x]
    sign: none
  V: {ask: Find the shear force $V(x)$ between A and B., formula: "V(AB, x)", symbols: [x]}
  M: {ask: Find the bending moment $M(x)$ between A and B., formula: "M(AB, x)", symbols: [x]}
  x0: {ask: "How far from A is the sagging moment greatest?", answer: Mmax_at()}
  Mmax: {ask: Find the bending moment there., answer: Mmax()}
hint: The load is a straight line in $x$, so the shear force is a quadratic and the moment a cubic.
