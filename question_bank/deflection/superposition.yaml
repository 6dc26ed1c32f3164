title: Deflection by superposition
level: 2
parameters:
  L: {from: 4, to: 9, step: 0.5, unit: m, us: {from: 14, to: 30}}
  a: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10}}
  P: {from: 10, to: 50, step: 2, unit: kN, us: {from: 3, to: 12, step: 0.5}}
  w: {from: 4, to: 16, step: 1, unit: kN/m, us: {from: 0.3, to: 1.2, step: 0.1}}
  K: {from: 20, to: 80, step: 5, unit: kN*m, us: {from: 15, to: 60, step: 5}}
  E: 200 GPa
  I: {from: 120e6, to: 400e6, step: 10e6, unit: mm^4, us: {from: 300, to: 950, step: 25}}
layout: {kind: beam}
structure: {EI: E*I}
one_of:
  - layout: {joints: {A: pin, B: roller, C: free}, spans: [L, a], loads: [{uniform: w, span: AB}, {point: P, at: C}]}
    parameters: {spread: {choose: [AB]}, other: {choose: [C]}, kind: {choose: [force]}, at: {choose: [C]}, turning: {choose: [A, B]}}
  - layout: {joints: {A: free, B: pin, C: roller}, spans: [a, L], loads: [{uniform: w, span: AB}, {point: P, span: BC, name: D}]}
    parameters: {spread: {choose: [AB]}, other: {choose: [D]}, kind: {choose: [force]}, at: {choose: [A]}, turning: {choose: [B, C]}}
  - layout: {joints: {A: fixed, B: free, C: free}, spans: [L/2, a], loads: [{uniform: w, span: AB}, {point: P, at: C}]}
    parameters: {spread: {choose: [AB]}, other: {choose: [C]}, kind: {choose: [force]}, at: {choose: [C]}, turning: {choose: [C]}}
  - layout: {joints: {A: pin, B: roller}, spans: [L], loads: [{uniform: w}, {couple: K, at: B}]}
    structure: {points: {C: {member: AB, at: L/2}}}
    parameters: {spread: {choose: [AB]}, other: {choose: [B]}, kind: {choose: [couple]}, at: {choose: [C]}, turning: {choose: [A, B]}}
  - layout: {joints: {A: pin, B: roller}, spans: [L], loads: [{uniform: w}, {point: P, name: D}]}
    structure: {points: {C: {member: AB, at: L/2}}}
    parameters: {spread: {choose: [AB]}, other: {choose: [D]}, kind: {choose: [force]}, at: {choose: [C]}, turning: {choose: [A, B]}}
figure: {hide: [stiffness]}
require: [abs(uy_peak()) < X(B)/150 + a/150, "abs(uy(at)) > abs(uy_due_to(at, other))/4",
          "abs(rz(turning)) > abs(rz_due_to(turning, other))/4"]
statement: >-
  The beam has $E$ = {{ E }} and $I$ = {{ I }} throughout. Ignore its own weight. Use superposition, with the standard
  cases of a cantilever and a simply supported span.
method: superposition
parts:
  v1: {ask: "Find the deflection at {{ at }} from the uniform load alone.", answer: "uy_due_to(at, spread)"}
  v2: {ask: "Find the deflection at {{ at }} from the {{ kind }} at {{ other }} alone.", answer: "uy_due_to(at, other)"}
  v: {ask: "Find the deflection at {{ at }} under both loads.", answer: uy(at), weight: 0.5}
  theta: {ask: "Find the rotation at {{ turning }} under both loads.", answer: rz(turning)}
hint: >-
  At the tip of a cantilever the rotations are $PL^2/2EI$ and $wL^3/6EI$, and the deflections $PL^3/3EI$ and $wL^4/8EI$.
  The ends of a span turn by $wL^3/24EI$, and under an end couple by $ML/3EI$ there and $ML/6EI$ at the far end.
  Its middle moves by $5wL^4/384EI$, and under an end couple by $ML^2/16EI$. A force that is $a$ from one end and $b$
  from the other turns the first end by $Pab(L + b)/6LEI$, and moves the middle by $Pb(3L^2 - 4b^2)/48EI$ if $b \le a$.
