title: A force by virtual displacements
level: 3
parameters:
  b: {from: 2.5, to: 4.5, step: 0.5, unit: m, us: {from: 8, to: 14, step: 2}}
  h: {from: 2.2, to: 3.8, step: 0.2, unit: m, us: {from: 7, to: 13}}
  P: {from: 20, to: 80, step: 5, unit: kN}
  Q: {from: 6, to: 40, step: 2, unit: kN}
layout:
  kind: truss
  panel: b
  height: h
  loads: [{point: P, at: bottom, name: first}, {point: Q, at: top-left, way: right, name: second}]
one_of:
  - layout:
      one_of:
        - {family: warren, panels: 3, pick: {bar: [BC, EF, FG, BF, CF]}}
        - {family: pratt, panels: 4, pick: {bar: [BC, CD, FG, GH, CF, CH]}}
        - {family: howe, panels: 4, pick: {bar: [BC, CD, FG, GH, BG, DG]}}
    statement: >-
      The truss is pin-jointed. Use virtual displacements to find the force in {{ bar }}, without finding the reactions.
      Take that bar out, and let its ends move apart by a small distance $\delta$ while every other bar keeps its length.
    parts:
      v: {ask: "Find the vertical movement of {{ first }}, as a multiple of $\\delta$.", answer: "uy_virtual(first, bar)"}
      u: {ask: "Find the horizontal movement of {{ second }}, as a multiple of $\\delta$.", answer: "ux_virtual(second, bar)"}
      N: {ask: "Find the force in {{ bar }}.", answer: N(bar)}
  - layout: {one_of: [{family: warren, panels: 3}, {family: pratt, panels: 4}, {family: howe-roof, panels: 4}]}
    statement: >-
      The truss is pin-jointed. Use virtual displacements to find the reaction at {{ the_roller }}. Take that support
      away, and lift {{ the_roller }} by a small distance $\delta$ while every bar keeps its length.
    parts:
      v: {ask: "Find the vertical movement of {{ first }}, as a multiple of $\\delta$.", answer: "uy_virtual(first, the_roller)", weight: 0.5}
      u: {ask: "Find the horizontal movement of {{ second }}, as a multiple of $\\delta$.", answer: "ux_virtual(second, the_roller)"}
      R: {ask: "Find the vertical reaction at {{ the_roller }}.", answer: Ry(the_roller)}
method: virtual-displacements
hint: Only the loads and the one released force do work, so one equation gives that force.
