title: Resultant of a spread load
level: 1
parameters:
  a: {from: 2, to: 5, step: 0.5, unit: m, us: {from: 6, to: 16, step: 1}}
  b: {from: 3, to: 6, step: 0.5, unit: m, us: {from: 9, to: 20, step: 1}}
  w: {from: 3, to: 10, step: 1, unit: kN/m, us: {from: 0.2, to: 0.7, step: 0.1}}
  q: {from: w + 4 kN/m, to: w + 14 kN/m, step: 1, unit: kN/m, us: {from: w + 0.3 kip/ft, to: w + 1 kip/ft, step: 0.1}}
  n: {choose: [2, 2, 3]}
loading:
  one_of:
    - [{length: a, w: w}, {length: b, w: [w, q]}]
    - [{length: a, w: [0, q]}, {length: b, w: [q, w]}]
    - [{length: a, w: [w, q]}, {length: b, w: [q, 0]}]
    - [{length: a, w: q}, {length: b, w: [q, 0], power: n}]
    - [{length: a, w: w}, {length: b, w: [w, q], power: n}]
    - [{length: a, w: [w, 0]}, {length: b, w: [0, q], power: n}]
statement: A beam carries the downward load shown. The load varies linearly wherever it is drawn straight.
method: load-areas
parts:
  RBC: {ask: Find the resultant of the load on BC., answer: resultant(BC)}
  xBC: {ask: How far from A does that resultant act?, answer: resultant_at(BC)}
  R: {ask: Find the resultant of the whole load., answer: resultant()}
  x: {ask: How far from A does the whole resultant act?, answer: resultant_at()}
hint: Cut the load into rectangles, triangles and curved pieces, and treat each as one force.
