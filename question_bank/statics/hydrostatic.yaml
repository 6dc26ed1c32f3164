title: Water pressure on a gate or a dam
level: 2
parameters:
  gamma: {choose: [9.81, 10.05], unit: kN/m^3, us: {choose: [62.4, 64], unit: lb/ft^3}}
  b: {from: 1.5, to: 5, step: 0.5, unit: m, us: {from: 5, to: 16, step: 1}}
  d: {from: 1, to: 3, step: 0.25, unit: m, us: {from: 3, to: 10, step: 0.5}}
  h: {from: 2, to: 4, step: 0.25, unit: m, us: {from: 7, to: 13, step: 0.5}}
  a: {from: 1.2, to: 3, step: 0.2, unit: m, us: {from: 4, to: 10, step: 0.5}}
  H: {from: 8, to: 20, step: 0.5, unit: m, us: {from: 26, to: 66, step: 2}}
water: {weight: gamma, width: b}
method: pressure-diagram
statement: >-
  The gate AB is {{ b }} wide, into the page, and holds back still water of unit weight {{ gamma }}. There is air on its
  other side. Ignore the weight of the gate.
one_of:
  - water: {depth: d, height: h, run: {one_of: [0, a, -a]}, hinge: {one_of: [A, B]}}
    parts:
      p: {ask: "Find the water pressure at B, above that of the air.", answer: pressure(B)}
      F: {ask: Find the size of the water's whole thrust on the gate., answer: thrust()}
      y: {ask: "Find the depth of the centre of pressure, measured vertically from the surface.", answer: thrust_depth()}
      shut: {ask: "Find the force $P$, square to the gate, that keeps it shut against its hinge.", answer: holding()}
  - water: {depth: d, height: h, run: {one_of: [h, -h]}, curve: {one_of: [hollow, bulging]}}
    parts:
      H: {ask: Find the horizontal component of the water's thrust on the gate., answer: thrust_x()}
      y: {ask: Find the depth of that component's line under the surface., answer: thrust_depth()}
      V: {ask: Find the vertical component of the thrust., answer: thrust_y()}
      F: {ask: Find the size of the whole thrust., answer: thrust()}
  - water: {height: H, run: 2*a, dam: true}
    statement: A dam holds back still water of unit weight {{ gamma }}. Consider a length of {{ b }} of it, into the page.
    parts:
      F: {ask: Find the size of the water's whole thrust on the face AB., answer: thrust()}
      y: {ask: "Find the depth of the centre of pressure, measured vertically from the surface.", answer: thrust_depth()}
      V: {ask: Find the vertical component of the thrust., answer: thrust_y()}
      M: {ask: Find the thrust's moment about the heel B., answer: moment(B)}
hint: Sketch how the pressure varies from A to B before you work anything out.
