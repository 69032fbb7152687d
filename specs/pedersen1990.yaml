format: 1
namespace: pedersen1990
about: >-
  The loss in a surcharged manhole on a straight run, from submerged jet theory. It grows with the chamber's diameter
  and falls as the floor confines the jet. Equation and table numbers are those of the thesis that reports it.
source:
  authors: [Pedersen, Mark]
  year: 1990
  title: "Head losses in storm sewer manholes: submerged jet theory"
  published_in: Journal of Hydraulic Engineering, ASCE, 116(11), 1317-1328
  via: saiyudthong2003
conventions:
  velocity: K is on the velocity head in the pipe, which has one diameter on both sides
sketch:
  velocity: both
symbols:
  D_m:
    about: manhole diameter
    unit: m
    plausible:
      - when: 200[mm] <= D_m <= 10[m]
        about: few chambers are this size, so its unit may be wrong
    domain: D_m > 0
  D:
    about: pipe diameter
    unit: m
    plausible:
      - when: 50[mm] <= D <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain:
      - D > 0
      - {when: D <= D_m, about: a pipe cannot be wider than the chamber}
  benching:
    about: floor of the manhole; unconfined leaves the jet free on every side
    choices: [unconfined, flat, half, full]

  zeta:
    about: shape factor of the floor
    unit: "1"
    table:
      keys: [benching]
      cells: {unconfined: 0.24, flat: 0.12, half: 0.07, full: 0.025}
    cite: Table 2.4
    rebuilt: >-
      The sketches that head the columns are lost from the text that was read. Section 2.6 gives 0.24 to an unconfined
      jet, and Table 6.3 names the other three floors.
    erratum:
      open: true
      cite: Tables 2.4 and 6.3
      when: benching != unconfined
      printed_text: 0.12, 0.07 and 0.025, labelled flat, half and full in Table 6.3
      adopted: the labels of Table 6.3
      reason: >-
        The floors are named only in Table 6.3, whose other row is one column out, so these labels may be too. The
        thesis's measured 0.51 for a flat floor supports them (0.53 here). Its 0.27 for a benched floor, which it
        treats as full benching, is nearer the half-bench value (0.31) than the full (0.11).
      evidence:
        - about: the thesis's rig with a flat floor, measured at 0.51 (Table 6.1)
          of: K
          given: {benching: flat, D_m: 388 mm, D: 88 mm}
          extrapolate: true
          expect: 0.53
        - about: the same rig benched, measured at 0.27, taken as half benching
          of: K
          given: {benching: half, D_m: 388 mm, D: 88 mm}
          extrapolate: true
          expect: 0.31
        - about: and taken as full benching
          of: K
          given: {benching: full, D_m: 388 mm, D: 88 mm}
          extrapolate: true
          expect: 0.11
    examples:
      - {given: {benching: unconfined}, expect: 0.24, tolerance: 0.01%, cite: Section 2.6}

  K:
    about: loss coefficient of a surcharged manhole on a straight run, with one inflow and no drop
    unit: "1"
    expr: zeta*(D_m/D)
    cite: Eq. 2.6
    valid:
      - {when: D_m/D <= 4, cite: Table 2.4}
    examples:
      - {given: {benching: flat, D_m: 352 mm, D: 88 mm}, expect: 0.48, cite: Table 6.3}
      - {given: {benching: half, D_m: 352 mm, D: 88 mm}, expect: 0.28, cite: Table 6.3}
      - {given: {benching: full, D_m: 352 mm, D: 88 mm}, expect: 0.10, cite: Table 6.3}
      - {given: {benching: unconfined, D_m: 1200 mm, D: 450 mm}, expect: 0.640000}
      - {given: {benching: flat, D_m: 1200 mm, D: 450 mm}, expect: 0.320000}
      - {given: {benching: half, D_m: 1200 mm, D: 450 mm}, expect: 0.186667}
      - {given: {benching: full, D_m: 1200 mm, D: 450 mm}, expect: 0.0666667}
      - {given: {benching: half, D_m: 1200 mm, D: 300 mm}, outcome: ok}
      - {given: {benching: half, D_m: 1201 mm, D: 300 mm}, outcome: out_of_range}
      - {given: {benching: half, D_m: 299 mm, D: 300 mm}, outcome: impossible}

methods:
  pedersen1990:
    about: Surcharged circular manhole on a straight run, by submerged jet theory
    applies:
      - when: shape == circular
        otherwise: it covers circular chambers only
      - when: count(inflows) == 1
        otherwise: it covers one inflow pipe only
      - when: surface_flow == 0
        otherwise: it does not cover a surface inflow
      - when: surcharge > 0
        otherwise: it covers surcharged manholes only, and the water is not above the outlet soffit
      - when: inflows.drop <= 0.1*outlet_diameter
        otherwise: it does not cover a drop, and the inflow enters more than a tenth of the outlet diameter up
      - when: abs(inflows.diameter - outlet_diameter) <= 0.1*outlet_diameter
        otherwise: it has one pipe velocity, and these pipes differ in diameter by more than 10%
      - when: turn <= 5[deg]
        otherwise: it covers straight runs only, and this pipe turns by more than 5 deg
      - when: benching != improved
        otherwise: it has no shape factor for improved benching
    symbols:
      K:
        about: loss coefficient, on the outlet velocity head
        use: pedersen1990.K
        with: {D_m: diameter, D: outlet_diameter, benching: benching}
        cite: Eq. 2.6
        tested:
          - when: inflows.diameter == outlet_diameter
            about: the source has one pipe velocity; taking the outlet's is this project's choice
          - when: inflows.drop == 0
            about: the source has no drop, so a small step in the invert is ignored
          - when: turn == 0
            about: the source covers straight runs, and even a slight bend adds to the loss
        examples:
          - given: {diameter: 1200 mm, benching: half, outlet_diameter: 450 mm, inflows: [{diameter: 450 mm, flow: 90 L/s}]}
            expect: 0.186667
            outcome: ok
          - about: the ratio is on the outlet diameter
            given: {diameter: 1200 mm, benching: flat, outlet_diameter: 450 mm, inflows: [{diameter: 405 mm, flow: 90 L/s}]}
            expect: 0.320000
            outcome: noted
          - about: on the limits of the method
            given:
              diameter: 1.2 m
              benching: flat
              outlet_diameter: 300 mm
              inflows: [{drop: 30 mm, deflection: 5 deg}]
            outcome: noted
          - {given: {shape: rectangular}, outcome: not_applicable}
          - {given: {inflows: [{flow: 60 L/s}, {flow: 30 L/s}]}, outcome: not_applicable}
          - {given: {surface_flow: 0.1 L/s}, outcome: not_applicable}
          - {given: {outlet_diameter: 300 mm, water_depth: 300 mm}, outcome: not_applicable}
          - {given: {outlet_diameter: 300 mm, inflows: [{drop: 30.1 mm}]}, outcome: not_applicable}
          - {given: {outlet_diameter: 300 mm, inflows: [{diameter: 269.9 mm}]}, outcome: not_applicable}
          - {given: {inflows: [{deflection: 5.01 deg}]}, outcome: not_applicable}
          - {given: {benching: improved}, outcome: not_applicable}

ledger:
  - {item: Eq. 2.6, encoded: [K]}
  - {item: Table 2.4, encoded: [zeta]}
