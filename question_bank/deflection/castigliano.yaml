title: Castigliano's theorem
level: 3
parameters:
  L: {from: 4, to: 8, step: 0.5, unit: m, us: {from: 14, to: 26}}
  a: {from: 1.5, to: 3, step: 0.25, unit: m, us: {from: 5, to: 10}}
  h: {from: 2.5, to: 4, step: 0.5, unit: m, us: {from: 8, to: 13}}
  P: {from: 6, to: 30, step: 2, unit: kN, us: {from: 1.5, to: 7, step: 0.5}}
  w: {from: 3, to: 12, step: 1, unit: kN/m, us: {from: 0.2, to: 0.9, step: 0.1}}
  E: 200 GPa
  I: {from: 100e6, to: 350e6, step: 10e6, unit: mm^4, us: {from: 250, to: 850, step: 25}}
structure: {members: [AB, BC], EI: E*I}
one_of:
  - structure: {nodes: {A: [0, 0], B: [L, 0], C: [L + a, 0]}, supports: {A: pin, B: roller}}
    layout: {loads: [{point: P, at: C}, {uniform: w, span: AB}]}
    parameters: {at: {choose: [C]}, turning: {choose: [A, C]}, bent: {choose: [B]}}
  - structure: {nodes: {A: [0, 0], B: [a, 0], C: [L, 0]}, supports: {A: pin, C: roller}}
    layout: {loads: [{one_of: [[{point: 2*P, at: B}, {uniform: w, span: BC}], [{uniform: w, span: BC}]]}]}
    parameters: {at: {choose: [B]}, turning: {choose: [A, C]}, bent: {choose: [B]}}
  - structure: {nodes: {A: [0, 0], B: [0, h], C: [a, h]}, supports: {A: fixed}}
    layout: {loads: [{one_of: [[{point: P, at: C}, {uniform: w/2, span: AB, way: right}], [{uniform: w, span: BC}]]}]}
    parameters: {at: {choose: [C]}, turning: {choose: [C]}, bent: {choose: [B]}}
  - structure: {nodes: {A: [0, 0], B: [a, 0], C: [a + h/2, 0]}, supports: {C: fixed}}
    layout: {loads: [{point: P, at: A}, {uniform: w, span: BC}]}
    parameters: {at: {choose: [A]}, turning: {choose: [A, B]}, bent: {choose: [C]}}
figure: {hide: [stiffness]}
statement: >-
  The members have $E$ = {{ E }} and $I$ = {{ I }}, and are rigidly joined. Use Castigliano's theorem with the energy of
  bending alone, and ignore their own weight. For the deflection, let $Q$ be the downward force at {{ at }}: the real
  load if there is one, and otherwise a dummy load.
method: castigliano
parts:
  M: {ask: "Find the bending moment in BC at {{ bent }}, under the real loads.", answer: "M(BC, 0 m if bent == 'B' else length(BC))"}
  dM: {ask: "Find $\\partial M/\\partial Q$ at the same place.", answer: "M_unit(BC, 0 m if bent == 'B' else length(BC), at, down)", weight: 0.5}
  v: {ask: "Find the vertical deflection at {{ at }}.", answer: uy(at), weight: 2}
  theta: {ask: "Find the rotation at {{ turning }}.", answer: rz(turning), weight: 2}
hint: The rotation needs a dummy couple at the point, which you set to zero after differentiating.
