format: 1
namespace: granata2010
symbols:
  Q:
    about: flow
    unit: m^3/s
    plausible:
      - {when: "Q <= 50[m^3/s]", about: it may be in L/s}
    domain: Q > 0
  s:
    about: drop height, from the inlet invert to the floor
    unit: m
    plausible:
      - {when: "s <= 30[m]", about: it may be a level or in the wrong unit}
    domain: s > 0
  D_M:
    about: manhole diameter
    unit: m
    plausible:
      - when: 200[mm] <= D_M <= 10[m]
        about: few chambers are this size, so its unit may be wrong
    domain: D_M > 0
  D_in:
    about: inlet pipe diameter
    unit: m
    plausible:
      - when: 50[mm] <= D_in <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain:
      - D_in > 0
      - {when: D_in <= D_M, about: a pipe cannot be wider than the chamber}
  D_out:
    about: outlet pipe diameter
    unit: m
    plausible:
      - when: 50[mm] <= D_out <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain:
      - D_out > 0
      - {when: D_out <= D_M, about: a pipe cannot be wider than the chamber}
  h_o:
    about: approach flow depth, above the inlet invert; hydraulics.normal_depth gives it for a long pipe
    unit: m
    plausible:
      - {when: "h_o <= 7[m]", about: it may be a level or in the wrong unit}
    domain:
      - h_o > 0
      - {when: h_o <= D_in, about: the water in a pipe lies between its invert and its soffit}

  y_o:
    about: filling ratio of the inlet pipe
    unit: "1"
    expr: h_o/D_in
    cite: Text before Eq. 4
    domain: 0 < y_o <= 1
    examples:
      - {given: {h_o: 130 mm, D_in: 300 mm}, expect: 0.433333}
      - {given: {h_o: 300 mm, D_in: 300 mm}, expect: 1.00000}
      - {given: {h_o: 301 mm, D_in: 300 mm}, outcome: impossible}

  A_o:
    about: area of the approach flow
    use: hydraulics.A_part
    with: {D: D_in, y: h_o}
    cite: Eq. 1, by the geometry of a circle
    domain: A_o > 0
    examples:
      - {given: {h_o: 130 mm, D_in: 300 mm}, expect: 0.0293607 m^2}

  V_o:
    about: approach velocity
    unit: m/s
    expr: Q/A_o
    cite: Eq. 1, by continuity
    domain: V_o > 0
    examples:
      - {given: {Q: 70 L/s, h_o: 130 mm, D_in: 300 mm}, expect: 2.38414 m/s}

  F_o:
    about: Froude number of the approach flow, by Hager's approximation for a circular pipe
    unit: "1"
    expr: Q/(g*D_in*h_o^4)^0.5
    cite: Text before Eq. 4
    domain: F_o > 0
    examples:
      - {given: {Q: 70 L/s, h_o: 130 mm, D_in: 300 mm}, expect: 2.41444}

  Q_star:
    about: manhole Froude number, on the outlet diameter
    unit: "1"
    display: Q^*
    expr: Q/(g*D_out^5)^0.5
    cite: Text before Eq. 2
    domain: Q_star > 0
    tested:
      - {when: 0.0267 <= Q_star <= 1.43, cite: Experimental facility, about: the rigs ran from 1.5 to 80 L/s in 200 mm pipes}
    examples:
      - {given: {Q: 70 L/s, D_out: 300 mm}, expect: 0.453378}
      - {given: {Q: 1.5 L/s, D_out: 200 mm}, outcome: ok}
      - {given: {Q: 1.495 L/s, D_out: 200 mm}, outcome: noted}
      - {given: {Q: 80 L/s, D_out: 200 mm}, outcome: ok}
      - {given: {Q: 80.2 L/s, D_out: 200 mm}, outcome: noted}

  I:
    about: impact number, the throw of the falling jet over the manhole diameter
    unit: "1"
    expr: (2*s/g)^0.5*(V_o/D_M)
    cite: Eq. 1
    domain: I > 0
    examples:
      - {given: {s: 1.5 m, V_o: 2.4 m/s, D_M: 1.2 m}, expect: 1.10600}

  regime:
    about: >-
      flow regime, by where the jet lands: in the pool (R1), near the outlet (R2) or on the far wall (R3a, and R3b at
      speed), as zheng2017.subregime describes them. R2_or_R3a is the band in which the paper places that change
    choices: [R1, R2, R2_or_R3a, R3a, R3b]
    cases:
      - {when: I < 0.6, expr: R1}
      - {when: 0.6 <= I < 0.95, expr: R2}
      - {when: 0.95 <= I <= 1, expr: R2_or_R3a}
      - {when: 1 < I < 1.5, expr: R3a}
      - {when: I >= 1.5, expr: R3b}
    cite: Text after Eq. 1
    valid:
      - {when: F_o > 1, cite: Eq. 1, about: the impact number classes supercritical approach flows}
    notes:
      - The paper gives the limits between the regimes as approximate.
    examples:
      - {given: {I: 0.599}, expect: R1}
      - {given: {I: 0.6}, expect: R2}
      - {given: {I: 0.949}, expect: R2}
      - {given: {I: 0.95}, expect: R2_or_R3a}
      - {given: {I: 1}, expect: R2_or_R3a}
      - {given: {I: 1.001}, expect: R3a}
      - {given: {I: 1.499}, expect: R3a}
      - {given: {I: 1.5}, expect: R3b}
      - {given: {Q: 70 L/s, h_o: 130 mm, D_in: 300 mm, s: 1.5 m, D_M: 1.2 m}, expect: R3a, outcome: ok}
      - {given: {I: 0.5, F_o: 1.001}, outcome: ok}
      - {given: {I: 0.5, F_o: 1}, outcome: out_of_range}
