title: Strain energy and real work
level: 2
parameters:
  a: {from: 1, to: 2.5, step: 0.25, unit: m, us: {from: 3, to: 8, step: 0.5}}
  h: {from: 1.5, to: 3, step: 0.25, unit: m, us: {from: 5, to: 10, step: 0.5}}
  P: {from: 6, to: 30, step: 1, unit: kN, us: {from: 1.5, to: 7, step: 0.25}}
  E: 200 GPa
  G: {value: 80, unit: GPa, us: 11600}
  I: {from: 60e6, to: 160e6, step: 5e6, unit: mm^4, us: {from: 150, to: 400, step: 10}}
  A: {from: 4000, to: 7000, step: 200, unit: mm^2, us: {from: 6, to: 11, step: 0.5}}
  As: {from: 1400, to: 2600, step: 100, unit: mm^2, us: {from: 2, to: 4, step: 0.25}}
structure: {EI: E*I}
figure: {hide: [stiffness]}
one_of:
  - structure:
      EA: E*A
      one_of:
        - {nodes: {A: [0, 0], B: [0, h], C: [a, h]}, members: [AB, BC], supports: {A: fixed}, loads: [{node: C, fy: -P}]}
        - {nodes: {A: [0, 0], B: [0, h], C: [a, h]}, members: [AB, BC], supports: {A: pin, C: roller}, loads: [{node: B, fx: P}]}
        - {nodes: {A: [0, h], B: [a, h], C: [a, 0]}, members: [AB, BC], supports: {A: fixed}, loads: [{node: C, fx: P}]}
    statement: >-
      The members are rigidly joined. Both have $E$ = {{ E }}, $G$ = {{ G }}, $I$ = {{ I }} and the area $A$ = {{ A }}.
      Their shear area is $A_s$ = {{ As }}, so shear stores $V^2/2GA_s$ in each unit of length. Ignore their own weight.
    parts:
      UM: {ask: Find the strain energy of bending., answer: energy_M()}
      UN: {ask: Find the strain energy of axial force., answer: energy_N()}
      UV: {ask: Find the strain energy of shear., answer: energy_V(G*As)}
      delta: {ask: "From all three, find how far the load moves in its own direction.", answer: u_load(G*As)}
  - one_of:
      - structure: {nodes: {A: [0, 0], B: [h, 0], C: [h, -a]}, members: [AB, BC], supports: {A: fixed}}
        parameters: {tip: {choose: [C]}}
      - structure: {nodes: {A: [0, 0], B: [0, -h], C: [a, -h], D: [a, -h/2]}, members: [AB, BC, CD], supports: {A: fixed}}
        parameters: {tip: {choose: [D]}}
    statement: >-
      The figure is a plan: the bent tube lies in a horizontal plane, and is built in at A. A load of {{ P }} hangs at
      {{ tip }}, and so acts square to the page. The tube has $E$ = {{ E }}, $G$ = {{ G }}, $I$ = {{ I }} and $J$ = {{ 2*I | mm^4 }}.
      Ignore its own weight, and the strain from shear force.
    parts:
      UM: {ask: Find the strain energy of bending., answer: "lateral_energy_M(tip, P)"}
      UT: {ask: Find the strain energy of torsion., answer: "lateral_energy_T(tip, P, 2*G*I)"}
      delta: {ask: "Find how far {{ tip }} moves down.", answer: "lateral_u(tip, P, 2*G*I)", weight: 0.5}
    require: ["lateral_u(tip, P, 2*G*I) < h/50"]
method: strain-energy
hint: Write each internal force as a function of the distance along its member, starting from the loaded or pinned end.
