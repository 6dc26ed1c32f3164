title: Fixed beam by moment areas
level: 2
parameters:
  L: {from: 5, to: 10, step: 0.5, unit: m, us: {from: 16, to: 32, step: 2}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  q: {from: 10, to: 30, step: 2, unit: kN/m, us: {from: 0.8, to: 2.2, step: 0.2}}
  C: {from: 30, to: 90, step: 10, unit: kN*m, us: {from: 20, to: 70, step: 10}}
  E: {value: 200 GPa, us: 29000 ksi}
  I: {from: 80e6, to: 200e6, step: 10e6, unit: mm^4, us: {from: 200, to: 500, step: 25}}
structure: {EI: E*I}
layout:
  kind: beam
  joints: {A: fixed, B: fixed}
  spans: [L]
  one_of:
    - loads: [{point: P, name: D}]
    - loads: [{uniform: w}, {point: P, name: D}]
    - loads: [{uniform: w}, {couple: C, name: D}]
    - {loads: [{uniform: q, cover: start}], sections: {D: AB}}
    - {loads: [{uniform: q, cover: end}], sections: {D: AB}}
    - {loads: [{triangular: q}], sections: {D: AB}}
require: [X(D) > L/4, X(D) < 3*L/4, abs(free_centroid(AB) - L/2) > L/60, contraflexure_first(AB) < 0.4*L]
figure: {hide: [stiffness]}
statement: >-
  The beam is fixed at both ends. It has $E$ = {{ E }} and $I$ = {{ I }} throughout. Its *free* moment diagram is the
  one that it would have if it were simply supported at A and B. Ignore its own weight.
method: fixing-moments
parts:
  A: {ask: Find the area of the free moment diagram., answer: free_area(AB)}
  xc: {ask: "How far from A is the centroid of that area?", answer: free_centroid(AB)}
  MA: {ask: Find the bending moment in the fixed beam at A., answer: M(A)}
  MB: {ask: Find the bending moment at B., answer: M(B)}
  x0: {ask: "How far from A is the point of contraflexure that is nearest to A?", answer: contraflexure_first(AB)}
  vD: {ask: Find the deflection at D., answer: uy(D)}
hint: Both ends stay level and in line, so the whole moment diagram has no net area, and no moment about either end.
