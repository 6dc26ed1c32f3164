title: Resultant of forces and couples
level: 1
parameters:
  a: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10}}
  b: {from: 1.5, to: 3, step: 0.5, unit: m, us: {from: 5, to: 10}}
  h: {from: 2, to: 3.5, step: 0.5, unit: m, us: {from: 7, to: 11}}
  P: {from: 10, to: 30, step: 2, unit: kN, us: {from: 2, to: 7, step: 0.5}}
  Q: {from: 5, to: 19, step: 2, unit: kN, us: {from: 1, to: 4, step: 0.5}}
  S: {from: 8, to: 24, step: 1, unit: kN, us: {from: 2, to: 6, step: 0.5}}
  C: {from: 10, to: 40, step: 5, unit: kN*m, us: {from: 8, to: 30, step: 2}}
  aim: {choose: [215, 220, 230, 235, 240, 300, 305, 310, 320, 325], unit: deg}
body:
  one_of:
    - points: {A: [0, 0], B: [a + b, 0], C: [a + b, h], D: [a, h], E: [0, h]}
      plate: [A, B, C, E]
      loads: [{at: D, force: P, angle: aim}, {at: E, force: Q, angle: 0}, {at: B, force: S, angle: {one_of: [90, 270]}}]
    - points: {A: [0, 0], B: [0, h], C: [a, h], D: [a + b, h]}
      rod: [A, B, D]
      loads:
        - {at: D, force: P, angle: aim}
        - {at: B, force: Q, angle: {one_of: [0, 180]}}
        - one_of: [{at: C, force: S, angle: 270}, {at: C, m: {one_of: [C, -C]}}]
    - points: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + b, h]}
      rod: [A, C, D]
      loads: [{at: D, force: P, angle: aim}, {at: C, force: S, angle: 270}, {at: B, m: {one_of: [C, -C]}}]
    - points: {A: [0, 0], B: [a + b, 0], C: [a, h]}
      plate: [A, B, C]
      loads: [{at: C, force: P, angle: aim}, {at: B, force: S, angle: 270}, {at: A, force: Q, angle: 0}]
statement: The loads shown all act in the plane of a rigid body. Replace them with one force.
method: varignon
parts:
  Rxy: {ask: Find the components of the resultant., table: {Horizontal: Fx(), Vertical: Fy()}, weight: 4}
  R: {ask: Find the size of the resultant., answer: F()}
  M: {ask: "Find the couple that must act with it, if the resultant is placed at A.", answer: moment(A), weight: 4}
  x:
    ask: With no couple, how far from A does its line of action cross the horizontal line through A?
    answer: crossing_x(A)
hint: Tabulate each force's two components first. A couple adds to the moment, and nothing to the force.
