title: Degrees of freedom of a beam or frame
level: 2
parameters:
  b: {from: 5, to: 7, step: 1, unit: m, us: {from: 16, to: 24, step: 4}}
  h: {from: 3.5, to: 4.5, step: 0.5, unit: m, us: {from: 12, to: 16, step: 2}}
layout:
  outcome: indeterminate
  one_of:
    - kind: storeys
      bay: b
      height: h
      at: {feet: [fixed, fixed, pin, pin, roller]}
      hinge: {among: knees, count: [0, 0, 1]}
      release: {among: beams, count: [0, 0, 1]}
      one_of: [{storeys: [2]}, {storeys: [2, 1]}, {storeys: [1, 3]}, {storeys: [3]}]
    - {kind: storeys, bay: b, height: h, one_of: [{storeys: [2, 2]}, {storeys: [2, 1]}, {storeys: [1, 1]}],
       at: {feet: [fixed, pin], knees: [free, free, free, free, free, hinge]}, add: {among: braces, count: [0, 1, 2]}}
    - {kind: lattice, cell: b/2, joints: {A: [0, 0], B: [2, 0], C: [3, 0], D: [5, 0], E: [6, 0]}, members: AB BC CD DE,
       at: {A: [fixed, pin, roller], B C D: [roller, roller, pin, hinge], E: [fixed, pin, roller, free]}}
    - {kind: lattice, cell: [b/2, h/2], joints: {A: [0, 0], B: [0, 2], C: [2, 3], D: [4, 2], E: [4, 0], F: [6, 2]},
       members: AB BC CD DE DF, at: {A E: [fixed, pin], F: [fixed, pin, roller]}, hinge: {among: B C D, count: [0, 1]}}
    - {kind: lattice, cell: [b/2, h], joints: {A: [0, 1], B: [2, 1], C: [4, 1], D: [5, 1], E: [2, 0], F: [4, 0]},
       members: AB BC CD BE CF, at: {A: [fixed, pin, roller], D: [free, roller, pin], E F: [fixed, pin, roller]},
       release: {among: BE CF, count: [0, 0, 1]}}
statement: >-
  Count the unknown movements of this plane structure at every lettered joint, supports and free ends included, with no
  use of symmetry or of known end moments. Members that are rigidly joined share one rotation, and each hinged end has
  its own. An open circle on a joint hinges every member there; one beside a joint hinges only the member that it is
  on. A thin member is a pin-ended bar, whose rotations are not counted.
method: freedoms
parts:
  nr: {ask: "How many unknown rotations are there?", answer: rotations()}
  d: {ask: "How many degrees of freedom are there in all, if members can stretch and shorten?", answer: freedoms()}
  ns: {ask: "How many independent translations remain if no member or bar changes in length?", answer: sways()}
  ds: {ask: "With no change in length, how many degrees of freedom are there in all?", answer: inextensible_freedoms()}
hint: Start from two translations and a rotation at each joint, and strike out those that the supports prevent.
