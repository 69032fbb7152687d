format: 1
namespace: hec22
symbols:
  D_o:
    about: outflow pipe diameter
    unit: m
    plausible:
      - when: 50[mm] <= D_o <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain: D_o > 0
  V_o:
    about: mean velocity in the outflow pipe, over its flow area
    unit: m/s
    plausible:
      - {when: "V_o <= 15[m/s]", about: its unit may be wrong}
    domain: V_o > 0
  outflow:
    about: state of the outflow pipe where it leaves the structure (full, or part full and subcritical or supercritical)
    choices: [full, subcritical, supercritical]
  EGL_i:
    about: elevation of the energy grade line at the upstream end of the outflow pipe
    unit: m
    level: true
    plausible:
      - {when: "-500[m] <= EGL_i <= 5500[m]", about: its unit may be wrong}
  Z_i:
    about: elevation of the outflow invert, which is also taken as the floor of the structure
    unit: m
    level: true
    plausible:
      - {when: "-500[m] <= Z_i <= 5500[m]", about: its unit may be wrong}
  y:
    about: depth of flow in the outflow pipe; its diameter when it is full
    unit: m
    domain: y > 0
  pressure_head:
    about: pressure head P/gamma at the top of the flow in the outflow pipe; 0 with a free surface
    unit: m
    display: h_P
    domain: pressure_head >= 0
  inflows:
    about: inflow pipes; an empty list for a structure at the head of a run
    fields:
      Q:
        about: flow in the inflow pipe
        unit: m^3/s
        plausible:
          - {when: "inflows.Q <= 50[m^3/s]", about: it may be in L/s}
        display: Q_i
        domain: inflows.Q >= 0
      theta:
        about: angle from the outflow pipe to the inflow pipe, the shorter way round; 180 deg is straight through
        unit: deg
        display: theta_i
        domain: 0 <= inflows.theta <= 180[deg]
      z:
        about: height of the inflow invert, above the outflow invert
        unit: m
        plausible:
          - {when: "inflows.z <= 30[m]", about: it may be a level or in the wrong unit}
        display: z_i
        default: 0 m
        domain: inflows.z >= 0
      V:
        about: mean velocity at the mouth of the inflow pipe; needed only for its exit loss and grade line
        unit: m/s
        plausible:
          - {when: "inflows.V <= 15[m/s]", about: its unit may be wrong}
        display: V_i
        domain: inflows.V >= 0
      y:
        about: normal depth in the inflow pipe; needed only for the grade line of a plunging pipe
        unit: m
        display: y_i
        domain: inflows.y >= 0
  Q_s:
    about: flow that enters from a surface inlet
    unit: m^3/s
    plausible:
      - {when: "Q_s <= 50[m^3/s]", about: it may be in L/s}
    default: 0 m^3/s
    domain: Q_s >= 0
  z_s:
    about: height of the surface inlet, above the outflow invert
    unit: m
    plausible:
      - {when: "z_s <= 30[m]", about: it may be a level or in the wrong unit}
    domain: z_s > 0

  Q_o:
    about: flow in the outflow pipe
    unit: m^3/s
    expr: sum(inflows.Q) + Q_s
    cite: Example 9.2, step 7
    domain:
      - {when: Q_o > 0, about: with no flow there is no loss}
      - {when: Q_o >= sum(inflows.Q) + Q_s, about: the shares of Eq. 9.22 and 9.25 cannot exceed the whole outflow}
    examples:
      - {given: {Q_s: 1.65 cfs, inflows: [{Q: 5.1 cfs, theta: 90 deg}]}, expect: 6.75 cfs, cite: "Example 9.2, structure 42"}
      - {given: {inflows: [{Q: 60 L/s, theta: 180 deg}, {Q: 25 L/s, theta: 0 deg}]}, expect: 85.0000 L/s}
      - {given: {inflows: [{Q: 60 L/s, theta: 180.1 deg}]}, outcome: impossible}
      - {given: {inflows: [{Q: 0 L/s, theta: 180 deg}]}, outcome: impossible}

  E_i:
    about: energy head in the outflow pipe, above its invert
    unit: m
    expr: EGL_i - Z_i
    cite: Eq. 9.12
    domain:
      - {when: E_i > 0, about: the energy grade line of a flowing pipe lies above its invert}
    examples:
      - {given: {EGL_i: 333.62 ft, Z_i: 331.27 ft}, expect: 2.35 ft, cite: "Example 9.2, structure 43"}
      - {given: {EGL_i: 345.73 ft, Z_i: 344.07 ft}, expect: 1.66 ft, cite: "Example 9.2, structure 42"}
      - {given: {EGL_i: 10 m, Z_i: 10 m}, outcome: impossible}

  E_i_from_heads:
    about: energy head in the outflow pipe, above its invert, as the sum of its three parts
    unit: m
    display: E_i
    expr: y + pressure_head + V_o^2/(2*g)
    cite: Eq. 9.11
    examples:
      - {given: {y: 450 mm, pressure_head: 0.75 m, V_o: 1.7 m/s}, expect: 1.34730 m}
      - {given: {y: 320 mm, pressure_head: 0 m, V_o: 1.7 m/s}, expect: 0.467299 m}

  K_i:
    about: entrance loss coefficient of the outflow pipe
    unit: "1"
    value: 0.2
    domain: K_i >= 0
    cite: Eq. 9.15

  H_i:
    about: entrance loss of the outflow pipe, under outlet control
    unit: m
    expr: K_i*V_o^2/(2*g)
    cite: Eq. 9.15
    examples:
      - {given: {V_o: 2.15 ft/s}, expect: 0.014 ft, cite: "Example 9.2, structure 43"}
      - {given: {V_o: 1.7 m/s}, expect: 0.0294597 m}

  E_aio:
    about: energy level in the structure under outlet control; above the outflow invert
    unit: m
    cases:
      - when: outflow == supercritical
        expr: 0
        about: a supercritical outflow cannot control the level
        cite: Example 9.2, structures 41 and 40
      - {expr: E_i + H_i, about: full or subcritical outflow, cite: Eq. 9.14}
    cite: Eq. 9.14
    examples:
      - {given: {outflow: full, E_i: 2.35 ft, V_o: 2.15 ft/s}, expect: 2.364 ft, cite: "Example 9.2, structure 43"}
      - {given: {outflow: subcritical, E_i: 1.66 ft, V_o: 2.6 ft/s}, expect: 1.68 ft, cite: "Example 9.2, structure 42"}
      - {given: {outflow: supercritical}, expect: 0.00 ft, cite: "Example 9.2, structure 41"}
      - {given: {outflow: full, E_i: 1.2 m, V_o: 1.7 m/s}, expect: 1.22946 m}

  A:
    about: full area of the outflow pipe, whatever the depth of flow
    use: hydraulics.A_full
    with: {D: D_o}
    cite: Eq. 9.16
    domain: A > 0
    examples:
      - {given: {D_o: 2.0 ft}, expect: 3.14 ft^2, cite: "Example 9.2, step 5"}

  DI:
    about: discharge intensity of the outflow pipe
    unit: "1"
    expr: Q_o/(A*(g*D_o)^0.5)
    cite: Eq. 9.16
    domain: DI > 0
    examples:
      - {given: {Q_o: 6.75 cfs, D_o: 2.0 ft}, expect: 0.268, cite: "Example 9.2, structure 43"}
      - {given: {Q_o: 5.1 cfs, D_o: 1.5 ft}, expect: 0.415, cite: "Example 9.2, structure 41"}
      - {given: {Q_o: 3.3 cfs, D_o: 1.5 ft}, expect: 0.269, cite: "Example 9.2, structure 40"}
      - {given: {Q_o: 90 L/s, D_o: 300 mm}, expect: 0.742190}

  E_ais:
    about: energy level in the structure under submerged inlet control (an orifice); above the outflow invert
    unit: m
    expr: D_o*DI^2
    cite: Eq. 9.17
    valid:
      - when: DI <= 1.6 or (given(E_aio) and E_aio >= E_ais)
        cite: Eq. 9.17
        about: the data behind the equation go no higher
    tested:
      - when: DI <= 1.6 or not given(E_aio) or E_aio < E_ais
        cite: Eq. 9.17
        about: >-
          the discharge intensity is over 1.6, beyond the data for an orifice. Outlet control gives a higher level, so
          the result does not rest on that equation
    examples:
      - {given: {Q_o: 6.75 cfs, D_o: 2.0 ft}, expect: 0.14 ft, cite: "Example 9.2, structure 43"}
      - {given: {Q_o: 5.1 cfs, D_o: 1.5 ft}, expect: 0.26 ft, cite: "Example 9.2, structure 41"}
      - {given: {Q_o: 3.3 cfs, D_o: 1.5 ft}, expect: 0.11 ft, cite: "Example 9.2, structure 40"}
      - {given: {DI: 1.6, D_o: 450 mm}, expect: 1.15200 m, outcome: ok}
      - {given: {DI: 1.601, D_o: 450 mm}, outcome: out_of_range}
      - {given: {DI: 1.6, D_o: 450 mm, E_aio: 3 m}, outcome: ok}
      - {given: {DI: 1.601, D_o: 450 mm, E_aio: 3 m}, outcome: noted}
      - {given: {DI: 2, D_o: 0.5 m, E_aio: 2 m}, outcome: noted}
      - {given: {DI: 2, D_o: 0.5 m, E_aio: 1.999 m}, outcome: out_of_range, omits: does not rest}

  E_aiu:
    about: energy level in the structure under unsubmerged inlet control (a weir); above the outflow invert
    unit: m
    expr: 1.6*D_o*DI^0.67
    cite: Eq. 9.18
    tested:
      - when: DI <= 0.5 or E_aiu < E_ai
        cite: Eq. 9.18
        about: weir control was observed up to this discharge intensity, though the source allows the equation beyond it
    examples:
      - {given: {Q_o: 6.75 cfs, D_o: 2.0 ft}, expect: 1.32 ft, cite: "Example 9.2, structure 43"}
      - {given: {Q_o: 5.1 cfs, D_o: 1.5 ft}, expect: 1.33 ft, cite: "Example 9.2, structure 41"}
      - {given: {Q_o: 3.3 cfs, D_o: 1.5 ft}, expect: 1.00 ft, cite: "Example 9.2, structure 40"}
      - {given: {DI: 0.3, D_o: 450 mm}, expect: 0.321369 m}

  E_ai:
    about: initial energy level in the structure, above the outflow invert
    unit: m
    expr: max(E_aio, E_ais, E_aiu)
    cite: Eq. 9.13
    domain: E_ai > 0
    examples:
      - given: {outflow: full, E_i: 2.35 ft, V_o: 2.15 ft/s, Q_o: 6.75 cfs, D_o: 2.0 ft}
        expect: 2.36 ft
        cite: Example 9.2, structure 43
      - {given: {outflow: supercritical, Q_o: 5.1 cfs, D_o: 1.5 ft}, expect: 1.33 ft, cite: "Example 9.2, structure 41"}
      - {about: a weir, given: {outflow: supercritical, DI: 0.5, D_o: 450 mm}, expect: 0.452525 m, outcome: ok}
      - {given: {outflow: supercritical, DI: 0.501, D_o: 450 mm}, outcome: noted}
      - {about: an orifice, given: {outflow: supercritical, DI: 1.55, D_o: 450 mm}, expect: 1.08113 m, outcome: ok}

  control:
    about: which of the three conditions sets the initial energy level
    choices: [outlet, inlet_submerged, inlet_unsubmerged]
    cases:
      - {when: E_aio == E_ai, expr: outlet}
      - {when: E_ais == E_ai, expr: inlet_submerged}
      - {expr: inlet_unsubmerged}
    cite: Eq. 9.13
    examples:
      - {given: {outflow: full, E_i: 1.2 m, V_o: 1.7 m/s, DI: 0.8, D_o: 450 mm}, expect: outlet}
      - {given: {outflow: supercritical, DI: 1.55, D_o: 450 mm}, expect: inlet_submerged}
      - {given: {outflow: supercritical, DI: 0.3, D_o: 450 mm}, expect: inlet_unsubmerged}
