title: Bar forces by the method of joints
level: 1
parameters:
  b: {from: 2.5, to: 4.5, step: 0.5, unit: m, us: {from: 8, to: 14, step: 2}}
  h: {from: 2.2, to: 3.8, step: 0.2, unit: m, us: {from: 7, to: 12, step: 1}}
  P: {from: 10, to: 80, step: 5, unit: kN}
  Q: {from: 6, to: 40, step: 2, unit: kN}
layout:
  kind: truss
  panel: b
  height: h
  one_of:                           # the bars asked for lead on from joint to joint
    - {family: warren, panels: 2, pick: {first: AD, third: BD, fourth: [DE, BE, BC]}}
    - {family: warren, panels: 3, pick: {first: AE, third: BE, fourth: [EF, BF, BC]}}
    - {family: pratt, panels: 3, pick: {first: AE, third: CE, fourth: EF}}
    - {family: howe, panels: 4, pick: {first: AF, third: BF, fourth: [FG, BG, BC]}}
    - {family: pratt-roof, panels: 4, pick: {first: AF, third: BG, fourth: BC}}
  loads:
    - {point: P, at: bottom}
    - one_of: [{point: Q, at: top}, {point: Q, at: top-left, way: right}]
require:                            # no answer can be copied from another part
  - min(abs(N(third) - N(first)), abs(N(third) - N(AB))) > 0.03*abs(N(third))
  - min(abs(N(fourth) - N(first)), abs(N(fourth) - N(AB)), abs(N(fourth) - N(third))) > 0.03*abs(N(fourth))
statement: The truss is pin-jointed, and is loaded only at its joints. Use the method of joints.
method: joints
parts:
  RA: {ask: Find the vertical reaction at A., answer: Ry(A)}
  N1: {ask: "Find the force in bar {{ first }}.", answer: N(first)}
  N2: {ask: Find the force in bar AB., answer: N(AB)}
  N3: {ask: "Find the force in bar {{ third }}.", answer: N(third)}
  N4: {ask: "Find the force in bar {{ fourth }}.", answer: N(fourth)}
hint: Find the reactions, then start at a joint where only two bar forces are unknown.
