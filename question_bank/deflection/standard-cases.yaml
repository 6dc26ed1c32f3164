title: Slope and deflection in symbols
level: 2
parameters:                         # the figure shows only the symbols; the values serve quiz systems
  load: {choose: [P, w]}
  L: {value: 4, unit: m, us: 12}
  P: {value: 10, unit: kN, us: 2}
  w: {value: 3, unit: kN/m, us: 0.2}
  E: 200 GPa
  I: {value: 200e6, unit: mm^4, us: 500}
  k: {choose: [1, 2, 3, 4, 5]}
  a: {choose: [L/4, L/3, L/2, 2*L/3, 3*L/4]}
one_of:
  - layout: {joints: {A: pin, B: free, C: roller}}
    parameters: {turning: {choose: [A, C]}, moving: {choose: [B]}}
  - layout: {joints: {A: fixed, B: free, C: free}}
    parameters: {turning: {choose: [B, C]}, moving: {choose: [C]}}
  - layout: {joints: {A: free, B: free, C: fixed}}
    parameters: {turning: {choose: [A, B]}, moving: {choose: [A]}}
layout:
  kind: beam
  spans: [a, L - a]
  loads:
    - when: load == 'P'
      one_of: [[{point: k*P, at: B}], [{point: k*P, at: B}, {couple: P*L, at: turning}], [{point: k*P, at: B}, {point: P, at: free}]]
    - when: load == 'w'
      one_of: [[{uniform: k*w, span: AB}], [{uniform: k*w, span: BC}], [{uniform: k*w}], [{uniform: k*w}, {point: w*L, at: B}]]
structure: {EI: E*I}
figure: {symbols: [load, L]}
statement: Find the bending moment along the beam, and integrate it twice. Answer in symbols. Ignore the beam's own weight.
method: double-integration
parts:
  R: {ask: "Find the vertical reaction at {{ support1 }}.", formula: Ry(support1), symbols: [load, L], weight: 0.5}
  theta: {ask: "Find the rotation at {{ turning }}, in radians.", formula: rz(turning), symbols: [load, L, E, I]}
  v: {ask: "Find the deflection at {{ moving }}.", formula: uy(moving), symbols: [load, L, E, I]}
hint: The curvature is $M/EI$. A support that holds the beam makes its deflection zero there, and a wall its slope too.
