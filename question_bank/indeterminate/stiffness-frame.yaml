title: Truss or frame by the stiffness method
level: 3
parameters:
  a: {from: 2, to: 5, step: 0.5, unit: m, us: {from: 6, to: 16, step: 2}}
  b: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 10, to: 20, step: 2}}
  h: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  H: {from: 40, to: 120, step: 10, unit: kN, us: {from: 10, to: 28, step: 2}}
  P: {from: 50, to: 150, step: 10, unit: kN, us: {from: 12, to: 34, step: 2}}
  w: {from: 10, to: 30, step: 2, unit: kN/m, us: {from: 0.8, to: 2.2, step: 0.2}}
  EA: {from: 200000, to: 600000, step: 50000, unit: kN, us: {from: 50000, to: 130000, step: 10000}}
  EI: {from: 12000, to: 36000, step: 3000, unit: kN*m^2, us: {from: 30000, to: 90000, step: 6000}}
require: [abs(a - h) > h/5]
structure: {nodes: {A: [0, 0], B: [a, h]}, EA: EA}
one_of:
  - structure: {bars: [AB, BC, BD], supports: {A: pin, C: pin, D: pin}}
    one_of:
      - structure: {nodes: {C: [a, 0], D: [a + b, 0]}, loads: [{node: B, fx: H, fy: -P}]}
      - structure: {nodes: {C: [a - b, h], D: [a - b, h + b/2]}, loads: [{node: B, fy: -P}]}
      - structure: {nodes: {C: [a + b, h], D: [a, 0], E: [a + b, 0]}, bars: [BE], supports: {E: pin}}
        layout: {loads: [{node: B, fx: -H, fy: -P}]}
  - structure: {nodes: {C: [a + b, h]}, members: [AB, BC], EI: EI, supports: {A: fixed, C: fixed}}
    one_of: [{}, {structure: {nodes: {D: [a, 0]}, members: [BD], supports: {D: fixed}}}]
    layout: {loads: [{one_of: [{uniform: w, span: BC}, {point: P, span: BC}]}, {maybe: 40%, node: B, fx: H}]}
statement: >-
  Take each member as one element. The joint B moves by $u$ to the right and $v$ upward.
  $K_{uv}$ is the force on B along $u$ that holds a unit of $v$, and so on. Ignore the members' own
  weight.
method: stiffness
parts:
  kAB:
    ask: Turn the matrix of AB into the structure's axes. Find its terms at B.
    table: {"$k_{uu}$": "stiffness(B_x, B_x, AB)", "$k_{uv}$": "stiffness(B_x, B_y, AB)", "$k_{vv}$": "stiffness(B_y, B_y, AB)"}
  K:
    ask: Assemble the structure's matrix. Find these terms.
    table: {"$K_{uu}$": "stiffness(B_x, B_x)", "$K_{vv}$": "stiffness(B_y, B_y)"}
  Kr:
    when: rotations() > 0
    ask: "B also turns by $\\theta$ radians. Find these terms too."
    table: {"$K_{u\\theta}$": "stiffness(B_x, B_r)", "$K_{\\theta\\theta}$": "stiffness(B_r, B_r)"}
  u: {ask: Find the horizontal movement of B., answer: ux(B)}
  v: {ask: Find the vertical movement of B., answer: uy(B)}
  N: {ask: Find the axial force in AB., answer: N(AB)}
hint: With $c$ and $s$ for a member's direction cosines, its axial stiffness gives $EA/L$ times $c^2$, $cs$ and $s^2$.
