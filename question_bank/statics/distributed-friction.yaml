title: Friction on belts and strips
level: 2
parameters:
  W: {from: 200, to: 1200, step: 20, unit: N, us: {from: 50, to: 280, step: 5}}
  L: {from: 3, to: 9, step: 0.5, unit: m, us: {from: 10, to: 30, step: 1}}
  w: {from: 40, to: 160, step: 10, unit: N/m, us: {from: 3, to: 11, step: 1}}
  slope: {choose: [0, 15, 20, 25, 30], unit: deg}
  mu: {from: 0.15, to: 0.35, step: 0.05}
  nu: {from: 0.3, to: 0.6, step: 0.05}
  first: {choose: [80, 100, 110, 120, 135, 150], unit: deg}
  second: {choose: [60, 75, 90, 105, 120], unit: deg}
  coil: {choose: [450, 480, 510, 540], unit: deg}
method: belt-friction
one_of:
  - belt: {weight: W, drums: {one_of: [[{wrap: first, mu: mu}, {wrap: second, mu: nu}], [{wrap: coil, mu: mu}]]}}
    statement: A weight hangs from a light rope that passes round rough drums, which cannot turn.
    parts:
      k: {ask: "When the rope slips on A, what is the ratio of the greater tension to the smaller there?", answer: ratio(A)}
      haul: {ask: Find the force $P$ that just raises the weight., answer: haul(), unit: N}
      hold: {ask: Find the least force $P$ that stops it from falling., answer: hold(), unit: N}
  - belt: {strip: {length: L, weight: w, mu: nu, slope: slope}, drums: [{wrap: first, mu: mu}]}
    statement: >-
      A heavy strip lies on a rough surface. It is dragged along its length by a light rope, which is parallel to the
      surface and passes round a rough drum that cannot turn.
    parts:
      drag: {ask: Find the tension where the rope joins the strip when the strip starts to move., answer: drag(), unit: N}
      k: {ask: "When the rope slips on A, what is the ratio of the greater tension to the smaller there?", answer: ratio(A)}
      haul: {ask: Find the force $P$ that just moves the strip., answer: haul(), unit: N}
hint: Write the equilibrium of a short piece that is about to slip, and integrate along the contact.
