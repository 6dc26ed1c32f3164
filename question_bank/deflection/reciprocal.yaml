title: The reciprocal theorems
level: 2
parameters:
  L: {from: 6, to: 10, step: 0.5, unit: m, us: {from: 20, to: 32}}
  a: {from: 4, to: 7, step: 0.5, unit: m, us: {from: 14, to: 22}}
  T: {choose: [20, 25, 40, 50], unit: kN, us: [4, 5, 8, 10]}
  P: {from: 12, to: 90, step: 2, unit: kN, us: {from: 3, to: 20, step: 0.5}}
  Q: {from: 11, to: 45, step: 2, unit: kN, us: {from: 2.5, to: 10, step: 0.5}}
  K: {from: 15, to: 80, step: 5, unit: kN*m, us: {from: 10, to: 60, step: 5}}
  R: {from: 8000, to: 24000, step: 500, unit: kN*m^2}
layout:
  kind: beam
  spans: [L, a]
  joints: {A: pin, B: roller, C: {one_of: [roller, fixed]}}
  loads: [{point: P, span: AB, name: D}, {point: Q, span: BC, name: E}, {couple: K, at: A}]
  sections: {S: AB}
structure: {EI: R}
figure: {hide: [stiffness]}
statement: |
  The beam is linearly elastic, but its stiffness is not given. It was first analysed under a single downward load of
  {{ T }} at S, with none of the loads in the figure. In that case:

  - D moved down by {{ abs(uy_unit(D, S, down))*T | mm }};
  - E moved up by {{ abs(uy_unit(E, S, down))*T | mm }};
  - the end A turned clockwise by {{ abs(rz_unit(A, S, down))*T*1 rad | mrad }}.

  That load is now taken off, and those in the figure are put on. Use the theorems of Maxwell and Betti.
method: reciprocity
parts:
  vD: {ask: Find the deflection at S from the force at D alone., answer: "uy_due_to(S, D)"}
  vE: {ask: Find the deflection at S from the force at E alone., answer: "uy_due_to(S, E)"}
  vA: {ask: Find the deflection at S from the couple at A alone., answer: "uy_due_to(S, A)"}
  v: {ask: Find the deflection at S under all three., answer: uy(S), weight: 0.5}
hint: The deflection at S from a unit load at D equals the deflection at D from a unit load at S.
