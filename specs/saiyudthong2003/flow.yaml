# The Rational method, the V-notch weir and the need for a drop manhole (sections 2.1.1, 3.3 and 2.4).
format: 1
namespace: saiyudthong2003
symbols:
  C_r:
    about: runoff coefficient
    unit: "1"
    domain: 0 <= C_r <= 1
  i:
    about: rainfall intensity
    unit: mm/h
    plausible:
      - {when: "i <= 1000[mm/h]", about: its unit may be wrong}
    domain: i >= 0
  A_w:
    about: catchment area
    unit: hectare
    domain: A_w > 0
  Q_rational:
    about: peak storm flow by the Rational method
    unit: m^3/s
    display: Q
    expr: C_r*i*A_w
    cite: Section 2.1.1
    examples:
      - {given: {C_r: 0.7, i: 50 mm/h, A_w: 24000 m^2}, expect: 0.233333 m^3/s}
      - {given: {C_r: 1, i: 50 mm/h, A_w: 24000 m^2}, outcome: ok}
      - {given: {C_r: 1.001, i: 50 mm/h, A_w: 24000 m^2}, outcome: impossible}
  H:
    about: water level above the vertex of the notch
    unit: m
    domain: H >= 0
  theta:
    about: full angle of the notch
    unit: deg
    domain: 0 < theta < 180[deg]
  C_d:
    about: discharge coefficient of the notch; 0.597 for the thesis's 30° weir
    unit: "1"
    domain: 0 < C_d <= 1
  Q_vnotch:
    about: flow over a V-notch weir
    unit: m^3/s
    display: Q
    expr: C_d*(8/15)*tan(theta/2)*H^(5/2)*sqrt(2*g)
    cite: Eq. 3.2
    tested:
      - {when: "91[mm] <= H <= 216[mm]", cite: Table 3.1, about: the levels at which the thesis's weir was used}
    erratum:
      printed: C_d*(5/8)*tan(theta/2)*H^(5/2)*sqrt(2*g)
      printed_text: 5/8
      adopted: 8/15
      reason: All 25 flows of Table 3.1 follow from 8/15; 5/8 is 17% too high.
      evidence:
        - {given: {H: 93 mm, theta: 30 deg, C_d: 0.597}, expect: 0.997 L/s, cite: Table 3.1}
        - {given: {H: 214 mm, theta: 30 deg, C_d: 0.597}, expect: 8.006 L/s, cite: Table 3.1}
    measured:
      - about: the weir's rating table, which the thesis computed; to half its last digit
        with: {H: weir_table.H, theta: "30[deg]", C_d: "0.597"}
        against: weir_table.Q
        within: 0.0005 L/s
    examples:
      - {given: {H: 93 mm, theta: 30 deg, C_d: 0.597}, expect: 0.997 L/s, cite: Table 3.1}
      - {given: {H: 123 mm, theta: 30 deg, C_d: 0.597}, expect: 2.005 L/s, cite: Table 3.1}
      - {given: {H: 162 mm, theta: 30 deg, C_d: 0.597}, expect: 3.992 L/s, cite: Table 3.1}
      - {given: {H: 191 mm, theta: 30 deg, C_d: 0.597}, expect: 6.025 L/s, cite: Table 3.1}
      - {given: {H: 214 mm, theta: 30 deg, C_d: 0.597}, expect: 8.006 L/s, cite: Table 3.1}
      - {given: {H: 150 mm, theta: 70 deg, C_d: 0.58}, expect: 8.36048 L/s}
      - {given: {H: 91 mm, theta: 30 deg, C_d: 0.597}, outcome: ok}
      - {given: {H: 90.9 mm, theta: 30 deg, C_d: 0.597}, outcome: noted}
      - {given: {H: 216 mm, theta: 30 deg, C_d: 0.597}, outcome: ok}
      - {given: {H: 216.1 mm, theta: 30 deg, C_d: 0.597}, outcome: noted}
      - {given: {H: 93 mm, theta: 179.9 deg, C_d: 0.597}, outcome: ok}
      - {given: {H: 93 mm, theta: 180 deg, C_d: 0.597}, outcome: impossible}
      - {given: {H: 93 mm, theta: 30 deg, C_d: 1}, outcome: ok}
      - {given: {H: 93 mm, theta: 30 deg, C_d: 1.001}, outcome: impossible}
  H_set:
    about: level over the notch that gives the intended flow
    unit: m
    domain: H_set > 0
  vnotch_error:
    about: relative error in the flow when the level over the notch is H and not the intended one
    unit: percent
    display: e_Q
    expr: abs((H/H_set)^(5/2) - 1)
    cite: Table 3.1
    examples:
      - {given: {H: 91 mm, H_set: 93 mm}, expect: 5.3 percent, cite: Table 3.1}
      - {given: {H: 95 mm, H_set: 93 mm}, expect: 5.5 percent, cite: Table 3.1}
      - {given: {H: 125 mm, H_set: 123 mm}, expect: 4.1 percent, cite: Table 3.1}
      - {given: {H: 161 mm, H_set: 162 mm}, expect: 1.5 percent, cite: Table 3.1}
      - {given: {H: 193 mm, H_set: 191 mm}, expect: 2.6 percent, cite: Table 3.1}
      - {given: {H: 215 mm, H_set: 214 mm}, expect: 1.2 percent, cite: Table 3.1}
      - {given: {H: 100 mm, H_set: 93 mm}, expect: 19.8927 percent}
    measured:
      - about: the errors that the thesis computed; to half their last digit
        with: {H: weir_table.H, H_set: weir_table.H_set}
        against: weir_table.error
        where: weir_table.H != weir_table.H_set
        within: 0.05 percent
  weir_table:
    about: flows over the thesis's 30° weir near the five levels at which it was set
    cite: Table 3.1
    fields:
      H_set: {about: intended level over the notch, unit: mm}
      H: {about: level over the notch, unit: mm}
      Q: {about: flow, unit: L/s}
      error: {about: error in the flow, unit: percent}
    rows:
      - [93, 91, 0.944, 5.3]
      - [93, 92, 0.970, 2.7]
      - [93, 93, 0.997, 0.0]
      - [93, 94, 1.024, 2.7]
      - [93, 95, 1.051, 5.5]
      - [123, 121, 1.925, 4.0]
      - [123, 122, 1.965, 2.0]
      - [123, 123, 2.005, 0.0]
      - [123, 124, 2.046, 2.0]
      - [123, 125, 2.088, 4.1]
      - [162, 160, 3.870, 3.1]
      - [162, 161, 3.930, 1.5]
      - [162, 162, 3.992, 0.0]
      - [162, 163, 4.054, 1.6]
      - [162, 164, 4.116, 3.1]
      - [191, 189, 5.869, 2.6]
      - [191, 190, 5.946, 1.3]
      - [191, 191, 6.025, 0.0]
      - [191, 192, 6.104, 1.3]
      - [191, 193, 6.184, 2.6]
      - [214, 212, 7.820, 2.3]
      - [214, 213, 7.913, 1.2]
      - [214, 214, 8.006, 0.0]
      - [214, 215, 8.100, 1.2]
      - [214, 216, 8.194, 2.4]
  drop_limit:
    about: difference in level between inlet and outlet above which a drop manhole is built, against splashing
    unit: m
    value: 0.60
    cite: Section 2.4
    examples:
      - {expect: 0.60 m, tolerance: 0.001%, cite: Section 2.4}
