title: Roof truss under gravity and wind
level: 2
parameters:
  L: {from: 9.6, to: 15.6, step: 1.2, unit: m, us: {from: 30, to: 54, step: 6}}
  h: {from: 3, to: 4.8, step: 0.6, unit: m, us: {from: 9, to: 15, step: 3}}
  G: {from: 6, to: 24, step: 1, unit: kN, us: {from: 1.5, to: 6, step: 0.25}}
  W: {from: 2, to: 8, step: 0.5, unit: kN, us: {from: 0.5, to: 2, step: 0.1}}
layout: {kind: truss, height: h, cut: 2, loads: [{point: G, each: top}]}
one_of:
  - parameters: {wind: W, tops: {choose: ["E, F and G"]}}
    layout: {family: fink, panel: L/3, pick: {rafter: AE}}
    one_of:
      - parameters: {windward: {choose: [each of E and F]}}
        layout: {loads: [{point: wind, each: top-left, way: right}]}
      - parameters: {windward: {choose: [each of F and G]}}
        layout: {loads: [{point: wind, each: top-right, way: left}]}
  - parameters: {wind: W, tops: {choose: ["F, G and H"]}}
    layout: {panels: 4, panel: L/4, pick: {rafter: AF}}
    one_of:                         # with no wind at F, a Pratt roof has the same force in AF and FG
      - parameters: {windward: {choose: [each of F and G]}}
        layout: {one_of: [family: howe-roof, family: pratt-roof], loads: [{point: wind, each: top-left, way: right}]}
      - parameters: {windward: {choose: [each of G and H]}}
        layout: {family: howe-roof, loads: [{point: wind, each: top-right, way: left}]}
  # With six bays, the figure has room for one wind load.
  - parameters: {wind: 2*W, tops: {choose: ["E, F, G, H and J"]}, windward: {choose: [E]}}
    layout: {family: fan, panel: L/3, pick: {rafter: AE}, loads: [{point: wind, at: E, way: right}]}
  - parameters: {wind: 2*W, tops: {choose: ["H, J, K, L and M"]}, windward: {choose: [H]}}
    layout: {family: howe-roof, panels: 6, panel: L/6, pick: {rafter: AH}, loads: [{point: wind, at: H, way: right}]}
require: [abs(N(cut_top) - N(rafter)) > 0.03*abs(N(rafter))]      # neither can be copied from the other
statement: >
  The weight of a roof puts a downward load of {{ G }} on each of the joints {{ tops }} of this pin-jointed truss. At
  the same time, the wind puts a horizontal load of {{ wind }} on {{ windward }}, in the direction shown.
method: [sections, joints]
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  N1: {ask: "Find the force in the rafter {{ rafter }}.", answer: N(rafter)}
  N2: {ask: "Find the force in the rafter {{ cut_top }}.", answer: N(cut_top)}
  N3: {ask: "Find the force in the bottom chord {{ cut_bottom }}.", answer: N(cut_bottom)}
  N4: {ask: "Find the force in the web bar {{ cut_web }}.", answer: N(cut_web)}
hint: Joint A gives the first rafter force. One section gives the other three; the wind has a moment about each pivot.
