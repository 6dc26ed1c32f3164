title: Continuous beam by the equation of three moments
level: 2
parameters:
  L1: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L2: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L3: {from: 4, to: 6, step: 1, unit: m, us: {from: 14, to: 20, step: 2}}
  a: {from: 2, to: 2.5, step: 0.5, unit: m, us: {from: 7, to: 8, step: 1}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  q: {from: 10, to: 30, step: 2, unit: kN/m, us: {from: 0.8, to: 2.2, step: 0.2}}
  Q: {from: 10, to: 24, step: 2, unit: kN, us: {from: 2, to: 6, step: 0.5}}
  k: {choose: [1.5, 2, 3]}
  ground: {choose: [firm, firm, sinking]}
  s: {when: ground == 'sinking', from: 5, to: 12, unit: mm, us: {from: 0.2, to: 0.5, step: 0.05}}
  EI: {when: ground == 'sinking', from: 12000, to: 24000, step: 2000, unit: kN*m^2, us: {from: 30000, to: 60000, step: 5000}}
one_of:
  - layout: {joints: {A: pin, B: roller, C: roller}, spans: [L1, L2]}
    parts: {M: {ask: Find the bending moment at B., answer: M(B)}}
  - layout: {joints: {A: fixed, B: roller, C: roller}, spans: [L1, L2]}
    parts: {M: {table: {At A: M(A), At B: M(B)}}}
  - layout: {joints: {A: fixed, B: roller, C: roller, D: free}, spans: [L1, L2, a], loads: [{point: Q, at: D}]}
    parts: {M: {table: {At A: M(A), At B: M(B), At C: M(C)}}}
  - layout: {joints: {A: pin, B: roller, C: roller, D: roller}, spans: [L1, L2, L3], loads: [{uniform: w, span: CD}]}
    parts: {M: {table: {At B: M(B), At C: M(C)}}}
structure:
  one_of:
    - {when: ground == 'firm', members: {BC: {EI: k}}}
    - {when: ground == 'sinking', EI: EI, members: {BC: {EI: k*EI}}, loads: [{support: B, uy: -s}]}
layout:
  kind: beam
  loads:
    - one_of:
        - [{uniform: w, span: AB}, {point: P, span: BC}]
        - [{point: P, span: AB}, {uniform: w, span: BC}]
        - [{uniform: w, span: AB}, {uniform: q, span: BC}]
        - [{triangular: q, span: AB}, {point: P, span: BC}]
statement: The beam is continuous over its supports, which can pull as well as push. Ignore its own weight.
method: three-moments
parts:
  T:
    ask: >-
      Take each span as simply supported, under its own loads. Its sagging moment diagram has an area $A$, whose centroid is
      $\bar{x}$ from the end away from B. Find $6A\bar{x}/L$ for each, without dividing by any stiffness.
    table: {Span AB: load_term(BA), Span BC: load_term(BC)}
  M: {ask: Find the bending moments at these supports., weight: 2}
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  RB: {ask: Find the vertical reaction at B., answer: Ry(B)}
hint: Each span is a simple span with the support moments on its ends. Neighbours have the same slope where they meet.
