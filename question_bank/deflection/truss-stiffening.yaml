title: Where to stiffen a truss
level: 3
parameters:
  b: {from: 3, to: 5, step: 0.5, unit: m, us: {from: 10, to: 16, step: 2}}
  h: {from: 2, to: 4, step: 0.25, unit: m, us: {from: 7, to: 13}}
  P: {from: 40, to: 120, step: 5, unit: kN, us: {from: 9, to: 27}}
  Q: {from: 15, to: 50, step: 5, unit: kN, us: {from: 4, to: 12}}
  E: 200 GPa
  A1: {from: 600, to: 1800, step: 200, unit: mm^2, us: {from: 1, to: 3, step: 0.25}}
  A2: {from: 700, to: 1900, step: 200, unit: mm^2, us: {from: 1.1, to: 2.9, step: 0.2}}
  V: {from: 0.002, to: 0.005, step: 0.001, unit: m^3, us: {from: 0.05, to: 0.2, step: 0.05}}
layout:
  kind: truss
  panel: b
  height: h
  one_of:
    - {family: warren, panels: 2, pick: {joint: [B, D, E]}, loads: [{point: P, at: top}, {point: Q, at: B}]}
    - {family: warren, panels: 2, pick: {joint: [B, D, E]}, loads: [{point: P, at: B}, {point: Q, at: D, way: right}]}
    - {family: cantilever, panels: 2, pick: {joint: C}, loads: [{point: Q, at: C}, {point: Q + P/5, at: B}]}
structure: {EA: E*A2, bars: {AB: {EA: E*A1}, BC: {EA: E*A1}}}
figure: {hide: [stiffness]}
statement: >-
  The truss is pin-jointed, and every bar has $E$ = {{ E }}. AB and BC have the area {{ A1 }}, and the other bars
  {{ A2 }}. The downward displacement of {{ joint }} is to be reduced by adding material evenly along just one bar.
method: stiffening
parts:
  v: {ask: "Find the vertical displacement of {{ joint }} as the truss stands.", answer: uy(joint)}
  bar:
    ask: In which bar does a very small volume of added material reduce it most?
    weight: 0.5
    choices: {AB: "best_bar(AB, joint, down) == 1", BC: "best_bar(BC, joint, down) == 1", AD: "best_bar(AD, joint, down) == 1",
              BD: "best_bar(BD, joint, down) == 1", BE: "best_bar(BE, joint, down) == 1",
              CE: "best_bar(CE, joint, down) == 1", DE: "best_bar(DE, joint, down) == 1"}
  rate: {ask: "For that bar, find the rate at which the displacement first falls, per unit of added volume.", answer: "sensitivity(joint, down, E)", sign: size}
  gain: {ask: "A volume of {{ V }} is added to that bar. By how much does the displacement fall?", answer: "stiffening(joint, down, E, V)", sign: size}
hint: The truss is determinate, so changing an area changes no force, and only one term of the unit-load sum.
