title: Cracked reinforced concrete beam
level: 2
parameters:
  b: {from: 250, to: 400, step: 25, unit: mm, us: {from: 10, to: 16}}
  h: {from: 400, to: 700, step: 25, unit: mm, us: {from: 16, to: 28}}
  cover: {choose: [50, 60], unit: mm, us: [2, 2.5]}
  m: {from: 3, to: 5}
  bar: {choose: [16, 20, 25, 32], unit: mm, us: [0.625, 0.75, 0.875, 1]}
  n: {choose: [7, 8, 9, 10, 12, 15]}
  M: {from: 50, to: 260, step: 5, unit: kN*m, us: {from: 35, to: 190, step: 5}}
section:
  kind: rectangle
  width: b
  depth: h
  reinforcement: {bars: m, diameter: bar, depth: h - cover, modular_ratio: n}
  M: M
require:
  - h > 1.3*b and b > 2.6*m*bar
  - stress(steel) > 120 MPa and stress(steel) < 250 MPa and stress(top) > -14 MPa
statement: >-
  The reinforced concrete beam carries a sagging moment of {{ M }}. The concrete has cracked, and takes no tension.
  Otherwise both materials are elastic, and the steel's modulus is {{ n }} times the concrete's. The depth on the left
  is to the centres of the bars.
method: cracked-section
parts:
  x: {ask: How far is the neutral axis below the top?, answer: neutral_axis()}
  I: {ask: "Find the second moment of area of the cracked section, transformed to concrete.", answer: Ix()}
  concrete: {ask: Find the stress in the concrete at the top., answer: stress(top)}
  steel: {ask: Find the stress in the steel., answer: stress(steel)}
hint: Only the concrete above the neutral axis counts, so the axis is not at the centroid of the whole rectangle.
