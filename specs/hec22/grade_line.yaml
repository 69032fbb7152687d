format: 1
namespace: hec22
symbols:
  BOC_o:
    about: elevation of a pipe's invert at its mouth, the downstream end
    unit: m
    level: true
    plausible:
      - {when: "-500[m] <= BOC_o <= 5500[m]", about: its unit may be wrong}
  HGL_i:
    about: elevation of the hydraulic grade line at the upstream end of the outflow pipe
    unit: m
    level: true
    plausible:
      - {when: "-500[m] <= HGL_i <= 5500[m]", about: its unit may be wrong}
  TW:
    about: elevation of the receiving water at an outfall, the tailwater
    unit: m
    level: true
    plausible:
      - {when: "-500[m] <= TW <= 5500[m]", about: its unit may be wrong}
  y_n:
    about: normal depth in the pipe, as from hydraulics.normal_depth
    unit: m
    domain: 0 < y_n <= D
  V_n:
    about: velocity in the pipe at normal depth
    unit: m/s
    plausible:
      - {when: "V_n <= 15[m/s]", about: its unit may be wrong}
    domain: V_n > 0
  V_mouth:
    about: velocity at the mouth of the pipe, over the area that lies below EGL_a
    unit: m/s
    plausible:
      - {when: "V_mouth <= 15[m/s]", about: its unit may be wrong}
    display: V_m
    domain: V_mouth > 0

  y_c:
    about: critical depth in the pipe
    use: hydraulics.critical_depth
    with: {Q: Q, D: D}
    cite: Section 9.4
    domain: 0 < y_c < D
    erratum:
      - cite: Example 9.2, pipe 42-43
        when: Q == 6.75[ft^3/s] and D == 2.0[ft]
        printed_text: 0.80 ft
        adopted: 0.92 ft
        reason: A Froude number of 1 needs 0.92 ft. The flow is subcritical either way.
        evidence:
          - {given: {Q: 6.75 cfs, D: 2.0 ft}, expect: 0.921130 ft, printed: 0.80 ft, says: pipe 42-43}
      - cite: Example 9.2, pipe 40-41
        when: Q == 3.3[ft^3/s] and D == 1.5[ft]
        printed_text: 0.67 ft
        adopted: 0.69 ft
        reason: A Froude number of 1 needs 0.69 ft. The flow is supercritical either way.
        evidence:
          - {given: {Q: 3.3 cfs, D: 1.5 ft}, expect: 0.692143 ft, printed: 0.67 ft, says: pipe 40-41}
    examples:
      - {given: {Q: 5.1 cfs, D: 1.5 ft}, expect: 0.87 ft, cite: "Example 9.2, pipe 41-42"}

  HGL_outfall:
    about: elevation at which the hydraulic grade line starts, at an outfall
    unit: m
    level: true
    display: HGL_o
    expr: max(TW, BOC_o + (y_c + D)/2)
    cite: Section 9.1.5
    notes:
      - when: TW < BOC_o + (y_c + D)/2
        text: >-
          Section 9.1.5 gives this as the usual practice. Step 4 of section 9.4 starts lower, from the tailwater or
          critical depth, whichever is higher.
    examples:
      - {given: {TW: 333.5 ft, BOC_o: 330.71 ft, Q: 6.75 cfs, D: 2.0 ft}, expect: 333.5 ft, cite: "Example 9.2, step 4"}
      - {given: {TW: 2.1 m, BOC_o: 2 m, y_c: 0.3 m, D: 0.6 m}, expect: 2.45000 m}
      - {given: {TW: 2.449 m, BOC_o: 2 m, y_c: 0.3 m, D: 0.6 m}, says: usual practice}
      - {given: {TW: 2.45 m, BOC_o: 2 m, y_c: 0.3 m, D: 0.6 m}, omits: usual practice}

  mouth_case:
    about: >-
      where the grade line in a structure stands against a pipe that enters it: over the crown (A), above normal depth
      (B), above critical depth (C), above the invert (D) or below it (E)
    choices: [A, B, C, D, E]
    cases:
      - {when: EGL_a >= BOC_o + D, expr: A}
      - {when: EGL_a <= BOC_o, expr: E}
      - {when: BOC_o < EGL_a <= BOC_o + y_c, expr: D}
      - {when: BOC_o + y_c < EGL_a <= BOC_o + y_n, expr: C}
      - {expr: B}
    cite: Table 9.6
    notes:
      - when: y_n < y_c and BOC_o < EGL_a < BOC_o + D
        text: >-
          The pipe is steep. The source gives cases B to D for mild slopes, though Example 9.2 applies B to a steep
          pipe. Where B and D both fit, this project takes D, as the flow stays supercritical.
    examples:
      - {given: {EGL_a: 345.81 ft, BOC_o: 344.23 ft, D: 1.5 ft}, expect: A, cite: "Example 9.2, pipe 41-42"}
      - {given: {EGL_a: 333.68 ft, BOC_o: 344.06 ft, D: 2.0 ft}, expect: E, cite: "Example 9.2, pipe 42-43"}
      - given: {EGL_a: 355.85 ft, BOC_o: 354.67 ft, D: 1.5 ft, y_n: 0.45 ft, y_c: 0.67 ft}
        expect: B
        cite: Example 9.2, pipe 40-41
      - {given: {EGL_a: 2.6 m, BOC_o: 2 m, D: 0.6 m}, expect: A}
      - {about: a steep pipe, given: {EGL_a: 2.25 m, BOC_o: 2 m, D: 0.6 m, y_n: 0.2 m, y_c: 0.3 m}, expect: D}
      - {given: {EGL_a: 2.401 m, BOC_o: 2 m, D: 0.6 m, y_n: 0.4 m, y_c: 0.3 m}, expect: B}
      - {given: {EGL_a: 2.4 m, BOC_o: 2 m, D: 0.6 m, y_n: 0.4 m, y_c: 0.3 m}, expect: C}
      - {given: {EGL_a: 2.3 m, BOC_o: 2 m, D: 0.6 m, y_n: 0.4 m, y_c: 0.3 m}, expect: D}
      - {given: {EGL_a: 2 m, BOC_o: 2 m, D: 0.6 m}, expect: E}

  H_mouth:
    about: exit loss of one pipe that enters a structure; at an outfall, give K_o as 1.0
    unit: m
    display: H_o
    expr: K_o*V_mouth^2/(2*g)
    cite: Eq. 9.31
    examples:
      - {given: {V_mouth: 2.21 ft/s}, expect: 0.03 ft, cite: "Example 9.2, pipe 40-41"}
      - {given: {V_mouth: 1.7 m/s}, expect: 0.0589195 m}

  EGL_normal:
    about: elevation of the energy grade line at the mouth of a pipe that flows at normal depth
    unit: m
    level: true
    display: EGL_n
    expr: BOC_o + y_n + V_n^2/(2*g)
    cite: Table 9.6
    examples:
      - {given: {BOC_o: 344.06 ft, y_n: 1.56 ft, V_n: 2.6 ft/s, g: 32.2 ft/s^2}, expect: 345.72 ft, cite: "Example 9.2, pipe 42-43"}
      - {given: {BOC_o: 2 m, y_n: 0.4 m, V_n: 1.7 m/s}, expect: 2.54730 m}

  EGL_mouth:
    about: elevation of the energy grade line at the mouth of one pipe that enters a structure
    unit: m
    level: true
    display: EGL_o
    cases:
      - {when: mouth_case == A or mouth_case == B, expr: EGL_a + H_mouth}
      - {when: mouth_case == C, expr: "max(EGL_a + H_mouth, EGL_normal)"}
      - {expr: EGL_normal, about: cases D and E}
    cite: Table 9.6
    erratum:
      when: mouth_case == B or mouth_case == C
      printed:
        cases:
          - {when: mouth_case == A, expr: EGL_a + H_mouth}
          - {when: mouth_case == B, expr: BOC_o + V_mouth^2/(2*g) + H_mouth}
          - {when: mouth_case == C, expr: "BOC_o + max(EGL_a + H_mouth, y_n + V_n^2/(2*g))"}
          - {expr: EGL_normal}
      printed_text: case B, BOC_o + velocity head + exit loss; case C, BOC_o + max(EGL_a + exit loss, normal depth + velocity head)
      adopted: case B, EGL_a + exit loss; case C, max(EGL_a + exit loss, BOC_o + normal depth + velocity head)
      reason: >-
        As printed, case B leaves out the depth of water and case C adds one elevation to another. Example 9.2 works
        case B as adopted.
      evidence:
        - given: {EGL_a: 355.85 ft, BOC_o: 354.67 ft, D: 1.5 ft, y_n: 0.45 ft, y_c: 0.67 ft, V_mouth: 2.21 ft/s}
          expect: 355.88 ft
          cite: Example 9.2, pipe 40-41
        - about: case C
          given: {EGL_a: 2.35 m, BOC_o: 2 m, D: 0.6 m, y_n: 0.4 m, y_c: 0.3 m, V_n: 1.1 m/s, V_mouth: 1.29 m/s}
          expect: 2.46167 m
    examples:
      - given: {EGL_a: 333.5 ft, BOC_o: 330.71 ft, D: 2.0 ft, V_mouth: 2.15 ft/s, K_o: 1.0}
        expect: 333.57 ft
        cite: Example 9.2, pipe 43-44
      - {given: {EGL_a: 2.7 m, BOC_o: 2 m, D: 0.6 m, V_mouth: 0.78 m/s}, expect: 2.71240 m}
      - {given: {EGL_a: 2.2 m, BOC_o: 2 m, D: 0.6 m, y_n: 0.4 m, y_c: 0.3 m, V_n: 1.1 m/s}, expect: 2.46167 m}

  entrance_condition:
    about: >-
      flow at the upstream end of a pipe: full (A), part full and controlled from downstream (B), subcritical (C) or
      supercritical (D)
    choices: [A, B, C, D]
    cases:
      - {when: HGL_i >= Z_i + D, expr: A}
      - {when: HGL_i <= Z_i + y_c and HGL_i < Z_i + D, expr: D}
      - {when: Z_i + y_c < HGL_i <= Z_i + y_n and HGL_i < Z_i + D, expr: C}
      - {expr: B}
    cite: Table 9.7
    examples:
      - {given: {HGL_i: 333.55 ft, Z_i: 331.27 ft, D: 2.0 ft}, expect: A, cite: "Example 9.2, pipe 43-44"}
      - given: {HGL_i: 345.63 ft, Z_i: 344.07 ft, D: 2.0 ft, y_n: 1.56 ft, y_c: 0.8 ft}
        expect: C
        cite: Example 9.2, pipe 42-43
      - {given: {HGL_i: 346.51 ft, Z_i: 354.07 ft, D: 1.5 ft, y_c: 0.87 ft}, expect: D, cite: "Example 9.2, pipe 41-42"}
      - {given: {HGL_i: 2.6 m, Z_i: 2 m, D: 0.6 m}, expect: A}
      - {given: {HGL_i: 2.401 m, Z_i: 2 m, D: 0.6 m, y_n: 0.4 m, y_c: 0.3 m}, expect: B}
      - {given: {HGL_i: 2.3 m, Z_i: 2 m, D: 0.6 m, y_c: 0.3 m}, expect: D}
