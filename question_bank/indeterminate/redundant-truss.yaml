title: Redundant truss by least work
level: 3
parameters:
  a: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h: {from: 2, to: 4, step: 0.5, unit: m, us: {from: 8, to: 12, step: 2}}
  P: {from: 40, to: 120, step: 10, unit: kN, us: {from: 10, to: 28, step: 2}}
  H: {from: 20, to: 60, step: 5, unit: kN, us: {from: 5, to: 14}}
  EA: {from: 160000, to: 400000, step: 20000, unit: kN, us: {from: 40000, to: 90000, step: 10000}}
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [0, h], E: [a, h]}
  bars: {AB: {}, BC: {}, AD: {}, BE: {}, DE: {}, AE: {EA: EA/2}, CE: {EA: EA/2}}
  EA: EA
  supports: {A: pin, C: roller}
  loads: [{node: E, fy: -P}, {one_of: [{node: D, fx: H}, {node: D, fx: -H}, {node: D, fx: H, fy: -H}]}]
one_of:
  - parameters: {X1: {choose: [BD]}, X2: {choose: [BD]}}
    structure: {bars: {BD: {EA: EA/2}}, loads: [{maybe: 40%, node: B, fy: -H}]}
    statement: >-
      The diagonals cross without touching. Take the tension $X_1$ in BD as the redundant. Ignore the bars' own weight.
    parts: {X: {ask: Find the force in BD., answer: N(BD)}}
  - parameters: {X1: {choose: [B]}, X2: {choose: [B]}}
    structure: {supports: {B: roller}}
    statement: Take the upward reaction $X_1$ at B as the redundant. Ignore the bars' own weight.
    parts: {X: {ask: Find the reaction at B., answer: Ry(B)}}
  - parameters: {X1: {choose: [BD]}, X2: {choose: [B]}}
    structure: {bars: {BD: {EA: EA/2}}, supports: {B: roller}}
    statement: >-
      The diagonals cross without touching. Take as redundants the tension $X_1$ in BD, and the upward reaction $X_2$ at
      B. Ignore the bars' own weight.
    parts: {X: {ask: Find the redundants., table: {Force in BD: N(BD), Reaction at B: Ry(B)}}}
method: least-work
parts:
  N0: {ask: "With no redundant force, the bars carry $N_0$. Find $N_0$ in AE.", answer: "N_released(AE, X1, X2)"}
  n: {ask: "Find $n_1 = \\partial N/\\partial X_1$ for AB.", answer: "N_per_redundant(AB, X1, X2)"}
  gap: {ask: "Find $\\Sigma\\, n_1 N_0 L/EA$ over all the bars.", answer: "gap(X1, X2)"}
  f: {ask: "Find $\\Sigma\\, n_1^2 L/EA$ over all the bars.", answer: "flexibility(X1, X1, X2)"}
  X: {weight: 2}
  AE: {ask: Find the force in AE., answer: N(AE)}
hint: Write every bar's force in terms of the redundants. They take the values that make the strain energy least.
