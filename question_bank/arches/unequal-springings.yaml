title: Arch with springings at two levels
level: 3
parameters:
  # The crown divides the span as m to n, so that it stands m²·k above one springing and n²·k above the other.
  one_of:
    - {m: 3, n: 2, s: {from: 4, to: 6, unit: m, us: [15, 20]}, k: {choose: [0.75, 1, 1.25], unit: m, us: [3, 3.5, 4]}}
    - {m: 4, n: 3, s: {from: 4, to: 5, unit: m, us: [10, 15]}, k: {choose: [0.5, 0.6, 0.75], unit: m, us: [1.5, 2]}}
    - {m: 2, n: 1, s: {from: 6, to: 10, step: 2, unit: m, us: [25, 30]}, k: {from: 2, to: 3, step: 0.5, unit: m}}
  P: {from: 80, to: 240, step: 10, unit: kN}
  Q: {from: 20, to: 80, step: 5, unit: kN}
  w: {from: 8, to: 20, step: 2, unit: kN/m, us: {from: 0.6, to: 1.4, step: 0.1}}
  tilt: {choose: [60, 65, 70], unit: deg}
layout:
  kind: arch
  span: (m + n)*s
  one_of:
    - {rise: [m^2*k, n^2*k], loads: [{point: P, span: AC, angle: -tilt, name: D}, {point: Q, span: CB}]}
    - {rise: [n^2*k, m^2*k], loads: [{point: P, span: CB, angle: 180 deg + tilt, name: D}, {point: Q, span: AC}]}
    - {rise: [n^2*k, m^2*k], loads: [{point: P, span: AC, angle: -tilt, name: D}, {uniform: w, span: CB}]}
    - {rise: [m^2*k, n^2*k], loads: [{point: P, span: CB, angle: 180 deg + tilt, name: D}, {uniform: w, span: AC}]}
statement: >
  The parabolic arch is pinned at A and B and has a hinge at its crown C, the highest point of the parabola. The
  inclined load acts on the rib at D. Ignore the arch's own weight.
method: arch
parts:
  VA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  HA: {ask: Find the horizontal reaction at A., answer: Rx(A)}
  VB: {ask: Find the vertical reaction at B., answer: Ry(B)}
  HB: {ask: Find the horizontal reaction at B., answer: Rx(B)}
  M: {ask: Find the bending moment at D., answer: M(D)}
hint: Find the height of D from the parabola. Both components of one reaction then appear in two moment equations.
