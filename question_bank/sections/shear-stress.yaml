title: Shear stress and fastener spacing
level: 2
parameters:
  b: {from: 160, to: 260, step: 10, unit: mm, us: {from: 6, to: 10, step: 0.5}}
  h: {from: 220, to: 340, step: 10, unit: mm, us: {from: 9, to: 14, step: 0.5}}
  t: {choose: [35, 40, 45, 50], unit: mm, us: [1.25, 1.5, 1.75, 2]}
  w: {choose: [35, 40, 50], unit: mm, us: [1.25, 1.5, 2]}
  y: {from: 60, to: 100, step: 10, unit: mm, us: {from: 2.5, to: 4, step: 0.5}}
  V: {from: 3, to: 9, step: 0.5, unit: kN, us: {from: 0.7, to: 2, step: 0.1}}
  F: {from: 0.8, to: 2, step: 0.1, unit: kN, us: {from: 0.18, to: 0.45, step: 0.01}}
  system: {choose: [SI], us: [US]}
section:
  width: b
  depth: h
  flange: t
  web: w
  V: V
  cuts: {a: y}
  fasteners: {at: h - t, strength: F}
  one_of:
    - {kind: tee}
    - {kind: I}
    - {kind: box, fasteners: {rows: 2}}
    - {kind: trough, fasteners: {rows: 2}}
require: [y > 1.4*t, y < 0.75*yc(), fastener_spacing() > 30 mm]
statement: >-
  A timber beam acts as one piece. Its top board is held on by fasteners, as drawn, at an even spacing along the beam;
  any other joint is glued. The section carries a vertical shear force of {{ V }}. Take each shear stress as even across
  the width of the material.
method: shear-flow
parts:
  I: {ask: Find the second moment of area about the neutral axis., answer: Ix()}
  Q: {ask: Find the first moment about the neutral axis of the area below level a., answer: Q(a)}
  a:
    ask: Find the shear stress at level a.
    answer: shear_stress(a)
    one_of: &unit [{when: system == 'SI', unit: MPa}, {when: system == 'US', unit: psi}]
  peak: {ask: Find the greatest shear stress in the section., answer: peak_shear_stress(), one_of: *unit}
  s: {ask: Find the greatest spacing of the fasteners in a row., answer: fastener_spacing()}
hint: The fasteners carry the shear flow across the joint, which comes from the first moment of the top board alone.
