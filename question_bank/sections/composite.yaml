title: Beam of timber and steel
level: 2
parameters:
  b: {from: 100, to: 200, step: 25, unit: mm, us: {from: 4, to: 8}}
  h: {from: 200, to: 350, step: 25, unit: mm, us: {from: 8, to: 14}}
  t: {choose: [6, 8, 10, 12], unit: mm, us: [0.25, 0.375, 0.5]}
  k: {from: 25, to: 50, step: 25, unit: mm, us: {from: 1, to: 2}}
  Et: {choose: [8, 9, 10, 11, 12.5], unit: GPa, us: [1200, 1300, 1450, 1600, 1800]}
  Es: {choose: [200, 210], unit: GPa, us: [29000, 30000]}
  M: {from: 10, to: 50, step: 2, unit: kN*m, us: {from: 8, to: 36}}
section:
  materials: {timber: Et, steel: Es}
  M: M
  shapes:
    one_of:
      - bottom plate: {rectangle: [b, t], material: steel}
        timber: {rectangle: [b, h]}
        top plate: {rectangle: [b, t], material: steel}
      - plate: {rectangle: [b, t], material: steel}
        timber: {rectangle: [b, h]}
      - timber: {rectangle: [b, h]}
        plate: {rectangle: [b - 2*k, t], material: steel}
      - timber: {rectangle: [b, h], at: [t, 0]}
        left plate: {rectangle: [t, h - 2*k], at: [0, k], material: steel}
        right plate: {rectangle: [t, h - 2*k], at: [t + b, k], material: steel}
require: [peak_stress(timber) > Et/3000, peak_stress(timber) < Et/900, peak_stress(steel) < Es/1100, b > 3*k]
statement: >-
  A timber beam is strengthened with steel, which is bonded to it so that the two bend as one. It carries a sagging
  moment of {{ M }}, and both materials stay elastic. Transform the section to timber.
method: bending-stress
parts:
  yc:
    when: abs(neutral_axis() - yc()) > t/100
    ask: How far is the neutral axis above the bottom of the whole section?
    answer: yc()
  I: {ask: Find the second moment of area of the transformed section about its neutral axis., answer: Ix()}
  timber: {ask: Find the greatest bending stress in the timber., answer: peak_stress(timber)}
  steel: {ask: Find the greatest bending stress in the steel., answer: peak_stress(steel)}
hint: The strain is the same in both materials at any one level, but the stress is not.
