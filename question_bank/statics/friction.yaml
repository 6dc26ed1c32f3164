title: Slip or tip
level: 2
parameters:
  W: {from: 200, to: 900, step: 20, unit: N, us: {from: 50, to: 200, step: 5}}
  mu: {from: 0.25, to: 0.55, step: 0.05}
method: friction
one_of:
  - parameters:
      b: {from: 0.8, to: 1.4, step: 0.1, unit: m, us: {from: 3, to: 5, step: 0.5}}
      h: {from: 1, to: 1.6, step: 0.2, unit: m, us: {from: 3.5, to: 5.5, step: 0.5}}
      slope: {choose: [0, 0, 0, 10, 12], unit: deg}
      aim: {one_of: [{when: slope > 0 deg, choose: [0, slope], unit: deg}, {when: slope == 0 deg, choose: [-20, -15, 15, 20, 25], unit: deg}]}
    body:
      points: {A: [0, 0], B: [b, 0], C: [b, h], D: [0, h], G: [b/2, h/2]}
      plate: [A, B, C, D]
      tilt: slope
      supports: {A: {type: base, to: B, mu: mu}}
      loads: [{at: G, weight: W}]
      push: {at: D, angle: aim}
    require: [abs(slip_force() - tip_force()) > 0.05*W]
    statement: A crate stands on a rough surface, with its centre of gravity at G. The force $P$ grows slowly from zero.
    parts:
      phi: {ask: Find the angle of friction., answer: friction_angle(A)}
      slip: {ask: "Find the force $P$ at which the crate would slip, if it could not tip.", answer: slip_force(), unit: N}
      tip: {ask: "Find the force $P$ at which it would tip, if it could not slip.", answer: tip_force(), unit: N}
      first: {ask: Which happens first?, choices: {It slips: slip_force() < tip_force(), It tips: slip_force() > tip_force()}}
  - parameters:
      a: {from: 1.6, to: 2.8, step: 0.4, unit: m, us: {from: 6, to: 9, step: 1}}
      h: {from: 3.2, to: 4.8, step: 0.4, unit: m, us: {from: 10, to: 16, step: 2}}
      Q: {from: 80, to: 200, step: 20, unit: N, us: {from: 20, to: 45, step: 5}}
    body:
      points: {A: [0, 0], G: [a/2, h/2], C: [0.75*a, 0.75*h], B: [a, h]}
      rod: [A, B]
      supports: {A: {type: rough, mu: mu}, B: {type: smooth, angle: 180}}
      loads: [{at: G, weight: Q}, {at: C, weight: W}]
    require: [abs(mu_needed(A) - mu) > 0.02]
    statement: A ladder leans on a smooth wall, with a load at C. Suppose at first that it does not slip.
    parts:
      wall: {ask: Find the size of the reaction at the wall., answer: normal(B), unit: N}
      lean: {ask: Find the angle between the vertical and the whole reaction at the floor., answer: lean(A)}
      need: {ask: Find the least coefficient of friction at the floor that holds the ladder., answer: mu_needed(A)}
      holds: {ask: Does the ladder slip?, choices: {It stays: mu_needed(A) < mu, It slips: mu_needed(A) > mu}}
hint: Friction is only as large as it needs to be, up to $\mu$ times the normal force.
