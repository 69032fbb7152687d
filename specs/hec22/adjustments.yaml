format: 1
namespace: hec22
symbols:
  benching:
    about: floor of the structure, as drawn in Figure 9.7
    choices: [flat, depressed, half, full, improved]
  z_k:
    about: height at which a flow enters, above the outflow invert
    unit: m
    plausible:
      - {when: "z_k <= 30[m]", about: it may be a level or in the wrong unit}
    domain: z_k >= 0

  submergence:
    about: initial energy level over the outflow diameter; the bench is unsubmerged below 1.0 and submerged above 2.5
    unit: "1"
    display: r_B
    expr: E_ai/D_o
    cite: Table 9.5
    domain: submergence > 0
    erratum:
      cite: Example 9.2, structure 43
      when: 2.36[ft] <= E_ai <= 2.365[ft] and D_o == 2.0[ft]
      printed_text: E_ai/D < 1
      adopted: "1.18"
      reason: The bench is partly submerged. A flat floor has the same coefficient either way; a benched one would not.
      evidence:
        - {given: {E_ai: 2.36 ft, D_o: 2.0 ft}, holds: submergence > 1, says: partly submerged}
    examples:
      - {given: {E_ai: 0.8 m, D_o: 450 mm}, expect: 1.77778}
      - {given: {E_ai: 2.359 ft, D_o: 2.0 ft}, omits: partly submerged}
      - {given: {E_ai: 2.365 ft, D_o: 2.0 ft}, says: partly submerged}
      - {given: {E_ai: 2.3651 ft, D_o: 2.0 ft}, omits: partly submerged}

  C_B_table:
    about: benching coefficient of each floor; negative where the floor lowers the level
    unit: "1"
    display: C_Bt
    table:
      keys: [benching, submergence]
      cells:
        flat: {1.0: -0.05, 2.5: -0.05}
        depressed: {1.0: 0.0, 2.5: 0.0}
        half: {1.0: -0.85, 2.5: -0.05}
        full: {1.0: -0.93, 2.5: -0.25}
        improved: {1.0: -0.98, 2.5: -0.60}
      interpolate: {along: [submergence], chosen_by: source, beyond: hold}
    cite: Table 9.5
    examples:
      - {given: {benching: flat, E_ai: 1.68 ft, D_o: 2.0 ft}, expect: -0.05, cite: "Example 9.2, structure 42"}
      - {given: {benching: flat, submergence: 1.6}, expect: -0.0500000}
      - {given: {benching: depressed, submergence: 1.6}, expect: 0.00000}
      - {given: {benching: half, submergence: 1.6}, expect: -0.530000}
      - {given: {benching: full, submergence: 1.6}, expect: -0.658000}
      - {given: {benching: improved, submergence: 1.6}, expect: -0.828000}
      - {given: {benching: half, submergence: 0.4}, expect: -0.850000}
      - {given: {benching: full, submergence: 4}, expect: -0.250000}

  pipe_count:
    about: number of inflow pipes
    unit: "1"
    display: N
    expr: count(inflows)
    cite: Example 9.2, structure 40
    examples:
      - {given: {inflows: [{Q: 60 L/s, theta: 180 deg}, {Q: 25 L/s, theta: 90 deg}]}, expect: 2}

  C_B:
    about: benching coefficient
    unit: "1"
    cases:
      - when: given(pipe_count) and pipe_count == 0
        expr: 0
        about: with no inflow pipe the floor plays no part
        cite: Example 9.2, structure 40
      - {expr: C_B_table, cite: Table 9.5}
    cite: Table 9.5
    examples:
      - {given: {inflows: []}, expect: 0.0, cite: "Example 9.2, structure 40"}
      - {given: {inflows: [], benching: full, submergence: 1.6}, expect: 0.00000}
      - {given: {benching: half, E_ai: 0.8 m, D_o: 450 mm}, expect: -0.435185}
      - {given: {benching: half, E_ai: 0.8 m, D_o: 450 mm, inflows: [{Q: 60 L/s, theta: 180 deg}]}, expect: -0.435185}

  H_B:
    about: additional loss for benching
    unit: m
    expr: C_B*(E_ai - E_i)
    cite: Eq. 9.20
    examples:
      - {given: {benching: full, E_ai: 0.8 m, E_i: 0.73 m, D_o: 450 mm}, expect: -0.0404185 m}

  Q_connected:
    about: total flow of the inflow pipes that do not plunge
    unit: m^3/s
    display: Q_c
    expr: sum(inflows.Q where inflows.z <= E_ai)
    cite: Eq. 9.21
    examples:
      - about: a pipe with no height given is at the floor
        given: {E_ai: 1 mm, inflows: [{Q: 0.01 L/s, theta: 90 deg}]}
        expect: 0.0100000 L/s
      - about: a pipe at the energy level counts, and one just above it does not
        given: {E_ai: 0.8 m, inflows: [{Q: 60 L/s, theta: 90 deg, z: 0.8 m}, {Q: 25 L/s, theta: 90 deg, z: 0.801 m}]}
        expect: 60.0000 L/s

  theta_w:
    about: flow-weighted angle of the inflow pipes that do not plunge; 180 deg is straight through
    unit: deg
    cases:
      - {when: Q_connected > 0, expr: sum(inflows.Q*inflows.theta where inflows.z <= E_ai)/Q_connected}
      - {expr: "180[deg]", about: every inflow plunges}
    cite: Eq. 9.21
    domain: 0 <= theta_w <= 180[deg]
    examples:
      - given: {E_ai: 2.36 ft, inflows: [{Q: 6.75 cfs, theta: 135 deg, z: 12.79 ft}]}
        expect: 180 deg
        cite: Example 9.2, structure 43
      - about: the last pipe plunges
        given:
          E_ai: 0.8 m
          inflows:
            - {Q: 110 L/s, theta: 170 deg}
            - {Q: 45 L/s, theta: 75 deg, z: 0.8 m}
            - {Q: 30 L/s, theta: 120 deg, z: 1.6 m}
        expect: 142.419 deg

  C_theta:
    about: coefficient for angled inflow
    unit: "1"
    expr: 4.5*(Q_connected/Q_o)*cos(theta_w/2)
    cite: Eq. 9.22
    examples:
      - given: {E_ai: 1.68 ft, Q_s: 1.65 cfs, inflows: [{Q: 5.1 cfs, theta: 90 deg, z: 0.16 ft}]}
        expect: 2.40
        cite: Example 9.2, structure 42
      - {given: {E_ai: 0.8 m, Q_s: 12 L/s, inflows: [{Q: 60 L/s, theta: 150 deg}]}, expect: 0.970571}
      - {about: straight through, given: {E_ai: 0.8 m, inflows: [{Q: 60 L/s, theta: 180 deg}]}, expect: 0.00000}
      - {given: {Q_connected: 60 L/s, Q_o: 72 L/s, theta_w: 180.1 deg}, outcome: impossible}
      - {given: {E_ai: 0.8 m, Q_o: 71 L/s, Q_s: 12 L/s, inflows: [{Q: 60 L/s, theta: 150 deg}]}, outcome: impossible}

  H_theta:
    about: additional loss for angled inflow
    unit: m
    expr: C_theta*(E_ai - E_i)
    cite: Eq. 9.23
    examples:
      - {given: {E_ai: 0.8 m, E_i: 0.73 m, inflows: [{Q: 60 L/s, theta: 150 deg}]}, expect: 0.0815280 m}

  z_capped:
    about: height of a plunging inflow, counted up to ten outflow diameters
    unit: m
    display: z_kc
    expr: min(z_k, 10*D_o)
    cite: Eq. 9.24 and 9.25
    examples:
      - {given: {z_k: 4.4 m, D_o: 450 mm}, expect: 4.40000 m}
      - {given: {z_k: 4.6 m, D_o: 450 mm}, expect: 4.50000 m}

  h_k:
    about: relative plunge height of one inflow; 0 if it does not plunge
    unit: "1"
    cases:
      - {when: z_k > E_ai, expr: "max((z_capped - E_ai)/D_o, 0)", about: plunging}
      - {expr: 0, about: not plunging}
    cite: Eq. 9.24
    erratum:
      when: z_capped < E_ai < z_k
      printed:
        cases:
          - {when: z_k > E_ai, expr: (z_capped - E_ai)/D_o}
          - {expr: 0}
      printed_text: (z_k - E_ai)/D_o, with z_k capped at 10 D_o
      adopted: the same, but not below 0
      reason: >-
        Where the energy level is above the cap, the printed form is negative and a plunging flow would lower the
        level. The source is silent on this case; taking 0 is this project's choice.
      evidence:
        - {about: a fall cannot give a negative loss, given: {z_k: 5 m, E_ai: 3.6 m, D_o: 300 mm}, holds: h_k >= 0}
    examples:
      - {given: {z_k: 5.24 ft, E_ai: 1.68 ft, D_o: 2 ft}, expect: 1.78, cite: "Example 9.2, structure 42"}
      - {given: {z_k: 1.6 m, E_ai: 0.8 m, D_o: 450 mm}, expect: 1.77778}
      - {given: {z_k: 6 m, E_ai: 0.8 m, D_o: 450 mm}, expect: 8.22222}
      - {given: {z_k: 0.5 m, E_ai: 0.8 m, D_o: 450 mm}, expect: 0.00000}
      - {given: {z_k: 5 m, E_ai: 3.6 m, D_o: 300 mm}, expect: 0.00000}

  h_pipe:
    about: relative plunge height of each inflow pipe
    display: h_k
    use: h_k
    with: {z_k: inflows.z, E_ai: E_ai, D_o: D_o}
    cite: Eq. 9.24
    examples:
      - given: {E_ai: 0.8 m, D_o: 450 mm, inflows: [{Q: 60 L/s, theta: 180 deg}, {Q: 25 L/s, theta: 90 deg, z: 1.6 m}]}
        expect: [0.00000, 1.77778]

  h_surface:
    about: relative plunge height of the surface inflow
    display: h_ks
    use: h_k
    with: {z_k: z_s, E_ai: E_ai, D_o: D_o}
    cite: Section 9.1.6.7.2
    examples:
      - {given: {z_s: 2.4 m, E_ai: 0.8 m, D_o: 450 mm}, expect: 3.55556}

  C_P:
    about: coefficient for plunging inflow
    unit: "1"
    cases:
      - {when: Q_s == 0, expr: sum(inflows.Q*h_pipe)/Q_o, about: no surface inflow}
      - {expr: (sum(inflows.Q*h_pipe) + Q_s*h_surface)/Q_o, about: the surface inflow plunges too}
    cite: Eq. 9.25
    notes:
      - when: Q_o > sum(inflows.Q) + Q_s
        text: >-
          The outflow exceeds the inflows, and the rest adds no plunging loss. If it comes from a surface inlet, give
          Q_s and z_s.
    examples:
      - given: {E_ai: 1.68 ft, D_o: 2 ft, Q_s: 1.65 cfs, z_s: 5.24 ft, inflows: [{Q: 5.1 cfs, theta: 90 deg, z: 0.16 ft}]}
        expect: 0.44
        cite: Example 9.2, structure 42
      - given: {E_ai: 1.33 ft, D_o: 1.5 ft, Q_s: 1.8 cfs, z_s: 5.93 ft, inflows: [{Q: 3.3 cfs, theta: 180 deg, z: 0.6 ft}]}
        expect: 1.08
        cite: Example 9.2, structure 41
      - given: {outflow: supercritical, D_o: 1.5 ft, Q_s: 3.3 cfs, z_s: 4.50 ft, inflows: []}
        expect: 2.34
        cite: Example 9.2, structure 40
      - given: {E_ai: 0.8 m, D_o: 450 mm, inflows: [{Q: 60 L/s, theta: 180 deg}, {Q: 25 L/s, theta: 90 deg, z: 1.6 m}]}
        expect: 0.522876
      - given: {E_ai: 0.8 m, D_o: 450 mm, Q_s: 12 L/s, z_s: 2.4 m, inflows: [{Q: 25 L/s, theta: 90 deg, z: 1.6 m}]}
        expect: 2.35435

  H_P:
    about: additional loss for plunging inflow
    unit: m
    expr: C_P*(E_ai - E_i)
    cite: Eq. 9.26
    examples:
      - {given: {E_ai: 0.8 m, E_i: 0.73 m, D_o: 450 mm, inflows: [{Q: 25 L/s, theta: 90 deg, z: 1.6 m}]}, expect: 0.124444 m}
