format: 1
namespace: archer1978
about: >-
  Loss coefficients of surcharged rectangular and circular manholes with one inflow pipe, at three deflections. The
  thesis that reports them does not give the floor, the chamber size or the depths tested.
source:
  authors: [Archer, Bettess, Colyer]
  year: 1978
  title: Head losses and air entrainment at surcharged manholes
  published_in: Wallingford, UK
  via: saiyudthong2003
conventions:
  angle: 0 deg is straight through
  velocity: K is on the velocity head in the pipe; the thesis does not tell inflow from outlet
sketch:
  angle: deflection
  measured: from straight through
  velocity: both
symbols:
  shape:
    about: shape of the chamber in plan
    choices: [circular, rectangular]
  deflection:
    about: turn in plan from the inflow pipe to the outlet, to either side; 0 deg is straight through
    unit: deg
    display: theta
    domain: 0 <= deflection <= 180[deg]
  K:
    about: loss coefficient of a surcharged manhole with one inflow and no drop
    unit: "1"
    table:
      keys: [shape, deflection]
      cells:
        rectangular: {0 deg: 0.1, 30 deg: 0.4, 60 deg: 0.85}
        circular: {0 deg: 0.15, 30 deg: 0.5, 60 deg: 0.95}
      interpolate: {along: [deflection], chosen_by: project}
    cite: Table 2.3
    notes:
      - The thesis does not say what floor or chamber size these values are for, and both affect the loss.
    examples:
      - {given: {shape: rectangular, deflection: 0 deg}, expect: 0.1, tolerance: 0.01%, cite: Table 2.3}
      - {given: {shape: rectangular, deflection: 30 deg}, expect: 0.4, tolerance: 0.01%, cite: Table 2.3}
      - {given: {shape: rectangular, deflection: 60 deg}, expect: 0.85, tolerance: 0.01%, cite: Table 2.3}
      - {given: {shape: circular, deflection: 0 deg}, expect: 0.15, tolerance: 0.01%, cite: Table 2.3}
      - {given: {shape: circular, deflection: 30 deg}, expect: 0.5, tolerance: 0.01%, cite: Table 2.3}
      - {given: {shape: circular, deflection: 60 deg}, expect: 0.95, tolerance: 0.01%, cite: Table 2.3}
      - {given: {shape: rectangular, deflection: 12 deg}, expect: 0.220000}
      - {given: {shape: circular, deflection: 45 deg}, expect: 0.725000}
      - {given: {shape: circular, deflection: 60.01 deg}, outcome: out_of_range}
      - {given: {shape: circular, deflection: 180 deg}, outcome: out_of_range}
      - {given: {shape: circular, deflection: 180.1 deg}, outcome: impossible}

methods:
  archer1978:
    about: Surcharged circular or rectangular manhole with one inflow, deflected by up to 60 deg
    applies:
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
    symbols:
      K:
        about: loss coefficient, on the outlet velocity head
        use: archer1978.K
        with: {shape: shape, deflection: turn}
        cite: Table 2.3
        tested:
          - when: inflows.diameter == outlet_diameter
            about: the source has one pipe velocity; taking the outlet's is this project's choice
          - when: inflows.drop == 0
            about: the source has no drop, so a small step in the invert is ignored
        examples:
          - about: either side gives the same loss
            given: {shape: rectangular, outlet_diameter: 300 mm, inflows: [{diameter: 300 mm, flow: 90 L/s, deflection: -45 deg}]}
            expect: [0.625000]
            outcome: ok
          - given: {outlet_diameter: 300 mm, inflows: [{diameter: 299 mm, flow: 90 L/s}]}
            outcome: noted
          - given: {outlet_diameter: 300 mm, inflows: [{diameter: 300 mm, flow: 90 L/s, drop: 1 mm}]}
            outcome: noted
          - about: on the limits of the method
            given: {outlet_diameter: 300 mm, inflows: [{diameter: 270 mm, flow: 90 L/s, drop: 30 mm}]}
            outcome: noted
          - {given: {inflows: [{flow: 60 L/s}, {flow: 30 L/s}]}, outcome: not_applicable}
          - {given: {surface_flow: 0.1 L/s}, outcome: not_applicable}
          - {given: {outlet_diameter: 300 mm, water_depth: 300 mm}, outcome: not_applicable}
          - {given: {outlet_diameter: 300 mm, inflows: [{drop: 30.1 mm}]}, outcome: not_applicable}
          - {given: {outlet_diameter: 300 mm, inflows: [{diameter: 269.9 mm}]}, outcome: not_applicable}

ledger:
  - {item: Table 2.3, encoded: [K]}
