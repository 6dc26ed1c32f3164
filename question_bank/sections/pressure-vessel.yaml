title: Thin pressure vessel
level: 1
parameters:
  d: {from: 800, to: 2400, step: 100, unit: mm, us: {from: 32, to: 96, step: 4}}
  t: {from: 10, to: 24, step: 2, unit: mm, us: {from: 0.375, to: 1, step: 0.125}}
  te: {from: 5, to: 12, unit: mm, us: {from: 0.1875, to: 0.5, step: 0.0625}}
  p: {from: 0.8, to: 3, step: 0.1, unit: MPa, us: {from: 120, to: 440, step: 10, unit: psi}}
  f: {choose: [120, 130, 140, 150, 160], unit: MPa, us: [17, 18, 20, 22, 24]}
  E: {choose: [200], unit: GPa, us: [29000]}
  nu: {choose: [0.28, 0.3]}
vessel: {diameter: d, wall: t, pressure: p, E: E, poisson: nu}
one_of:
  - vessel: {kind: cylinder, caps: te, length: 1.5*d}
    require: [te < t, abs(2*te/t - 1) > 0.1, cap_stress() < f]
    parts:
      hoop: {ask: Find the hoop stress in the cylinder., answer: hoop_stress()}
      along: {ask: Find the longitudinal stress in the cylinder., answer: longitudinal_stress()}
      end: {ask: Find the stress in the hemispherical ends., answer: cap_stress()}
      strain: {ask: "Find the hoop strain in the cylinder, in millionths.", answer: hoop_strain()}
      limit: {ask: "At what pressure does any stress first reach {{ f }}?", answer: greatest_pressure(f)}
  - vessel: {kind: cylinder, caps: t, length: 2*d}
    parts:
      hoop: {ask: Find the hoop stress in the cylinder., answer: hoop_stress()}
      along: {ask: Find the longitudinal stress in the cylinder., answer: longitudinal_stress()}
      strain: {ask: "Find the hoop strain in the cylinder, in millionths.", answer: hoop_strain()}
      limit: {ask: "How thin could the cylinder be, if its stress may not exceed {{ f }}?", answer: least_wall(f)}
  - vessel: {kind: sphere}
    parts:
      hoop: {ask: Find the stress in the wall., answer: hoop_stress()}
      strain: {ask: "Find the strain round the sphere, in millionths.", answer: hoop_strain()}
      limit: {ask: "How thin could the wall be, if its stress may not exceed {{ f }}?", answer: least_wall(f)}
require: [d >= 60*t, hoop_stress() > f/4, hoop_stress() < 0.9*f]
statement: >-
  The closed steel vessel holds gas at {{ p }} above the pressure outside. The diameter shown is the inside one: use it
  throughout, as the wall is thin. Ignore the stress across the wall's thickness, and any bending at the joints.
method: thin-shell
hint: The pressure on a curved surface has the same resultant as on the flat area that it spans.
