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
statement: >-
  A couple of {{ K }} is applied to the beam at {{ spot }}. Sketch the shear force and bending moment diagrams, and
  give their key values. The sketch itself is not marked. Ignore the beam's own weight.
method: areas
parts:
  R1: {ask: "Find the vertical reaction at {{ support1 }}.", answer: Ry(support1)}
  V: {ask: "Find the shear force at {{ spot }}.", answer: V(spot)}
  M:
    ask: Find the bending moment on each side of B and of C.
    columns: [Just to the left, Just to the right]
    table: {B: ["M(B, before)", "M(B, after)"], C: ["M(C, before)", "M(C, after)"]}
    weight: 2
  Mbig:
    ask: Find the largest magnitude of bending moment, sagging or hogging.
    answer: max(abs(Mmax()), abs(Mmin()))
hint: A couple changes the reactions and makes the moment jump, but it makes no jump in the shear force.
