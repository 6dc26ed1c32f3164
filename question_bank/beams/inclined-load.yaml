title: Beam with inclined forces
level: 2
parameters:
  a: {from: 2.5, to: 5, step: 0.5, unit: m, us: {from: 8, to: 16}}
  b: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10}}
  h: {from: 2, to: 3, step: 0.5, unit: m, us: {from: 7, to: 10}}
  P: {from: 12, to: 44, step: 2, unit: kN, us: {from: 3, to: 10, step: 0.5}}
  w: {from: 3, to: 10, step: 1, unit: kN/m, us: {from: 0.3, to: 1, step: 0.1}}
  aim: {choose: [215, 220, 230, 235, 240, 245, 295, 300, 305, 310, 320, 325], unit: deg}
  tilt: {choose: [55, 60, 65, 115, 120, 125], unit: deg}
  clear: {one_of: [{when: aim < 270 deg, choose: [AB]}, {when: aim > 270 deg, choose: [BC]}]}
layout: {kind: beam, spans: [a, b], sections: {S: AB}}
statement: The beam is held by a pin at A and a roller at {{ support2 }}. Ignore its own weight. S marks a section.
method: equilibrium
parts:
  R: {ask: "Find the size of the reaction at the roller {{ support2 }}.", answer: R(support2)}
  H: {ask: Find the horizontal reaction at A., answer: Rx(A)}
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  S:
    ask: Find the internal forces at S.
    table: {Axial force: N(S), Shear force: V(S), Bending moment: M(S)}
    weight: 3
one_of:
  - layout: {joints: {A: pin, B: free, C: roller}, loads: [{point: P, at: B, angle: aim}, {uniform: w, span: clear}]}
  - layout: {joints: {A: pin, B: roller, C: free}, loads: [{point: P, at: C, angle: aim}, {uniform: w, span: AB}]}
  - layout:
      joints: {A: pin, B: free, C: {type: roller, angle: tilt}}
      loads: [{one_of: [[{point: P, at: B}, {uniform: w, span: AB}], {point: P, at: B, angle: aim}]}]
  - layout:
      joints: {A: pin, B: free, C: free}
      loads:
        - one_of: [{point: P, at: C}, {when: aim < 270 deg, point: P, at: C, angle: aim}]
        - {uniform: w, span: BC}
    structure: {nodes: {D: [0, {one_of: [h, -h]}]}, bars: [BD], supports: {D: pin}}
    statement: >-
      The beam is held by a pin at A and the pin-ended link BD. Ignore the weight of the beam and the link. S marks a
      section.
    parts: {R: {ask: Find the axial force in the link BD., answer: N(BD)}}
hint: Resolve each inclined force into a horizontal and a vertical component, then take moments about A.
