format: 1
namespace: young1999
about: >-
  A composite energy loss coefficient for each inflow pipe of a manhole, built from factors for chamber size, water
  depth, the arrangement of the inflows, pipe sizes and benching. It covers free-surface and surcharged flow, with up
  to three inflow pipes and a surface inflow. Equation and table numbers are those of the thesis that reports it.
source:
  authors: [Young, Stein, Pearson, Atayee]
  year: 1999
  title: "User's manual for HYDRAIN: integrated drainage design computer system"
  published_in: Vol. 3, Hydra - Storm drains. GKY and Associates, Springfield, Virginia
  via: saiyudthong2003
conventions:
  angle: psi is measured clockwise from the outlet pipe to the inflow pipe, so 180 deg is straight through
  depth: above the outlet invert
  velocity: K is on the outlet velocity head
sketch:
  angle: inflows.psi
  measured: clockwise from the outlet
  velocity: outlet
  heights:
    inflows.Z: [outlet invert, inflow invert]
    Z_4: [outlet invert, rim]
    d_mH: [outlet invert, water]
symbols:
  D_m:
    about: manhole diameter
    unit: m
    plausible:
      - when: 200[mm] <= D_m <= 10[m]
        about: few chambers are this size, so its unit may be wrong
    domain: D_m > 0
  D_o:
    about: outlet pipe diameter
    unit: m
    plausible:
      - when: 50[mm] <= D_o <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain:
      - D_o > 0
      - {when: D_o <= D_m, about: a pipe cannot be wider than the chamber}
  d_mH:
    about: depth of water in the manhole, above the outlet invert
    unit: m
    plausible:
      - {when: "d_mH <= 30[m]", about: it may be a level or in the wrong unit}
    domain: d_mH > 0
  benching:
    about: floor of the manhole; half and full are benched to half and all of the pipe diameter
    choices: [flat, half, full, improved]
  inflows:
    about: inflow pipes
    fields:
      Q:
        about: flow in the inflow pipe
        unit: m^3/s
        plausible:
          - {when: "inflows.Q <= 50[m^3/s]", about: it may be in L/s}
        display: Q_i
        domain: inflows.Q >= 0
      D:
        about: inflow pipe diameter
        unit: m
        plausible:
          - when: 50[mm] <= inflows.D <= 7[m]
            about: few pipes are this size, so its unit may be wrong
        display: D_i
        domain:
          - inflows.D > 0
          - {when: inflows.D <= D_m, about: a pipe cannot be wider than the chamber}
      psi:
        about: angle clockwise from the outlet pipe to the inflow pipe, 180 deg straight through
        unit: deg
        display: psi_i
        domain: 0 <= inflows.psi <= 360[deg]
      Z:
        about: height of the inflow invert, above the outlet invert
        unit: m
        plausible:
          - {when: "inflows.Z <= 30[m]", about: it may be a level or in the wrong unit}
        display: Z_i
        default: 0 m
        domain: inflows.Z >= 0
  Q_4:
    about: flow that enters from the surface inlet
    unit: m^3/s
    plausible:
      - {when: "Q_4 <= 50[m^3/s]", about: it may be in L/s}
    default: 0 m^3/s
    domain: Q_4 >= 0
  Z_4:
    about: height of the surface inlet, above the outlet invert; Term 2 needs it, though the thesis lists only Z_1 to Z_3
    unit: m
    plausible:
      - {when: "Z_4 <= 30[m]", about: it may be a level or in the wrong unit}
    domain: Z_4 > 0

  Q_o:
    about: flow in the outlet pipe
    unit: m^3/s
    expr: sum(inflows.Q) + Q_4
    cite: Eq. 2.13
    domain:
      - {when: Q_o > 0, about: with no flow there is no loss coefficient}
    examples:
      - given: {Q_4: 12 L/s, inflows: [{Q: 60 L/s, D: 300 mm, psi: 360 deg}, {Q: 25 L/s, D: 225 mm, psi: 0 deg}]}
        expect: 97.0000 L/s
      - {given: {inflows: [{Q: 0 L/s, D: 300 mm, psi: 180 deg}]}, outcome: impossible}
      - {given: {inflows: [{Q: 60 L/s, D: 300 mm, psi: 360.1 deg}]}, outcome: impossible}

  C1:
    about: coefficient for the relative size of the manhole
    unit: "1"
    display: C_1
    cases:
      - {when: D_m/D_o <= 4.0, expr: 0.9*(D_m/D_o)/(6 + D_m/D_o), cite: Eq. 2.9}
      - {when: D_m/D_o > 4.0, expr: 0.36, cite: Eq. 2.10}
    cite: Eq. 2.9 and 2.10
    valid:
      - {when: D_m/D_o >= 2.0, cite: Eq. 2.9}
    examples:
      - {given: {D_m: 388 mm, D_o: 88 mm}, expect: 0.36, cite: Section 6.1.3}
      - {given: {D_m: 1200 mm, D_o: 450 mm}, expect: 0.276923}
      - {given: {D_m: 1199 mm, D_o: 300 mm}, expect: 0.359820}
      - {given: {D_m: 1201 mm, D_o: 300 mm}, expect: 0.360000}
      - {given: {D_m: 1200 mm, D_o: 600 mm}, expect: 0.225000, outcome: ok}
      - {given: {D_m: 1199 mm, D_o: 600 mm}, outcome: out_of_range}
      - {given: {D_m: 599 mm, D_o: 600 mm}, outcome: impossible}

  C2:
    about: coefficient for the depth of water in the manhole
    unit: "1"
    display: C_2
    cases:
      - {when: d_mH/D_o <= 3.0, expr: 0.24*(d_mH/D_o)^2 - 0.05*(d_mH/D_o)^3, cite: Eq. 2.11}
      - {when: d_mH/D_o > 3.0, expr: 0.82, cite: Eq. 2.12}
    cite: Eq. 2.11 and 2.12
    erratum:
      open: true
      when: abs(d_mH/D_o - 3.0) <= 0.1
      reason: The two branches do not meet. At a depth of three outlet diameters C2 steps from 0.81 to 0.82; the step is kept.
      evidence:
        - {given: {d_mH: 900 mm, D_o: 300 mm}, expect: 0.810000}
        - {given: {d_mH: 900.001 mm, D_o: 300 mm}, expect: 0.820000}
    examples:
      - {given: {d_mH: 320 mm, D_o: 88 mm}, expect: 0.82, cite: Section 6.1.3}
      - {given: {d_mH: 0.8 m, D_o: 450 mm}, expect: 0.477586}
      - {given: {d_mH: 930 mm, D_o: 300 mm}, says: do not meet}
      - {given: {d_mH: 930.1 mm, D_o: 300 mm}, omits: do not meet}

  A_o:
    about: area of the outlet pipe
    use: hydraulics.A_full
    with: {D: D_o}
    cite: Eq. 2.14
    domain: A_o > 0
    notes:
      - when: d_mH < D_o
        text: The water is below the outlet soffit, but areas and velocities are those of full pipes, as Eq. 2.14 words it.
    examples:
      - {given: {D_o: 450 mm}, expect: 0.159043 m^2}

  A_i:
    about: area of the inflow pipe
    use: hydraulics.A_full
    with: {D: inflows.D}
    cite: Eq. 2.14
    examples:
      - {given: {inflows: [{Q: 60 L/s, D: 300 mm, psi: 180 deg}]}, expect: [0.0706858 m^2]}

  V_o:
    about: mean velocity in the outlet pipe
    unit: m/s
    expr: Q_o/A_o
    cite: Eq. 2.7
    domain: V_o > 0
    examples:
      - {given: {Q_o: 97 L/s, D_o: 450 mm}, expect: 0.609897 m/s}

  V_i:
    about: mean velocity in the inflow pipe
    unit: m/s
    expr: inflows.Q/A_i
    cite: Eq. 2.14
    examples:
      - {given: {inflows: [{Q: 60 L/s, D: 300 mm, psi: 180 deg}]}, expect: [0.848826 m/s]}

  C4:
    about: coefficient for the relative size and direction of each inflow pipe, at most 9.0
    unit: "1"
    display: C_4i
    expr: min(1 + (inflows.Q/Q_o + 2*A_i/A_o*cos(inflows.psi))*V_i^2/V_o^2, 9.0)
    cite: Eq. 2.14
    notes:
      - when: largest(C4) >= 9.0
        weight: caution
        text: C4 has reached the source's cap of 9.0. A small, fast inflow pipe may lose more than this.
      - when: largest(abs(inflows.psi - 180[deg])) > 135[deg]
        weight: caution
        text: >-
          An inflow pipe points back against the outflow. Here psi = 180 deg is straight through; check that a
          deflection was not given in its place.
    examples:
      - about: a straight run of one size
        given: {D_o: 300 mm, inflows: [{Q: 90 L/s, D: 300 mm, psi: 180 deg}]}
        expect: [0.00000]
      - given:
          D_o: 450 mm
          Q_4: 12 L/s
          inflows:
            - {Q: 110 L/s, D: 375 mm, psi: 170 deg, Z: 0 m}
            - {Q: 45 L/s, D: 225 mm, psi: 255 deg, Z: 0.1 m}
        expect: [0.362047, 1.16270]
      - about: the cap
        given: {D_o: 450 mm, inflows: [{Q: 90 L/s, D: 225 mm, psi: 90 deg}]}
        expect: [9.00000]
        says: cap of
      - {about: just under the cap, given: {D_o: 450 mm, inflows: [{Q: 90 L/s, D: 268 mm, psi: 90 deg}]}, omits: cap of}
      - {given: {D_o: 300 mm, inflows: [{Q: 90 L/s, D: 300 mm, psi: 45 deg}]}, omits: points back}
      - {given: {D_o: 300 mm, inflows: [{Q: 90 L/s, D: 300 mm, psi: 44.9 deg}]}, says: points back}

  depth_ratio:
    about: depth of water above the outlet invert, in outlet diameters
    unit: "1"
    display: r_d
    expr: d_mH/D_o
    cite: Table 2.5
    domain: depth_ratio > 0
    examples:
      - {given: {d_mH: 0.8 m, D_o: 450 mm}, expect: 1.77778}

  omega:
    about: correction for benching; the bench is unsubmerged below a depth ratio of 1.0 and submerged above 3.2
    unit: "1"
    table:
      keys: [benching, depth_ratio]
      cells:
        flat: {1.0: 1.00, 3.2: 1.00}
        half: {1.0: 0.15, 3.2: 0.95}
        full: {1.0: 0.07, 3.2: 0.75}
        improved: {1.0: 0.02, 3.2: 0.40}
      interpolate: {along: [depth_ratio], chosen_by: source, beyond: hold}
    cite: Table 2.5
    examples:
      - {given: {benching: full, d_mH: 320 mm, D_o: 88 mm}, expect: 0.75, cite: Section 6.1.3}
      - {given: {benching: flat, d_mH: 0.8 m, D_o: 450 mm}, expect: 1.00000}
      - {given: {benching: half, d_mH: 0.8 m, D_o: 450 mm}, expect: 0.432828}
      - {given: {benching: full, d_mH: 0.8 m, D_o: 450 mm}, expect: 0.310404}
      - {given: {benching: improved, d_mH: 0.8 m, D_o: 450 mm}, expect: 0.154343}
      - {given: {benching: half, d_mH: 0.3 m, D_o: 450 mm}, expect: 0.150000, outcome: ok}
      - {given: {benching: half, d_mH: 2.5 m, D_o: 450 mm}, expect: 0.950000, outcome: ok}

  K:
    about: composite energy loss coefficient of each inflow pipe, on the outlet velocity head
    unit: "1"
    display: K_i
    expr: (C1*C2*C3 + C4)*omega
    cite: Eq. 2.8
    notes:
      - when: smallest(K) < 0
        weight: unreliable
        text: >-
          K is negative for an inflow pipe because Term 3 has made C3 negative. The source sets no lower limit. Do not
          take it as a gain of head in design.
      - when: count(inflows) == 1 and 15[deg] <= largest(abs(inflows.psi - 180[deg])) <= 60[deg] and d_mH > D_o
        weight: caution
        text: >-
          On surcharged bends of 30 and 60 deg, Saiyudthong (2003, section 6.1.3) measured much higher losses than this
          method gives.
      - when: count(inflows) == 1 and largest(abs(inflows.psi - 180[deg])) > 60[deg] and d_mH > D_o and largest(K) < 1.2
        weight: caution
        text: >-
          On a surcharged, benched bend of 90 deg, Saiyudthong (2003, Table 6.1) measured K = 1.50, far more than this
          method gives here.
      - when: count(inflows) == 1 and largest(abs(inflows.psi - 180[deg])) > 5[deg] and D_o < d_mH < 2*D_o
        weight: caution
        text: >-
          This method lowers K in water under two diameters deep. On benched straight runs, Lindvall (1984) found it
          higher there (Saiyudthong 2003, section 2.6). The thesis reports no such finding for a bend.
      - when: inflows.Q > 0 and inflows.Z > 0 and abs(inflows.Z - d_mH) <= 0.1*D_o
        weight: caution
        show: [inflows.Z, d_mH]
        text: >-
          An inflow pipe is close to plunging. The method's loss changes by a step where the pipe's invert passes the
          water level, so try the manhole with the water a little higher and a little lower.
    erratum:
      cite: Table 6.3
      when: count(inflows) == 1 and largest(abs(inflows.psi - 180[deg])) == 0 and d_mH/D_o >= 3.2
      printed_text: 0.28, 0.22 and 0.12 for flat, half and full benching
      adopted: 0.30, 0.28 and 0.22, from Eq. 2.8
      reason: >-
        The thesis's worked values for a straight run are one column out. Its 0.28, 0.22 and 0.12 are what Eq. 2.8
        gives for half, full and improved benching. The equation itself is unaffected.
      evidence:
        - given: {benching: flat, D_m: 352 mm, D_o: 88 mm, d_mH: 320 mm, inflows: [{Q: 4 L/s, D: 88 mm, psi: 180 deg}]}
          expect: [0.30]
          printed: [0.28]
        - given: {benching: half, D_m: 352 mm, D_o: 88 mm, d_mH: 320 mm, inflows: [{Q: 4 L/s, D: 88 mm, psi: 180 deg}]}
          expect: [0.28]
          printed: [0.22]
        - given: {benching: full, D_m: 352 mm, D_o: 88 mm, d_mH: 320 mm, inflows: [{Q: 4 L/s, D: 88 mm, psi: 180 deg}]}
          expect: [0.22]
          printed: [0.12]
        - given:
            {benching: improved, D_m: 352 mm, D_o: 88 mm, d_mH: 320 mm, inflows: [{Q: 4 L/s, D: 88 mm, psi: 180 deg}]}
          expect: [0.12]
    examples:
      - about: a surcharged bend
        given: {benching: half, D_m: 1200 mm, D_o: 300 mm, d_mH: 1.2 m, inflows: [{Q: 90 L/s, D: 300 mm, psi: 135 deg}]}
        expect: [0.836937]
      - about: three pipes, one of them plunging, and a surface inflow
        given:
          benching: full
          D_m: 1500 mm
          D_o: 450 mm
          d_mH: 0.8 m
          Q_4: 12 L/s
          Z_4: 2.4 m
          inflows:
            - {Q: 110 L/s, D: 375 mm, psi: 170 deg, Z: 0.075 m}
            - {Q: 45 L/s, D: 225 mm, psi: 255 deg, Z: 0.2 m}
            - {Q: 30 L/s, D: 225 mm, psi: 100 deg, Z: 1.3 m}
        expect: [0.244349, 0.432442, 0.414321]
      - given: {benching: flat, D_m: 1.2 m, D_o: 0.3 m, d_mH: 1 m, inflows: [{Q: 90 L/s, D: 0.3 m, psi: 165.1 deg}]}
        omits: much higher
      - given: {benching: flat, D_m: 1.2 m, D_o: 0.3 m, d_mH: 1 m, inflows: [{Q: 90 L/s, D: 0.3 m, psi: 165 deg}]}
        says: much higher
      - given: {benching: flat, D_m: 1.2 m, D_o: 0.3 m, d_mH: 1 m, inflows: [{Q: 90 L/s, D: 0.3 m, psi: 120 deg}]}
        says: much higher
      - given: {benching: flat, D_m: 1.2 m, D_o: 0.3 m, d_mH: 1 m, inflows: [{Q: 90 L/s, D: 0.3 m, psi: 119.9 deg}]}
        omits: much higher
      - given: {benching: flat, D_m: 1.2 m, D_o: 0.3 m, d_mH: 0.96 m, inflows: [{Q: 90 L/s, D: 0.3 m, psi: 180 deg}]}
        says: one column out
      - given: {benching: flat, D_m: 1.2 m, D_o: 0.3 m, d_mH: 0.959 m, inflows: [{Q: 90 L/s, D: 0.3 m, psi: 180 deg}]}
        omits: one column out
      - about: K is 0.294 on the thesis's own rig, just surcharged
        given: {benching: full, D_m: 388 mm, D_o: 88 mm, d_mH: 108 mm, inflows: [{Q: 4 L/s, D: 88 mm, psi: 90 deg}]}
        expect: [0.294]
        says: [measured K = 1.50, Lindvall]
      - given: {benching: flat, D_m: 388 mm, D_o: 88 mm, d_mH: 176 mm, inflows: [{Q: 4 L/s, D: 88 mm, psi: 90 deg}]}
        omits: [measured K = 1.50, Lindvall]
      - given: {benching: flat, D_m: 1.2 m, D_o: 0.3 m, d_mH: 1 m, inflows: [{Q: 90 L/s, D: 0.3 m, psi: 90 deg, Z: 0.9701 m}]}
        says: close to plunging
      - given: {benching: flat, D_m: 1.2 m, D_o: 0.3 m, d_mH: 1 m, inflows: [{Q: 90 L/s, D: 0.3 m, psi: 90 deg, Z: 0.96999 m}]}
        omits: close to plunging

  energy_loss:
    about: energy head lost from each inflow pipe to the outlet
    unit: m
    display: Delta_E
    expr: K*V_o^2/(2*g)
    cite: Eq. 2.7
    examples:
      - given: {benching: half, D_m: 1200 mm, D_o: 300 mm, d_mH: 1.2 m, inflows: [{Q: 90 L/s, D: 300 mm, psi: 135 deg}]}
        expect: [0.0691535 m]

ledger:
  - {item: Eq. 2.7, encoded: [energy_loss]}
  - {item: Eq. 2.8, encoded: [K]}
  - {item: Eq. 2.9, encoded: [C1]}
  - {item: Eq. 2.10, encoded: [C1]}
  - {item: Eq. 2.11, encoded: [C2]}
  - {item: Eq. 2.12, encoded: [C2]}
  - {item: Eq. 2.13, encoded: [C3, Term2, Term2_surface, Term3, Term4, Term5, HMC]}
  - {item: Eq. 2.14, encoded: [C4]}
  - {item: Table 2.5, encoded: [omega]}
