format: 1
namespace: hec22
symbols:
  D:
    about: diameter of a circular storm drain
    unit: m
    plausible:
      - when: 50[mm] <= D <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    headings: [diameter, dia, pipe diameter, pipe dia, size, pipe size]
    domain: D > 0
  n:
    about: Manning's roughness coefficient; n_low and n_high give its range for each material
    unit: "1"
    plausible:
      - when: n <= 1
        about: it may be Strickler's coefficient, which is 1/n, so that 75 is an n of 0.0133
      - {when: "0.007 <= n <= 0.1 or n > 1", about: its decimal point may have slipped}
    headings: [Manning, Manning's, n value]
    domain: n > 0
  S_o:
    about: slope of the energy grade line
    unit: "1"
    plausible:
      - when: S_o <= 0.1
        about: it is steeper than 1 in 10. If a percentage or the run of a gradient was meant, write it like 0.5% or 1 in 200
      - when: S_o >= 0.0001
        about: it is flatter than 1 in 10000, so a ratio may have been given as a percentage
    domain: S_o > 0
  Q:
    about: flow in the storm drain
    unit: m^3/s
    plausible:
      - {when: "Q <= 50[m^3/s]", about: it may be in L/s}
    headings: [flow, design flow, peak flow, discharge]
    domain: Q > 0
  V:
    about: mean velocity in the storm drain
    unit: m/s
    plausible:
      - {when: "V <= 15[m/s]", about: its unit may be wrong}
    headings: [velocity]
    domain: V > 0
  L:
    about: length of the pipe
    unit: m
    plausible:
      - {when: "L <= 10[km]", about: its unit may be wrong}
    headings: [length, pipe length]
    domain: L > 0
  A_primary:
    about: area of the larger, primary catchment
    unit: ha
    display: A_p
    domain: A_primary > 0
  t_c1:
    about: time of concentration of the smaller, less pervious area
    unit: min
    domain: t_c1 > 0
  t_c2:
    about: time of concentration of the primary catchment
    unit: min
    domain: t_c2 > 0

  V_full:
    about: velocity in a circular pipe that is just full, with the constant for US customary units
    unit: ft/s
    display: V_f
    expr: (0.59/n)*D^0.67*S_o^0.5
    fitted_in: {D: ft}
    cite: Eq. 9.1
    domain: V_full > 0
    erratum:
      - open: true
        printed_text: 0.59 in US units and 0.397 in SI, with the exponent 0.67
        adopted: each as printed; V_full_si is the SI form
        reason: >-
          The constants and the exponent are rounded, so the two forms differ by 0.4% for one pipe.
          hydraulics.V_full is Manning's equation unrounded.
        evidence:
          - {given: {D: 600 mm, n: 0.013, S_o: 0.015}, holds: 0.004 < V_full/V_full_si - 1 < 0.0045}
      - cite: Example 9.1, step 3
        when: D == 1.75[ft] and n == 0.013 and S_o == 0.015
        printed_text: 8.0 ft/s
        adopted: 8.1 ft/s
        reason: The example's own numbers give 8.09 ft/s.
        evidence:
          - {given: {D: 1.75 ft, n: 0.013, S_o: 0.015}, expect: 8.08704 ft/s, printed: 8.0 ft/s, says: own numbers}
    examples:
      - {given: {D: 2.0 ft, n: 0.017, S_o: 0.015}, expect: 6.8 ft/s, cite: Example 9.1}
      - {given: {D: 1.5 ft, n: 0.013, S_o: 0.03}, expect: 10.3 ft/s, cite: "Example 9.2, step 3a"}
      - {given: {D: 900 mm, n: 0.013, S_o: 0.004}, expect: 5.92913 ft/s}

  V_full_si:
    about: velocity in a circular pipe that is just full, with the constant for SI units
    unit: m/s
    display: V_f
    expr: (0.397/n)*D^0.67*S_o^0.5
    fitted_in: {D: m}
    cite: Eq. 9.1
    domain: V_full_si > 0
    notes:
      - The constant and the exponent are rounded; hydraulics.V_full is Manning's equation unrounded.
    examples:
      - {given: {D: 300 mm, n: 0.013, S_o: 0.004}, expect: 0.862082 m/s}

  Q_full:
    about: capacity of a circular pipe that is just full, with the constant for US customary units
    unit: ft^3/s
    display: Q_f
    expr: (0.46/n)*D^2.67*S_o^0.5
    fitted_in: {D: ft}
    cite: Eq. 9.2
    domain: Q_full > 0
    erratum:
      open: true
      printed_text: 0.46 in US units and 0.312 in SI, with the exponent 2.67
      adopted: each as printed; Q_full_si is the SI form
      reason: >-
        The constants and the exponent are rounded, so the two forms differ by 0.4% for one pipe.
        hydraulics.Q_full is Manning's equation unrounded.
      evidence:
        - {given: {D: 600 mm, n: 0.013, S_o: 0.015}, holds: 0.0035 < Q_full_si/Q_full - 1 < 0.004}
    examples:
      - {given: {D: 1.75 ft, n: 0.013, S_o: 0.015}, expect: 19.3 cfs, cite: Example 9.1}
      - {given: {D: 2.0 ft, n: 0.017, S_o: 0.015}, expect: 21.1 cfs, cite: Example 9.1}
      - {given: {D: 1.5 ft, n: 0.013, S_o: 0.03}, expect: 18.1 cfs, cite: "Example 9.2, step 3a"}
      - {given: {D: 900 mm, n: 0.013, S_o: 0.004}, expect: 40.3044 cfs}

  Q_full_si:
    about: capacity of a circular pipe that is just full, with the constant for SI units
    unit: m^3/s
    display: Q_f
    expr: (0.312/n)*D^2.67*S_o^0.5
    fitted_in: {D: m}
    cite: Eq. 9.2
    domain: Q_full_si > 0
    notes:
      - The constant and the exponent are rounded; hydraulics.Q_full is Manning's equation unrounded.
    examples:
      - {given: {D: 300 mm, n: 0.013, S_o: 0.004}, expect: 60.9754 L/s}

  D_required:
    about: diameter of the circular pipe that carries a flow when just full
    unit: ft
    display: D_r
    expr: (Q*n/(0.46*S_o^0.5))^0.375
    fitted_in: {Q: ft^3/s}
    cite: Example 9.1, from Eq. 9.2
    domain: D_required > 0
    examples:
      - {given: {Q: 17.6 cfs, n: 0.013, S_o: 0.015}, expect: 1.69 ft, cite: Example 9.1}
      - {given: {Q: 17.6 cfs, n: 0.017, S_o: 0.015}, expect: 1.87 ft, cite: Example 9.1}
      - {given: {Q: 6.75 cfs, n: 0.013, S_o: 0.001}, expect: 1.96 ft, cite: "Example 9.2, step 3c"}
      - {given: {Q: 900 L/s, n: 0.013, S_o: 0.004}, expect: 2.70478 ft}

  S_f:
    about: friction slope of a full circular pipe, with the constant for US customary units
    unit: "1"
    expr: (Q*n/(0.46*D^2.67))^2
    fitted_in: {Q: ft^3/s, D: ft}
    cite: Eq. 9.4
    domain: S_f > 0
    notes:
      - This is for a full pipe. In uniform part-full flow the friction slope is the slope of the pipe.
    examples:
      - {given: {Q: 6.75 cfs, n: 0.013, D: 2.0 ft}, expect: 0.00090, cite: "Example 9.2, pipe 43-44"}
      - {given: {Q: 5.1 cfs, n: 0.013, D: 1.5 ft}, expect: 0.0024, cite: "Example 9.2, pipe 41-42"}
      - {given: {Q: 900 L/s, n: 0.013, D: 750 mm}, expect: 0.00658535}

  S_f_si:
    about: friction slope of a full circular pipe, with the constant for SI units
    unit: "1"
    display: S_f
    expr: (Q*n/(0.312*D^2.67))^2
    fitted_in: {Q: m^3/s, D: m}
    cite: Eq. 9.4
    domain: S_f_si > 0
    examples:
      - {given: {Q: 90 L/s, n: 0.013, D: 300 mm}, expect: 0.00871435}

  h_f:
    about: head lost to friction along a pipe
    unit: m
    expr: S_f*L
    cite: Eq. 9.3
    examples:
      - {given: {Q: 6.75 cfs, n: 0.013, D: 2.0 ft, L: 55.8 ft}, expect: 0.05 ft, cite: "Example 9.2, pipe 43-44"}
      - {given: {Q: 5.1 cfs, n: 0.013, D: 1.5 ft, L: 328 ft}, expect: 0.78 ft, cite: "Example 9.2, pipe 41-42"}
      - {given: {S_f: 0.0037, L: 85 m}, expect: 0.314500 m}

  S_min:
    about: >-
      slope at which a full circular pipe reaches the velocity V, with the constant for US customary units; the source
      suggests 3 ft/s for self-cleaning
    unit: "1"
    expr: 2.87*(n*V/D^0.67)^2
    fitted_in: {V: ft/s, D: ft}
    cite: Eq. 9.33
    domain: S_min > 0
    examples:
      - {given: {V: 3 ft/s, n: 0.013, D: 2.5 ft}, expect: 0.00127871}

  S_min_si:
    about: slope at which a full circular pipe reaches the velocity V, with the constant for SI units
    unit: "1"
    display: S_min
    expr: 6.35*(n*V/D^0.67)^2
    fitted_in: {V: m/s, D: m}
    cite: Eq. 9.33
    domain: S_min_si > 0
    examples:
      - {given: {V: 0.9 m/s, n: 0.013, D: 300 mm}, expect: 0.00436318}

  A_c:
    about: part of the primary catchment that contributes within the shorter time of concentration
    unit: ha
    expr: A_primary*t_c1/t_c2
    cite: Eq. 9.32
    domain:
      - {when: t_c1 <= t_c2, about: a part cannot be larger than the whole catchment}
    examples:
      - {given: {A_primary: 3.7 ha, t_c1: 6 min, t_c2: 22 min}, expect: 1.00909 ha}
      - {given: {A_primary: 3.7 ha, t_c1: 22.1 min, t_c2: 22 min}, outcome: impossible}
