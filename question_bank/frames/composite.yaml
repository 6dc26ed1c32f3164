title: Beam held by ties and struts
level: 2
parameters:
  L: {from: 5, to: 7, step: 0.5, unit: m, us: {from: 16, to: 24, step: 2}}
  a: {from: 1, to: 2, step: 0.5, unit: m}
  h: {from: 3, to: 4.5, step: 0.5, unit: m, us: {from: 10, to: 14, step: 2}}
  P: {from: 10, to: 40, step: 2, unit: kN}
  w: {from: 3, to: 12, step: 1, unit: kN/m, us: {from: 0.3, to: 1.2, step: 0.1}}
structure: {nodes: {A: [0, 0], B: [L, 0]}, members: [AB], supports: {A: pin}}
one_of:
  - structure: {nodes: {C: [0, h]}, bars: [BC], supports: {C: pin}}
    parameters: {bar: {choose: [BC]}}
    layout: {loads: [{uniform: w}, {point: P, span: AB}]}
  - structure: {nodes: {C: [L + a, 0], D: [0, h]}, members: [BC], bars: [BD], supports: {D: pin}}
    parameters: {bar: {choose: [BD]}}
    layout: {loads: [{uniform: w, span: AB}, {point: P/2, at: C}]}
  - structure: {nodes: {C: [L + a, 0], D: [0, -h]}, members: [BC], bars: [BD], supports: {D: pin}}
    parameters: {bar: {choose: [BD]}}
    layout: {loads: [{uniform: w}, {point: P, span: AB}]}
  - structure:
      {nodes: {C: [2*L, 0], D: [L, -h/2]}, members: [BC], bars: [AD, BD, CD], hinges: B, supports: {C: roller}}
    parameters: {bar: {choose: [AD]}}
    layout: {loads: [{uniform: w}, {point: P, span: BC}]}
layout: {sections: {S: AB}}
statement: >
  The beam {{ 'has a hinge at B, and is trussed by three bars' if bar == 'AD' else 'is in one piece, held by a bar' }}.
  All the loads act on the beam. A bar is pinned at both ends, and carries only axial force. Ignore self-weight.
method: equilibrium
parts:
  T: {ask: "Find the force in the bar {{ bar }}.", answer: N(bar)}
  VA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  N: {ask: Find the axial force in the beam at S., answer: N(S)}
  V: {ask: Find the shear force in the beam at S., answer: V(S)}
  M: {ask: Find the bending moment in the beam at S., answer: M(S)}
hint: A bar's force acts along the bar. Cut it, and take moments about a pin or a hinge, where the moment is zero.
