format: 1
namespace: padulano2013
symbols:
  h:
    about: water head above the shaft's intake
    unit: m
    plausible:
      - {when: "h <= 30[m]", about: it may be a level or in the wrong unit}
    domain: h > 0
  D:
    about: inner diameter of the shaft
    unit: m
    plausible:
      - {when: "50[mm] <= D <= 20[m]", about: its unit may be wrong}
    domain: D > 0
  L:
    about: length that runs full (the whole shaft or, with a vent, the length of vent pipe inside it)
    unit: m
    plausible:
      - {when: "100[mm] <= L <= 150[m]", about: its unit may be wrong}
    domain: L > 0
  d:
    about: outer diameter of the coaxial vent pipe, 0 without a vent
    unit: m
    headings: [vent, vent diameter, vent dia]
    default: 0
    domain:
      - d >= 0
      - when: d < D
        about: the vent pipe stands inside the shaft
  nu:
    about: kinematic viscosity of the water; the default reproduces the Reynolds numbers of Table 2
    unit: m^2/s
    plausible:
      - when: 2e-7[m^2/s] <= nu <= 1e-5[m^2/s]
        about: that of water is about 1e-6 m^2/s, so its power of ten may be missing
    headings: [viscosity, kinematic viscosity]
    default: 1e-6
    domain: nu > 0

  regime:
    about: flow regime of the shaft
    choices: [weir, transitional, full]
    cases:
      - {when: h/D < 1, expr: weir, about: steady flow over the rim with an air core}
      - {when: h/D < 2, expr: transitional, about: pulsating between weir flow and full flow}
      - {when: h/D >= 2, expr: full, about: steady pressurised flow}
    cite: Section 5
    domain: h > 0
    examples:
      - {given: {h: 99.97 mm, D: 100 mm}, expect: weir}
      - {given: {h: 100 mm, D: 100 mm}, expect: transitional}
      - {given: {h: 199.95 mm, D: 100 mm}, expect: transitional}
      - {given: {h: 200 mm, D: 100 mm}, expect: full}
      - {given: {h: 0.540 m, D: 0.1 m}, expect: full, cite: "Table 2, run 46"}
      - {given: {h: 184.9 mm, D: 100 mm}, omits: limit is soft}
      - {given: {h: 185 mm, D: 100 mm}, says: limit is soft}
      - {given: {h: 307.9 mm, D: 100 mm}, says: limit is soft}
      - {given: {h: 308 mm, D: 100 mm}, omits: limit is soft}
    erratum:
      cite: Section 5
      open: true
      when: 1.85 <= h/D < 3.08
      printed_text: full flow above a head of about two shaft diameters
      adopted: full flow from two diameters
      reason: >-
        The limit is soft. With a vent, runs 19 and 28 ran full at h/D of 1.85 and 1.95; without one, the full-flow
        formula overstates the discharge at 2.0 and 2.3 and first fits at 3.08.
      evidence:
        - {about: run 19 is in the full-flow table, given: {h: 0.185 m, D: 0.1 m}, expect: transitional}
        - {about: run 40, of: Q, given: {h: 0.200 m, D: 0.1 m, L: 1 m}, holds: "Q > 1.6*0.02016[m^3/s]"}
        - {about: run 42, of: Q, given: {h: 0.230 m, D: 0.1 m, L: 1 m}, holds: "Q > 1.3*0.02534[m^3/s]"}
        - about: run 9, with a vent, lies above the limit and is not in the full-flow table
          of: Q
          given: {h: 0.203 m, D: 0.1 m, L: 0.7 m, d: 0.05 m}
          holds: Q > 1.05*0.01737[m^3/s]
        - about: run 27, with a vent, has a higher head than run 19 and is far from full flow
          of: Q
          given: {h: 0.190 m, D: 0.1 m, L: 0.2 m, d: 0.05 m}
          extrapolate: true
          holds: Q > 1.14*0.01099[m^3/s]

  D_eq:
    about: diameter of the circle with the same area as the flow section
    unit: m
    expr: sqrt(D^2 - d^2)
    cite: Section 4.2
    rebuilt: This form gives the 0.0866 m of Table 1.
    domain: D_eq > 0
    examples:
      - {given: {D: 0.1 m, d: 0.05 m}, expect: 0.0866 m, cite: Table 1}
      - {given: {D: 0.6 m, d: 0.2 m}, expect: 0.565685 m}
      - {given: {D: 0.6 m, d: 0.6 m}, outcome: impossible}

  R:
    about: hydraulic radius of the flow section
    unit: m
    expr: (D - d)/4
    cite: Section 4.2
    domain: R > 0
    examples:
      - {given: {D: 0.6 m, d: 0.2 m}, expect: 0.100000 m}

  xi:
    about: intake loss coefficient of the square-edged shaft
    unit: "1"
    cases:
      - {when: d == 0, expr: 0.27, cite: Section 4.1, about: no vent}
      - {when: d > 0, expr: 0.64, cite: Section 4.2, about: coaxial vent}
    cite: Section 4
    domain: xi >= 0
    tested:
      - when: d > 0 or L/D == 10
        cite: Section 2
        about: the unvented shaft was 10 diameters long
      - when: d == 0 or 2 <= L/D <= 7
        cite: Section 2
        about: the vent reached 2 to 7 diameters into the shaft
      - when: d == 0 or d/D == 0.5
        cite: Section 2
        about: the intake loss with a vent was measured for one size of vent pipe
    examples:
      - {given: {d: 0 m}, expect: 0.27, tolerance: 0.01%, cite: Section 4.1}
      - {given: {d: 0.05 m}, expect: 0.64, tolerance: 0.01%, cite: Section 4.2}
      - {given: {d: 0.1 mm}, expect: 0.640000}
    measured:
      - about: the coefficient worked back from each full-flow run
        with: {d: full_flow.d}
        against: full_flow.xi
        within: 9%

  v:
    about: mean velocity in the flow section
    unit: m/s
    expr: Q/(pi*D_eq^2/4)
    cite: Section 4.2
    examples:
      - {given: {Q: 0.01902 m^3/s, D: 0.1 m, d: 0.05 m}, expect: 3.23 m/s, cite: "Table 2, run 10"}
      - {given: {Q: 1.5 m^3/s, D: 0.6 m, d: 0.2 m}, expect: 5.96831 m/s}
    measured:
      - {with: {Q: full_flow.Q, D: "0.1[m]", d: full_flow.d}, against: full_flow.v, within: 0.01 m/s}

  Re:
    about: Reynolds number, on the hydraulic diameter
    unit: "1"
    expr: v*(D - d)/nu
    cite: Table 2
    domain: Re > 0
    tested:
      - when: 1.08e5 <= Re <= 5.45e5
        cite: Table 2
        weight: caution
        about: the range of the full-flow runs; above it the Blasius law understates friction, so give f
    examples:
      - {given: {v: 3.2 m/s, D: 0.1 m, d: 0.04 m}, expect: 192000, tolerance: 0.001%}
      - {given: {v: 1.08 m/s, D: 0.1 m}, outcome: ok}
      - {given: {v: 1.0797 m/s, D: 0.1 m}, outcome: noted}
      - {given: {v: 5.45 m/s, D: 0.1 m}, outcome: ok}
      - {given: {v: 5.451 m/s, D: 0.1 m}, outcome: noted}
    measured:
      - {with: {Q: full_flow.Q, D: "0.1[m]", d: full_flow.d}, against: full_flow.Re, within: 0.1%}

  f:
    about: Darcy friction factor of the shaft, by the Blasius law for smooth pipes
    unit: "1"
    expr: 0.3164/Re^0.25
    cite: Section 4.1 and Table 2
    domain: f > 0
    plausible:
      - {when: 0.002 <= f <= 0.1, about: its decimal point may have slipped}
    notes:
      - when: given(Re)
        text: >-
          The paper names only smooth pipe theory. The Blasius law reproduces its friction factors, with which the
          intake loss was calibrated. For a rough shaft, give f.
    examples:
      - {given: {Re: 161440}, expect: 0.0158, cite: "Table 2, run 10"}
      - {given: {Re: 250000}, expect: 0.0141498}
    measured:
      - {with: {Re: full_flow.Re}, against: full_flow.f, within: 0.0001}

  beta:
    about: friction loss coefficient, over the length beyond the intake zone
    unit: "1"
    expr: f*(L - 8*R)/(4*R)
    cite: Section 4.1
    valid:
      - when: L >= 8*R
        cite: Section 4.1
        about: friction is counted from the end of the intake zone, which is 8 R long
    examples:
      - {given: {f: 0.0121, L: 1 m, D: 0.1 m}, expect: 0.097, cite: "Table 2, run 46"}
      - {given: {f: 0.018, L: 3 m, D: 0.6 m, d: 0.2 m}, expect: 0.0990000}
      - {given: {f: 0.018, L: 1.2 m, D: 0.6 m}, outcome: ok}
      - {given: {f: 0.018, L: 1.1997 m, D: 0.6 m}, outcome: out_of_range}
    measured:
      - with: {Re: full_flow.Re, L: full_flow.L, D: "0.1[m]", d: full_flow.d}
        against: full_flow.beta
        within: 0.001

  suction:
    about: pressure head below atmospheric at the end of the intake zone; it is greater still at the contraction
    display: h_s
    unit: m
    expr: L - 8*R - beta*v^2/(2*g)
    cite: Eq. 2, as rearranged by this project
    examples:
      - about: from the pool down, (1 + xi) v²/2g less the depth of the section
        given: {h: 2.4 m, D: 0.6 m, L: 3 m, d: 0.3 m, f: 0.018}
        expect: 1.96413 m
    derivations:
      - about: the energy balance from the pool down to that section gives the same suction
        cite: Eq. 2
        equals: (1 + xi)*v^2/(2*g) - h_required - 8*R
        keep: [v, beta, xi]

  suction_at_head:
    about: the same suction, from the head above the intake in place of the discharge
    display: h_s
    unit: m
    expr: L - 8*R - beta*(h + L)/(1 + beta + xi)
    cite: Eq. 2, as rearranged by this project
    examples:
      - {given: {h: 2.4 m, D: 0.6 m, L: 3 m, d: 0.3 m, f: 0.018}, expect: 1.96413 m}

  suction_at_contraction:
    about: estimate of the suction where the flow contracts, taking the intake loss as that of a sudden expansion from there
    display: h_c
    unit: m
    expr: (1 + sqrt(xi))^2*(h + L)/(1 + beta + xi) - h
    cite: Eq. 2, as extended by this project
    examples:
      - about: a velocity head of 12 m, and a jet that fills two thirds of the shaft and so has 27 m
        given: {h: 4 m, L: 12.5 m, xi: 0.25, beta: 0.125}
        expect: 23.0000 m

  Q:
    about: discharge of the shaft running full
    unit: m^3/s
    solves:
      equation: Q = pi*D_eq^2/4*sqrt(1/(1 + beta + xi))*sqrt(2*g*(h + L))
      between: ["0.001*D_eq^2*sqrt(2*g*(h + L))", "D_eq^2*sqrt(2*g*(h + L))"]
    cite: Eq. 3
    rebuilt: It follows from Eq. 2, with the annular section of Section 4.2.
    domain: Q > 0
    valid:
      - when: h/D >= 2
        cite: Section 5
        about: at lower heads the shaft does not run full, and the paper has no formula
      - &vacuum
        when: suction <= 10[m]
        cite: Section 1.2
        about: >-
          by this project's reckoning the suction nears or passes a vacuum, so the shaft cavitates and passes less than
          the formula gives
    tested:
      - when: d > 0 or h/D >= 3.08
        weight: caution
        cite: Table 1
        about: >-
          without a vent the shaft may not yet run full, so the capacity may be overstated; Eq. 3 is 62% and 30% too
          high at h/D of 2.0 and 2.3, and first fits at 3.08
    notes:
      - when: suction_at_contraction > 10[m]
        weight: caution
        text: &cavitates >-
          By this project's estimate the suction passes a vacuum where the flow contracts, just inside the intake. The
          shaft may then cavitate, and pass much less than the formula gives.
      - when: d > 0 and h/D < 2.9
        weight: caution
        text: &vented >-
          With a vent, the start of full flow varies. Eq. 3 fits every run from h/D of 2.9, but is up to 15% too high
          for those between 1.85 and 2.03.
    examples:
      - {given: {h: 0.54 m, D: 0.1 m, L: 1 m}, expect: 0.0369291 m^3/s, outcome: ok}
      - {given: {h: 0.628 m, D: 0.1 m, L: 0.7 m, d: 0.05 m}, expect: 0.0222749 m^3/s, outcome: ok}
      - {given: {h: 2.4 m, D: 0.6 m, L: 3 m, d: 0.3 m, f: 0.018}, expect: 1.63419 m^3/s, outcome: ok}
      - {given: {h: 2.4 m, D: 0.6 m, L: 6 m}, expect: 3.15964 m^3/s, outcome: noted}
      - {given: {h: 0.2 m, D: 0.1 m, L: 0.4 m, d: 0.05 m}, outcome: ok}
      - {given: {h: 0.19995 m, D: 0.1 m, L: 0.4 m, d: 0.05 m}, outcome: out_of_range}
      - {given: {h: 0.308 m, D: 0.1 m, L: 1 m}, outcome: ok}
      - {given: {h: 0.3079 m, D: 0.1 m, L: 1 m}, outcome: noted}
      - {given: {h: 0.54 m, D: 0.1 m, L: 1.1 m}, outcome: noted}
      - {given: {h: 0.54 m, D: 0.1 m, L: 0.2 m, d: 0.05 m}, outcome: ok}
      - {given: {h: 0.54 m, D: 0.1 m, L: 0.19995 m, d: 0.05 m}, outcome: noted}
      - {given: {h: 0.54 m, D: 0.1 m, L: 0.7002 m, d: 0.05 m}, outcome: noted}
      - {given: {h: 0.54 m, D: 0.1 m, L: 0.4 m, d: 0.04 m}, outcome: noted}
      - {about: just short of 10 m of suction, given: {h: 10.79 m, D: 2 m, L: 14 m, d: 1 m, f: 0.012}, outcome: ok}
      - {about: just past it, given: {h: 10.77 m, D: 2 m, L: 14 m, d: 1 m, f: 0.012}, outcome: out_of_range}
      - {given: {h: 4 m, D: 1 m, L: 4.5556 m, xi: 0.25, beta: 0.125}, says: where the flow contracts}
      - {given: {h: 4 m, D: 1 m, L: 4.5555 m, xi: 0.25, beta: 0.125}, omits: where the flow contracts}
      - {given: {h: 0.2899 m, D: 0.1 m, L: 0.4 m, d: 0.05 m}, says: start of full flow varies}
      - {given: {h: 0.29 m, D: 0.1 m, L: 0.4 m, d: 0.05 m}, omits: start of full flow varies}
    measured:
      - about: the full-flow runs, two of which lie just below two diameters of head
        with: {h: full_flow.h, D: "0.1[m]", L: full_flow.L, d: full_flow.d}
        against: full_flow.Q
        extrapolate: true
        within: 2%
      - about: run 45, the lowest unvented head that fits, which Table 2 leaves out
        with: {h: runs.h, D: "0.1[m]", L: runs.L, d: runs.d}
        against: runs.Q
        where: runs.run == 45
        within: 2%
      - about: every run from two diameters of head, with runs 9, 40 and 42, which did not yet run full
        with: {h: runs.h, D: "0.1[m]", L: runs.L, d: runs.d}
        against: runs.Q
        where: runs.h >= 0.2[m]
        within: 62%
      - about: the paper's vented estimates, which follow from a constant 1 + beta + xi of 1.76
        with: {h: full_flow.h, D: "0.1[m]", L: full_flow.L, d: full_flow.d, beta: 0.12}
        against: full_flow.Q_e
        where: full_flow.d > 0
        extrapolate: true
        within: 0.1%
      - about: the paper's unvented estimates, which follow from a constant 1 + beta + xi of 1.368
        with: {h: full_flow.h, D: "0.1[m]", L: full_flow.L, beta: 0.098}
        against: full_flow.Q_e
        where: full_flow.d == 0
        within: 0.1%
    derivations:
      - about: the energy balance of Eq. 2, solved for the discharge, gives Eq. 3
        cite: Eq. 2 and 3
        from:
          - h + L = (1 + beta + xi)*v^2/(2*g)
          - v = Q/(pi*D_eq^2/4)
        eliminate: [v]
        keep: [beta, xi, D_eq]

  h_required:
    about: head above the intake that passes a given discharge with the shaft running full
    display: h
    unit: m
    expr: (1 + beta + xi)*v^2/(2*g) - L
    cite: Eq. 2
    rebuilt: It follows from the terms that Section 4.1 describes.
    valid:
      - when: h_required/D >= 2
        cite: Section 5
        about: at lower heads the shaft does not run full, and the paper has no formula
      - *vacuum
    tested:
      - when: d > 0 or h_required/D >= 3.08
        weight: caution
        cite: Table 1
        about: without a vent the shaft may not yet run full, and the head may differ
    notes:
      - when: (1 + sqrt(xi))^2*v^2/(2*g) - h_required > 10[m]
        weight: caution
        text: *cavitates
      - {when: d > 0 and h_required/D < 2.9, weight: caution, text: *vented}
    examples:
      - about: the head is 2.9 diameters at 7.2201 m/s
        given: {v: 7.2199 m/s, D: 0.6 m, L: 3 m, d: 0.3 m, f: 0.018}
        says: (caution) the start of full flow varies
      - {given: {v: 7.2203 m/s, D: 0.6 m, L: 3 m, d: 0.3 m, f: 0.018}, omits: the start of full flow varies}
      - {given: {v: 11.04855 m/s, D: 1 m, L: 4.555 m, xi: 0.25, beta: 0.125}, omits: where the flow contracts}
      - {given: {v: 11.04855 m/s, D: 1 m, L: 4.556 m, xi: 0.25, beta: 0.125}, says: where the flow contracts}
      - given: {Q: 1.6 m^3/s, D: 0.6 m, L: 3 m, d: 0.3 m, f: 0.018}
        expect: 2.17641 m
      - {given: {v: 6.7965 m/s, D: 0.6 m, L: 3 m, d: 0.3 m, f: 0.018}, outcome: ok}
      - {given: {v: 6.7963 m/s, D: 0.6 m, L: 3 m, d: 0.3 m, f: 0.018}, outcome: out_of_range}
      - {given: {v: 10.4354 m/s, D: 0.6 m, L: 6 m, f: 0.018}, outcome: ok}
      - {given: {v: 10.4352 m/s, D: 0.6 m, L: 6 m, f: 0.018}, outcome: noted}
    measured:
      - about: the full-flow runs; the worst is run 33, whose intake loss stands apart in Table 2
        with: {Q: full_flow.Q, D: "0.1[m]", L: full_flow.L, d: full_flow.d}
        against: full_flow.h
        extrapolate: true
        within: 0.05 m
    derivations:
      - about: the head and the fall are spent on velocity head, friction and the intake
        cite: Eq. 2
        satisfies: h_required + L = v^2/(2*g) + f/(4*R)*v^2/(2*g)*(L - 8*R) + xi*v^2/(2*g)
        keep: [v, f, xi]
