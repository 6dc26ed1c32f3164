title: Kani's method
level: 3
parameters:
  L1: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L2: {from: 5, to: 8, step: 1, unit: m, us: {from: 16, to: 26, step: 2}}
  L3: {from: 4, to: 6, step: 1, unit: m, us: {from: 14, to: 20, step: 2}}
  h: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h2: {from: 4, to: 6, step: 0.5, unit: m, us: {from: 14, to: 20, step: 2}}
  P: {from: 30, to: 90, step: 5, unit: kN, us: {from: 8, to: 20}}
  w: {from: 8, to: 24, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  H: {from: 12, to: 40, step: 2, unit: kN, us: {from: 3, to: 9, step: 0.5}}
  k: {choose: [1.5, 2, 3]}
one_of:
  - parameters: {also: {choose: [No joint sways.]}}
    layout: {kind: beam, joints: {A: fixed, B: roller, C: roller, D: fixed}, spans: [L1, L2, L3]}
    structure: {members: {BC: {EI: k}}, loads: [{member: AB, wy: -w}]}
  - parameters: {also: {choose: ["Release D at the start, and give CD three quarters of its stiffness."]}}
    layout: {kind: beam, joints: {A: fixed, B: roller, C: roller, D: roller}, spans: [L3, L2, L1]}
    structure: {members: {BC: {EI: k}}, loads: [{member: CD, wy: -w}]}
  - parameters: {also: {choose: [A column that sways adds its displacement contribution.]}}
    structure: {nodes: {A: [0, 0], B: [0, h], C: [L2, h], D: [L2, 0]},
      members: {AB: {}, BC: {EI: k}, CD: {EI: k}}, supports: {A: fixed, D: fixed}}
    layout: {loads: [{point: H, at: B, way: right}]}
  - parameters: {also: {choose: [A column that sways adds its displacement contribution.]}}
    structure: {nodes: {A: [0, 0], B: [0, h], C: [L2, h], D: [L2, h - h2]},
      members: {AB: {}, BC: {EI: k}, CD: {}}, supports: {A: fixed, D: fixed}}
    layout: {loads: [{point: H, at: B, way: right}]}
layout: {loads: [{one_of: [{uniform: w, span: BC}, {point: P, span: BC}]}]}
statement: >-
  The members are rigidly joined. The moment on the end A of AB is $M_{AB} = FEM_{AB} + 2M'_{AB} + M'_{BA}$, where each
  $M'$ is a rotation contribution. {{ also }} Go on until a cycle changes no contribution by more than 0.1%. Ignore the
  members' own weight.
method: kani
parts:
  mu:
    ask: "Find the rotation factors of BC. Those at a joint add up to $-1/2$."
    table: {At B: rotation_factor(BC), At C: rotation_factor(CB)}
  nu:
    when: sways() > 0
    ask: Find the displacement factors. If the columns differ in height, take the taller as the storey's height.
    table: {AB: displacement_factor(AB), CD: displacement_factor(CD)}
  turn:
    ask: Find the final rotation contributions of BC.
    weight: 2
    table: {"$M'_{BC}$": rotation_contribution(BC), "$M'_{CB}$": rotation_contribution(CB)}
  sway: {when: sways() > 0, ask: "Find the final displacement contribution $M''_{AB}$.", answer: displacement_contribution(AB)}
  M: {ask: Find the end moments., weight: 2, table: {"$M_{AB}$": Mend(AB), "$M_{BC}$": Mend(BC), "$M_{CB}$": Mend(CB)}}
hint: An error in one cycle is put right by the next, since each works from the fixed-end moments again.
