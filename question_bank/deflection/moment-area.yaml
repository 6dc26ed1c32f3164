title: The moment-area theorems
level: 2
parameters:
  a: {from: 2.5, to: 6, step: 0.5, unit: m, us: {from: 8, to: 20}}
  b: {from: 1.5, to: 4, step: 0.5, unit: m, us: {from: 5, to: 13}}
  P: {from: 10, to: 60, step: 2, unit: kN, us: {from: 3, to: 14, step: 0.5}}
  Q: {from: 6, to: 24, step: 2, unit: kN, us: {from: 1.5, to: 6, step: 0.5}}
  w: {from: 4, to: 16, step: 1, unit: kN/m, us: {from: 0.4, to: 1.4, step: 0.1}}
  k: {choose: [1.5, 2, 3]}
layout: {kind: beam, spans: [a, b]}
structure: {members: {AB: {EI: k}}}
parts: {MB: {ask: Find the bending moment at B., answer: M(B)}}
one_of:
  - layout:
      joints: {A: fixed, B: free, C: free}
      loads: [{one_of: [[{point: P, at: B}, {point: Q, at: C}], [{uniform: w, span: BC}], [{uniform: w, span: AB}, {point: Q, at: C}]]}]
    parts:
      rB: {ask: Find the rotation at B., answer: EIrz(B)}
      rC: {ask: Find the rotation at C., answer: EIrz(C)}
      vC: {ask: Find the deflection at C., answer: EIuy(C)}
  - layout:
      joints: {A: pin, B: free, C: roller}
      loads: [{one_of: [[{point: P, at: B}], [{uniform: w}], [{uniform: w, span: AB}, {point: Q, at: B}]]}]
    parts:
      tCA: {ask: "Find the deviation $t_{C/A}$, from the tangent at A to the beam at C.", answer: "EIdeviation(C, A)"}
      rA: {ask: Find the rotation at A., answer: EIrz(A)}
      vB: {ask: Find the deflection at B., answer: EIuy(B)}
  - layout:
      joints: {A: pin, B: roller, C: free}
      loads: [{one_of: [{point: Q, at: C}, {uniform: w, span: BC}]}]
    parts:
      tBA: {ask: "Find the deviation $t_{B/A}$, from the tangent at A to the beam at B.", answer: "EIdeviation(B, A)"}
      rB: {ask: Find the rotation at B., answer: EIrz(B)}
      vC: {ask: Find the deflection at C., answer: EIuy(C)}
statement: The beam is stiffer from A to B than from B to C. Use the moment-area theorems. Ignore the beam's own weight.
method: moment-area
hint: The M/EI diagram steps at B, where the rigidity changes, although M does not.
