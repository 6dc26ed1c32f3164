title: Beam with an applied couple
level: 2
parameters:
  a: {from: 1.5, to: 3.5, step: 0.5, unit: m, us: {from: 5, to: 12}}
  b: {from: 2, to: 4, step: 0.5, unit: m, us: {from: 6, to: 12}}
  c: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10}}
  K: {from: 15, to: 70, step: 5, unit: kN*m, us: {from: 12, to: 50, step: 2}}
  P: {from: 8, to: 30, step: 2, unit: kN, us: {from: 2, to: 7, step: 0.5}}
  w: {from: 3, to: 12, step: 1, unit: kN/m, us: {from: 0.3, to: 1, step: 0.1}}
layout:
  kind: beam
  spans: [a, b, c]
  one_of:
    - joints: {A: pin, B: free, C: free, D: roller}
      loads: [{couple: K, at: B, name: spot}, {one_of: [{point: P, at: C}, {uniform: w, span: CD}]}]
    - joints: {A: pin, B: free, C: free, D: roller}
      loads: [{couple: K, at: C, name: spot}, {one_of: [{point: P, at: B}, {uniform: w, span: AB}]}]
    - joints: {A: pin, B: free, C: roller, D: free}
      loads: [{couple: K, at: B, name: spot}, {one_of: [{point: P, at: D}, {uniform: w, span: CD}]}]
    - joints: {A: free, B: pin, C: free, D: roller}
      loads: [{couple: K, at: C, name: spot}, {one_of: [{point: P, at: A}, {uniform: w, span: AB}]}]
statement: A couple of {{ K }} is applied to the beam at {{ spot }}. Ignore the beam's own weight.
method: areas
parts:
  R1: {ask: "Find the vertical reaction at {{ support1 }}.", answer: Ry(support1)}
  V: {ask: Draw the shear force diagram., diagram: V, weight: 2}
  M: {ask: Draw the bending moment diagram., diagram: M, weight: 2}
  Mbig:
    ask: Find the largest magnitude of bending moment, sagging or hogging.
    answer: max(abs(Mmax()), abs(Mmin()))
hint: A couple changes the reactions and makes the moment jump, but it makes no jump in the shear force.
