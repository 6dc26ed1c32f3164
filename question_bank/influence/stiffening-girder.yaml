title: A rolling load on a stiffening girder
level: 3
parameters:
  L: {from: 80, to: 300, step: 10, unit: m, us: {from: 260, to: 1000, step: 20}}
  d: {from: L/11, to: L/7, step: 1, unit: m, us: {from: L/11, to: L/7, step: 2}}
  x: {from: 0.14*L, to: 0.38*L, step: 2, unit: m, us: {from: 0.14*L, to: 0.38*L, step: 10}}
  P: {from: 100, to: 400, step: 10, unit: kN, us: {from: 24, to: 90, step: 2}}
suspension: {span: L, dip: d, points: {S: x}, moving: {point: P}}
statement: >-
  The girder is supported at A and B, has a hinge at C, and hangs from the cable by closely spaced hangers. A point load
  of {{ P }} rolls across it. Find the effects of that load alone, taking the hanger load as uniform along the span.
method: stiffening-girder
parts:
  H: {ask: Find the greatest horizontal pull in the cable., answer: greatest(H())}
  p: {ask: "Find the greatest hanger load, per length of span.", answer: greatest(hanger())}
  Ms: {ask: "Find the girder's bending moment at S, with the load placed for the most sagging.", answer: greatest(M(S))}
  Mh: {ask: Find it with the load placed for the most hogging., answer: least(M(S))}
  V: {ask: "Find the girder's shear force at S, with the load placed for the most clockwise shear.", answer: greatest(V(S))}
hint: The line for the cable's pull is a triangle, with its peak at the hinge.
