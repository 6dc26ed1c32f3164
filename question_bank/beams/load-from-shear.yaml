title: Loads from a shear diagram
level: 2
parameters:
  a: {from: 2, to: 4, step: 0.5, unit: m, us: {from: 6, to: 12}}
  b: {from: 2, to: 5, step: 0.5, unit: m, us: {from: 6, to: 15}}
  c: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10}}
  P: {from: 12, to: 50, step: 1, unit: kN, us: {from: 3, to: 12, step: 0.5}}
  Q: {from: 8, to: 24, step: 1, unit: kN, us: {from: 2, to: 6, step: 0.5}}
  w: {from: 6, to: 18, step: 1, unit: kN/m, us: {from: 0.6, to: 1.8, step: 0.1}}
  q: {from: 3, to: 10, step: 1, unit: kN/m, us: {from: 0.3, to: 1, step: 0.1}}
one_of:
  - parameters: {first: {choose: [B]}, second: {choose: [C]}, main: {choose: [B, C]}}
    layout: {joints: {A: pin, B: free, C: free, D: roller}, spans: [a, b, c]}
  - parameters: {first: {choose: [B]}, second: {choose: [D]}, main: {choose: [B]}}
    layout: {joints: {A: pin, B: free, C: roller, D: free}, spans: [a, b, c]}
  - parameters: {first: {choose: [A]}, second: {choose: [C]}, main: {choose: [C]}}
    layout: {joints: {A: free, B: pin, C: free, D: roller}, spans: [c, b, a]}
layout:
  kind: beam
  loads:
    - {point: P, at: main}
    - {maybe: 0.7, point: Q, at: [first, second]}
    - one_of: [{uniform: w, span: BC}, [{uniform: w, span: AB}, {uniform: q, span: CD}],
               [{uniform: q, span: AB}, {uniform: w, span: BC}], [{uniform: w, span: BC}, {uniform: q, span: CD}]]
require: [Mmax() > -Mmin()/4]
figure: {diagram: V}
statement: >-
  The figure gives the beam's shear force diagram, but not its loads. All the loads are vertical, none is a couple, and
  no point load stands at a support.
method: load-from-shear
parts:
  R: {ask: Find the vertical reactions., table: {"At {{ support1 }}": Ry(support1), "At {{ support2 }}": Ry(support2)}}
  P:
    ask: Find the point loads. A downward load is negative. Give 0 where there is none.
    table: {"At {{ first }}": Py(first), "At {{ second }}": Py(second)}
  w:
    ask: Find the load per unit length. A downward load is negative. Give 0 where there is none.
    table: {AB: wy(AB), BC: wy(BC), CD: wy(CD)}
  M: {ask: Find the bending moments., table: {At B: M(B), At C: M(C)}}
  Mmax: {ask: Find the bending moment where the sagging is greatest., answer: Mmax()}
hint: Compare the diagram's jumps with its slopes.
