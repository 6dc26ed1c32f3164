title: Roof truss under gravity and wind
level: 2
parameters:
  L: {from: 9.6, to: 15.6, step: 1.2, unit: m, us: {from: 30, to: 54, step: 6}}
  h: {from: 3, to: 4.8, step: 0.6, unit: m, us: {from: 9, to: 15, step: 3}}
  G: {from: 6, to: 24, step: 1, unit: kN, us: {from: 1.5, to: 6, step: 0.25}}
  W: {from: 2, to: 8, step: 0.5, unit: kN, us: {from: 0.5, to: 2, step: 0.1}}
layout:
  kind: truss
  height: h
  one_of:
    - one_of:
        - {family: fink, panel: L/3, pick: {rafter: AE}}
        - {family: howe-roof, panels: 4, panel: L/4, pick: {rafter: AF}}
        - {family: pratt-roof, panels: 4, panel: L/4, pick: {rafter: AF}}
      loads: [one_of: [{point: W, each: top-left, way: right}, {point: W, each: top-right, way: left}]]
    - one_of:                       # with six bays, the figure has room for one wind load
        - {family: fan, panel: L/3, pick: {rafter: AE}, loads: [{point: 2*W, at: E, way: right}]}
        - {family: howe-roof, panels: 6, panel: L/6, pick: {rafter: AH}, loads: [{point: 2*W, at: H, way: right}]}
  cut: 2
  loads: [{point: G, each: top}]
statement: >
  The weight of a roof puts a vertical load of {{ G }} on each top joint of this pin-jointed truss. The wind acts at the
  same time, and is taken as the horizontal loading shown.
method: [sections, joints]
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  N1: {ask: "Find the force in the rafter {{ rafter }}.", answer: N(rafter)}
  N2: {ask: "Find the force in the rafter {{ cut_top }}.", answer: N(cut_top)}
  N3: {ask: "Find the force in the bottom chord {{ cut_bottom }}.", answer: N(cut_bottom)}
  N4: {ask: "Find the force in the web bar {{ cut_web }}.", answer: N(cut_web)}
hint: Joint A gives the first rafter force. One section gives the other three; the wind has a moment about each pivot.
