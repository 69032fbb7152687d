format: 1
namespace: padulano2013
symbols:
  Q_0:
    about: approach flow rate
    unit: m^3/s
    plausible:
      - {when: "Q_0 <= 50[m^3/s]", about: it may be in L/s}
    domain: Q_0 > 0
  B_0:
    about: width of the approach channel
    unit: m
    domain: B_0 > 0
  B_1:
    about: width of the diversion intake
    unit: m
    domain: B_1 > 0
  h_0:
    about: approach flow depth
    unit: m
    domain: h_0 > 0
  d_intake:
    about: height of the diversion invert above the floor of the approach sewer
    display: d
    unit: m
    domain: d_intake >= 0

  b:
    about: relative width of the intake
    unit: "1"
    expr: B_1/B_0
    cite: Section 1.1
    domain:
      - when: 0 < b <= 1
        about: the intake lies within the approach channel
    examples:
      - {given: {B_1: 0.3 m, B_0: 0.8 m}, expect: 0.375000}
      - {given: {B_1: 0.8 m, B_0: 0.8 m}, outcome: ok}
      - {given: {B_1: 0.8002 m, B_0: 0.8 m}, outcome: impossible}

  delta:
    about: relative height of the intake
    unit: "1"
    expr: d_intake/h_0
    cite: Section 1.1
    domain: delta >= 0
    examples:
      - {given: {d_intake: 0.12 m, h_0: 0.5 m}, expect: 0.240000}

  q:
    about: share of a supercritical approach flow taken by a frontal rectangular intake
    unit: "1"
    expr: b*(1 - delta)
    cite: Eq. 1
    rebuilt: Its symbols come from the definitions that follow it.
    domain:
      - when: delta <= 1
        about: an intake above the water surface takes nothing
    examples:
      - {given: {B_1: 0.3 m, B_0: 0.8 m, d_intake: 0.12 m, h_0: 0.5 m}, expect: 0.285000}
      - {given: {b: 0.375, delta: 1}, outcome: ok}
      - {given: {b: 0.375, delta: 1.0002}, outcome: impossible}

  Q_1:
    about: diverted flow rate
    unit: m^3/s
    expr: q*Q_0
    cite: Section 1.1
    domain: 0 <= Q_1 <= Q_0
    examples:
      - {given: {b: 0.375, delta: 0.24, Q_0: 2 m^3/s}, expect: 0.570000 m^3/s}
