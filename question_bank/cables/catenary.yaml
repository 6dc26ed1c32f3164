title: A cable under its own weight
level: 3
parameters:
  L: {from: 40, to: 200, step: 5, unit: m, us: {from: 140, to: 660, step: 20}}
  g: {from: 10, to: 150, step: 5, unit: N/m, us: {from: 2, to: 20, step: 1}}
one_of:
  - parameters: {d: {from: 0.22*L, to: 0.36*L, step: 1, unit: m, us: {from: 0.22*L, to: 0.36*L, step: 2}}}
    cable: {dip: d}
    parts: {s: {ask: "How much longer is the cable than its span?", answer: cable_length() - L}}
  - parameters: {S: {from: 1.13*L, to: 1.28*L, step: 1, unit: m, us: {from: 1.13*L, to: 1.28*L, step: 2}}}
    cable: {length: S}
    parts: {s: {ask: "How far is its lowest point below the supports?", answer: dip(), tolerance: 0.5%}}
cable: {span: L, weight: g}
statement: The cable hangs from level supports at A and B, under its own weight alone. Ignore its stretch.
method: catenary
parts:
  H: {ask: Find the horizontal component of the cable's tension., answer: H(), unit: N, weight: 2}
  s: {weight: 1}
  T: {ask: Find the greatest tension in the cable., answer: Tmax(), unit: N}
  e:
    ask: >-
      Suppose that it were taken as a parabola with the same span and dip, carrying {{ g }} per length of span. By how
      much would the horizontal component then be too small?
    answer: abs(parabola_error())
    unit: N
    tolerance: 3%
hint: The weight is uniform along the cable, and not along the span.
