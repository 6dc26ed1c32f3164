title: Beam by the stiffness method
level: 3
parameters:
  L1: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L2: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L3: {from: 4, to: 6, step: 1, unit: m, us: {from: 14, to: 20, step: 2}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  q: {from: 10, to: 30, step: 2, unit: kN/m, us: {from: 0.8, to: 2.2, step: 0.2}}
  k: {choose: [1.5, 2, 3]}
  EI: {from: 12000, to: 36000, step: 3000, unit: kN*m^2, us: {from: 30000, to: 90000, step: 6000}}
one_of:
  - parameters: {d1: {choose: [B_r]}, d2: {choose: [C_r]}, named: {choose: [the rotations of B and C]}}
    layout:
      one_of:
        - {joints: {A: fixed, B: roller, C: roller}, spans: [L1, L2]}
        - {joints: {A: fixed, B: roller, C: roller, D: fixed}, spans: [L1, L2, L3]}
    parts: {d1: {answer: rz(B), unit: mrad}, d2: {answer: rz(C), unit: mrad}}
  - parameters: {d1: {choose: [A_r]}, d2: {choose: [B_r]}, named: {choose: [the rotations of A and B]}}
    layout: {joints: {A: pin, B: roller, C: fixed}, spans: [L1, L2]}
    parts: {d1: {answer: rz(A), unit: mrad}, d2: {answer: rz(B), unit: mrad}}
  - parameters: {d1: {choose: [B_y]}, d2: {choose: [B_r]}, named: {choose: [the upward movement of B and its rotation]}}
    layout: {joints: {A: fixed, B: free, C: fixed}, spans: [L1, L3]}
    parts: {d1: {answer: uy(B), sign: vertical}, d2: {answer: rz(B), unit: mrad}}
structure: {EI: EI, members: {BC: {EI: k*EI}}}
layout:
  kind: beam
  loads:
    - one_of:
        - [{uniform: w, span: AB}, {point: P, span: BC}]
        - [{point: P, span: AB}, {uniform: w, span: BC}]
        - [{uniform: w, span: AB}, {uniform: q, span: BC}]
        - [{triangular: q, span: AB}, {point: P, span: BC}]
statement: >-
  Take each length between two letters as one element. The free degrees of freedom $d_1$ and $d_2$ are {{ named }}, in
  that order. They satisfy $Kd = Q$, with rotations in radians. Ignore the beam's own weight.
method: stiffness
parts:
  K:
    ask: Assemble the stiffness matrix.
    weight: 4
    table: {"$K_{11}$": "stiffness(d1, d1)", "$K_{12}$": "stiffness(d1, d2)", "$K_{22}$": "stiffness(d2, d2)"}
  Q:
    ask: "Find the load vector, which is the opposite of the fixed-end forces."
    weight: 4
    table: {"$Q_1$": joint_load(d1), "$Q_2$": joint_load(d2)}
  d1: {ask: Find $d_1$.}
  d2: {ask: Find $d_2$.}
  MB: {ask: Find the bending moment at B., answer: M(B)}
hint: $K_{ij}$ is the force needed in the freedom $i$ to hold a unit of the freedom $j$, with the other held at zero.
