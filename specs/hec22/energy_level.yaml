format: 1
namespace: hec22
symbols:
  H_a:
    about: additional loss for benching, angled and plunging inflow together; never negative
    unit: m
    expr: max((C_B + C_theta + C_P)*(E_ai - E_i), 0)
    cite: Eq. 9.27
    erratum:
      when: theta_w < 180[deg]
      printed_text: C_q
      adopted: C_theta
      reason: The chapter defines no C_q. Eq. 9.19 and 9.23 lead to C_theta, and Example 9.2 uses it.
      evidence:
        - given: {C_B: -0.05, C_theta: 2.40, C_P: 0.44, E_ai: 1.68 ft, E_i: 1.66 ft}
          expect: 0.06 ft
          cite: Example 9.2, structure 42
    derivations:
      - about: Eq. 9.27 is the sum of the three losses of Eq. 9.19, held at or above 0
        cite: Eq. 9.20, 9.23 and 9.26
        equals: max(H_B + H_theta + H_P, 0)
        keep: [C_B, C_theta, C_P, E_ai, E_i]
    examples:
      - given: {C_B: -0.05, C_theta: 0.0, C_P: 5.25, E_ai: 2.36 ft, E_i: 2.35 ft}
        expect: 0.05 ft
        cite: Example 9.2, structure 43
      - {given: {C_B: -0.25, C_theta: 1.3, C_P: 0.4, E_ai: 0.8 m, E_i: 0.73 m}, expect: 0.101500 m}
      - {given: {C_B: -0.25, C_theta: 0.1, C_P: 0.1, E_ai: 0.8 m, E_i: 0.73 m}, expect: 0.00000 m}
      - {given: {C_B: 0, C_P: 0, E_ai: 0.8 m, E_i: 0.73 m, inflows: [{Q: 60 L/s, theta: 179.9 deg}]}, says: no C_q}
      - {given: {C_B: 0, C_P: 0, E_ai: 0.8 m, E_i: 0.73 m, inflows: [{Q: 60 L/s, theta: 180 deg}]}, omits: no C_q}

  E_a:
    about: energy level in the structure, above the outflow invert; also a conservative estimate of the water depth
    unit: m
    cases:
      - when: E_ai < E_i
        expr: E_i
        about: the level cannot be below the energy head of the outflow
      - {expr: E_ai + H_a}
    cite: Eq. 9.28
    domain: E_a > 0
    notes:
      - when: given(z_s) and E_a > z_s
        weight: caution
        text: >-
          The energy level is above the surface inlet, so water may flow out of the structure. The source requires the
          ground to lie above the energy grade line (section 9.4, step 9).
      - when: inflows.Q > 0 and inflows.z > 0 and E_ai > E_i and abs(inflows.z - E_ai) <= 0.1*D_o
        weight: caution
        step: true
        show: [inflows.z, E_ai]
        text: >-
          An inflow pipe is close to plunging. The method's loss changes by a step where the pipe's invert passes the
          initial energy level, so try the manhole with the water a little higher and a little lower.
    erratum:
      - cite: Eq. 9.19 and 9.27
        when: E_ai > E_i and C_B + C_theta + C_P < 0
        printed: max(E_ai + H_B + H_theta + H_P, E_i)
        printed_text: E_a = E_ai + H_B + H_theta + H_P (Eq. 9.19)
        adopted: E_a = E_ai + H_a, with H_a not below 0 (Eq. 9.27 and 9.28)
        reason: >-
          The source offers the two as one formula, but Eq. 9.19 lets benching take the level below E_ai, and the rule
          under Eq. 9.27 forbids it. Example 9.2 follows Eq. 9.27, which gives the higher level. So benching can offset
          the loss of a bend or a plunge, and earns nothing on a straight run.
        evidence:
          - about: the rule under Eq. 9.27, on a fully benched straight run
            given: {benching: full, E_ai: 0.8 m, E_i: 0.73 m, D_o: 450 mm, inflows: [{Q: 60 L/s, theta: 180 deg}]}
            expect: 0.800000 m
      - cite: Example 9.2, structure 43
        when: E_i == 2.35[ft] and D_o == 2.0[ft]
        printed_text: E_a = 2.41 ft
        adopted: 2.44 ft
        reason: >-
          The example rounds E_ai from 2.364 to 2.36 ft before it subtracts E_i = 2.35 ft, which takes 30% off H_a.
          Its h_k of 5.25 also uses 2.29 ft for E_ai, and should be 5.21; and 334.06 ft stands for the invert at 344.06 ft.
        evidence:
          - given:
              benching: flat
              outflow: full
              D_o: 2.0 ft
              E_i: 2.35 ft
              V_o: 2.15 ft/s
              inflows: [{Q: 6.75 cfs, theta: 135 deg, z: 12.79 ft}]
            expect: 2.43851 ft
            printed: 2.41 ft
            says: The example rounds
          - {of: h_k, given: {z_k: 12.79 ft, E_ai: 2.364 ft, D_o: 2.0 ft}, expect: 5.21300, printed: 5.25}
    examples:
      - about: with E_ai rounded to 2.36 ft, as the example rounds it
        given:
          {benching: flat, D_o: 2.0 ft, E_i: 2.35 ft, E_ai: 2.36 ft, inflows: [{Q: 6.75 cfs, theta: 135 deg, z: 12.79 ft}]}
        expect: 2.41 ft
        cite: Example 9.2, structure 43
      - given:
          benching: flat
          outflow: subcritical
          D_o: 2.0 ft
          E_i: 1.66 ft
          V_o: 2.6 ft/s
          Q_s: 1.65 cfs
          z_s: 5.24 ft
          inflows: [{Q: 5.1 cfs, theta: 90 deg, z: 0.16 ft}]
        expect: 1.74 ft
        cite: Example 9.2, structure 42
      - given:
          benching: flat
          outflow: supercritical
          D_o: 1.5 ft
          E_i: 1.78 ft
          Q_s: 1.8 cfs
          z_s: 5.93 ft
          inflows: [{Q: 3.3 cfs, theta: 180 deg, z: 0.6 ft}]
        expect: 1.78 ft
        cite: Example 9.2, structure 41
      - given: {outflow: supercritical, D_o: 1.5 ft, E_i: 1.35 ft, Q_s: 3.3 cfs, z_s: 4.50 ft, inflows: []}
        expect: 1.35 ft
        cite: Example 9.2, structure 40
      - about: a half bench, two angled pipes, a plunging pipe and a surface inflow
        given:
          benching: half
          outflow: full
          D_o: 450 mm
          E_i: 0.8 m
          V_o: 1.24 m/s
          Q_s: 12 L/s
          z_s: 2.4 m
          inflows: [{Q: 110 L/s, theta: 170 deg}, {Q: 45 L/s, theta: 75 deg, z: 0.2 m}, {Q: 30 L/s, theta: 120 deg, z: 1.6 m}]
        expect: 0.834541 m
      - given: {benching: flat, E_ai: 0.8 m, E_i: 0.73 m, D_o: 450 mm, inflows: [{Q: 60 L/s, theta: 90 deg, z: 0.845 m}]}
        says: close to plunging
      - given: {benching: flat, E_ai: 0.8 m, E_i: 0.73 m, D_o: 450 mm, inflows: [{Q: 60 L/s, theta: 90 deg, z: 0.75499 m}]}
        omits: close to plunging
      - about: weir control
        given: {benching: flat, outflow: supercritical, D_o: 450 mm, E_i: 0.38 m, inflows: [{Q: 140 L/s, theta: 120 deg}]}
        expect: 0.450287 m

  EGL_a:
    about: elevation of the energy grade line in the structure
    unit: m
    level: true
    expr: E_a + Z_i
    cite: Eq. 9.29
    examples:
      - {given: {E_a: 2.41 ft, Z_i: 331.27 ft}, expect: 333.68 ft, cite: "Example 9.2, structure 43"}
      - {given: {E_a: 1.74 ft, Z_i: 344.07 ft}, expect: 345.81 ft, cite: "Example 9.2, structure 42"}
      - {given: {E_a: 1.78 ft, Z_i: 354.07 ft}, expect: 355.85 ft, cite: "Example 9.2, structure 41"}
      - {given: {E_a: 1.35 ft, Z_i: 365.50 ft}, expect: 366.85 ft, cite: "Example 9.2, structure 40"}

  K_o:
    about: exit loss coefficient of a pipe that enters a structure
    unit: "1"
    value: 0.4
    domain: K_o >= 0
    cite: Eq. 9.31

  H_o:
    about: exit loss of each inflow pipe
    unit: m
    cases:
      - {when: E_a > inflows.z, expr: K_o*inflows.V^2/(2*g), about: not plunging}
      - {expr: 0, about: plunging, cite: "Example 9.2, pipe 42-43"}
    cite: Eq. 9.31
    examples:
      - given: {E_a: 1.74 ft, inflows: [{Q: 5.1 cfs, theta: 90 deg, z: 0.16 ft, V: 2.9 ft/s}]}
        expect: [0.05 ft]
        cite: Example 9.2, pipe 41-42
      - about: a pipe just below the energy level, and one at it
        given:
          E_a: 0.8 m
          inflows: [{Q: 60 L/s, theta: 180 deg, z: 0.799 m, V: 1.7 m/s}, {Q: 25 L/s, theta: 90 deg, z: 0.8 m, V: 1.1 m/s}]
        expect: [0.0589195 m, 0.00000 m]

  EGL_o:
    about: elevation of the energy grade line at the mouth of each inflow pipe
    unit: m
    level: true
    cases:
      - {when: E_a > inflows.z, expr: EGL_a + H_o, about: not plunging, cite: Eq. 9.30}
      - {expr: Z_i + inflows.z + inflows.y + inflows.V^2/(2*g), about: plunging, cite: "Table 9.6, case E"}
    cite: Eq. 9.30
    notes:
      - when: count(inflows where inflows.z < E_a) > 0
        text: >-
          Eq. 9.30 takes no account of the depth in the inflow pipe. Where the level in the structure is below that
          pipe's normal depth, Table 9.6 can give a higher grade line; see hec22.EGL_mouth.
    erratum:
      printed:
        cases:
          - {when: E_a > inflows.z, expr: E_a + H_o}
          - {expr: Z_i + inflows.z + inflows.y + inflows.V^2/(2*g)}
      printed_text: E_a + H_o
      adopted: EGL_a + H_o
      reason: >-
        Everywhere else E_a is a height above the invert. Here the elevation EGL_a is meant, as in Table 9.6 and
        Example 9.2.
      evidence:
        - given: {E_a: 1.74 ft, Z_i: 344.07 ft, inflows: [{Q: 5.1 cfs, theta: 90 deg, z: 0.16 ft, V: 2.9 ft/s}]}
          expect: [345.86 ft]
          cite: Example 9.2, pipe 41-42
    examples:
      - given: {E_a: 1.78 ft, Z_i: 354.07 ft, inflows: [{Q: 3.3 cfs, theta: 180 deg, z: 0.6 ft, V: 2.21 ft/s}]}
        expect: [355.88 ft]
        cite: Example 9.2, pipe 40-41
      - given:
          E_a: 0.8 m
          Z_i: 2 m
          inflows: [{Q: 60 L/s, theta: 180 deg, V: 1.7 m/s}, {Q: 25 L/s, theta: 90 deg, z: 0.8 m, V: 1.1 m/s, y: 0.12 m}]
        expect: [2.85892 m, 2.98167 m]

  loss:
    about: head lost from each inflow pipe to the outflow pipe; it leaves out the free fall of a pipe that plunges
    unit: m
    display: H_L
    expr: E_a - E_i + H_o
    cite: Derived from Eq. 9.28 to 9.31
    notes:
      - when: count(inflows where inflows.z >= E_a and inflows.Q > 0) > 0
        text: >-
          An inflow pipe plunges, so its own grade line does not depend on the structure. The loss given for it is
          E_a - E_i, which raises the level in the structure; it leaves out the fall and has no exit loss.
      - when: outflow == supercritical and E_a - E_i < H_i
        weight: caution
        text: >-
          A small loss here does not mean an efficient structure. With a supercritical outflow the method takes no
          entrance loss, and bends, plunges and benching count only as far as inlet control lifts the level above E_i,
          which here is little or not at all. Judge the structure by its energy level E_a, and do not carry this loss or
          its coefficient to other flows.
    examples:
      - given:
          E_a: 0.8 m
          E_i: 0.73 m
          inflows: [{Q: 60 L/s, theta: 180 deg, V: 1.7 m/s}, {Q: 25 L/s, theta: 90 deg, z: 1.6 m}]
        expect: [0.128919 m, 0.0700000 m]

  K:
    about: loss coefficient of each inflow pipe, on the outflow velocity head
    unit: "1"
    display: K_L
    expr: loss/(V_o^2/(2*g))
    cite: Derived from Eq. 9.28 to 9.31
    examples:
      - about: equal full pipes, straight through, lose the entrance and exit losses alone
        given:
          {benching: flat, outflow: full, D_o: 300 mm, E_i: 1.2 m, V_o: 1.27 m/s, inflows: [{Q: 90 L/s, theta: 180 deg, V: 1.27 m/s}]}
        expect: [0.600000]
      - given:
          {benching: flat, outflow: full, D_o: 300 mm, E_i: 1.2 m, V_o: 1.27 m/s, inflows: [{Q: 90 L/s, theta: 90 deg, V: 1.27 m/s}]}
        expect: [1.22640]
