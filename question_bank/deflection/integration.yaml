title: Deflection by double integration
level: 2
parameters:
  L: {from: 5, to: 10, step: 0.5, unit: m, us: {from: 16, to: 32}}
  a: {from: 1, to: 2, step: 0.5, unit: m, us: {from: 4, to: 6}}
  P: {from: 20, to: 80, step: 5, unit: kN, us: {from: 5, to: 18}}
  Q: {from: 10, to: 25, step: 1, unit: kN, us: {from: 2, to: 6, step: 0.5}}
  w: {from: 6, to: 20, step: 1, unit: kN/m, us: {from: 0.5, to: 1.5, step: 0.1}}
  K: {from: 20, to: 60, step: 5, unit: kN*m, us: {from: 15, to: 45, step: 5}}
  E: 200 GPa
  I: {from: 60e6, to: 250e6, step: 10e6, unit: mm^4, us: {from: 150, to: 600, step: 25}}
layout:
  kind: beam
  one_of:
    - joints: {A: pin, B: roller}
      spans: [L]
      loads:
        - one_of:
            - [{point: P, name: C}, {point: Q, name: D}]
            - [{uniform: w, cover: {one_of: [start, end]}}]
            - [{uniform: w, cover: start}, {point: P, name: C}]
            - [{point: P, name: C}, {couple: K, name: D}]
    - joints: {A: pin, B: roller, C: free}
      spans: [L, a]
      loads: [{point: Q, at: C}, {one_of: [{point: P, span: AB, name: D}, {uniform: w, span: AB}]}]
  sections: {S: AB}
structure: {EI: E*I}
figure: {hide: [stiffness]}
require: [abs(X(S) - L/2) > L/8, uy(S) < -L/4000, abs(uy_peak_at(AB) - L/2) > L/100]
statement: >-
  The beam has $E$ = {{ E }} and $I$ = {{ I }} throughout. Ignore its own weight. With $x$ measured from A and $v$ for
  the deflection, use Macaulay brackets to write $EI\,dv/dx$ for the whole beam. Keep each bracket whole as you
  integrate, so that the constant $C_1$ is the value of $EI\,dv/dx$ at A.
method: double-integration
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  C1: {ask: 'Find $C_1$, the constant in $EI\,dv/dx$. Its sign follows that of $v$.', answer: EIrz(A), sign: deflection}
  rB: {ask: Find the rotation at B., answer: rz(B)}
  vS: {ask: Find the deflection at S., answer: uy(S)}
  xm: {ask: How far from A is the largest deflection between A and B?, answer: uy_peak_at(AB)}
  vmax: {ask: Find that deflection., answer: uy_peak(AB)}
hint: The deflection is zero at both supports, and is largest where the slope is zero.
