title: Loads on a beam and a column
level: 1
parameters:
  a: {from: 6, to: 9, step: 0.6, unit: m, us: {from: 21, to: 30, step: 3}}
  b: {from: 4, to: 7, step: 0.5, unit: m, us: {from: 14, to: 24, step: 2}}
  c: {from: 5, to: 8, step: 0.5, unit: m, us: {from: 16, to: 26, step: 2}}
  d: {from: 4, to: 7, step: 0.5, unit: m, us: {from: 14, to: 24, step: 2}}
  t: {from: 100, to: 160, step: 10, unit: mm, us: {from: 4, to: 6.5, step: 0.5}}
  gamma: {choose: [24, 25], unit: kN/m^3, us: {choose: [145, 150], unit: lb/ft^3}}
  g: {from: 0.75, to: 2, step: 0.25, unit: kPa, us: {from: 15, to: 40, step: 5}}
  q: {choose: [2, 2.5, 3, 4, 5], unit: kPa, us: [40, 50, 60, 80, 100]}
  n: {from: 2, to: 6, step: 1}
  column: {choose: [B2, B2, A2, C2, B1, B3]}
require: [abs(a/3 - b/2) > 0.03*a]
floor: {x: [a, b], y: [c, d], panels: [3, 2], slab: {thickness: t, weight: gamma}, dead: g, live: q, floors: n}
statement: >-
  The plan shows one of {{ n }} identical floors. Each has a concrete slab {{ t }} thick, of unit weight {{ gamma }}.
  The slab ends at the outer grid lines, and carries finishes of {{ g }} and a live load of {{ q }}. Every slab, beam and
  girder is simply supported. Ignore the weight of the frame and any roof, and use no load factors or reductions.
method: tributary-areas
parts:
  g: {ask: Find the whole dead load on a unit area of floor., answer: dead_load()}
  beam:
    ask: Find the load on a unit length of a beam on grid line B.
    table: {Dead: beam_dead(B), Live: beam_live(B)}
    weight: 2
  A: {ask: "Find the area of one floor that column {{ column }} carries.", answer: column_area(column)}
  column:
    ask: Find the load in column {{ column }} just under the lowest of the {{ n }} floors.
    table: {Dead: column_dead(column), Live: column_live(column)}
    weight: 2
hint: Follow the load from the slab to the beams, from the beams to the girders, and from those to the columns.
