format: 1
namespace: network_pipe
symbols:
  # The level at the mouth.
  inflow_EGL: {about: energy level that the method gives this pipe at the manhole downstream, unit: m, display: EGL_i, level: true}
  chamber_EGL: {about: energy level in the chamber of the manhole downstream, unit: m, display: EGL_a, level: true}
  held_EGL:
    about: energy level at which the manhole downstream holds the mouth; no lower than that in its chamber
    unit: m
    display: EGL_m
    level: true
    expr: max(inflow_EGL, chamber_EGL)
    cite: &rule This project's rule
    examples:
      - {given: {inflow_EGL: 10.4 m, chamber_EGL: 10.3 m}, expect: 10.4000 m}
      - {given: {inflow_EGL: 10.2 m, chamber_EGL: 10.3 m}, expect: 10.3000 m}
  held_depth:
    about: depth of slow flow with the energy level at which the mouth is held
    display: y_E
    use: sections.subcritical_depth
    quiet: true
    with:
      {section: section, width: width, height: diameter, barrels: barrels, Q: flow, E: held_EGL - downstream_invert,
      critical_depth: critical_depth, least_energy: least_energy}
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s, downstream_invert: 10 m, held_EGL: 10.29631489 m}, expect: 0.250000 m}
  backed_depth:
    about: depth at the mouth from the water downstream, and no less than critical depth
    unit: m
    display: y_b
    cases:
      - {when: given(tailwater), expr: "max(tailwater - downstream_invert, critical_depth)", about: a still pool}
      - when: given(held_EGL) and held_EGL - downstream_invert > least_energy + 0.001[mm]
        expr: held_depth
        about: held back by the manhole
      - {expr: critical_depth, about: it discharges freely}
    source: hec22
    cite: Section 9.4, steps 4 and 5
    examples:
      - {given: {tailwater: 333.5 ft, downstream_invert: 330.71 ft, diameter: 2 ft, flow: 6.75 cfs}, expect: 2.79000 ft}
      - {given: {tailwater: 10.1 m, downstream_invert: 10 m, critical_depth: 0.2 m}, expect: 0.200000 m}
      - {given: {held_EGL: 0.3000010001 m, downstream_invert: 0 m, least_energy: 0.3 m, held_depth: 0.21 m, critical_depth: 0.2 m}, expect: 0.210000 m}
      - {given: {held_EGL: 0.3000009999 m, downstream_invert: 0 m, least_energy: 0.3 m, held_depth: 0.21 m, critical_depth: 0.2 m}, expect: 0.200000 m}

  # The flow at one depth.
  y:
    about: depth of flow, or the pressure head above the invert once the pipe is full
    unit: m
    shown: {decimals: 4}
    domain: y >= 0
  A:
    about: flow area at the depth y
    use: sections.A
    quiet: true
    with: &wetted {section: section, width: width, height: diameter, barrels: barrels, y: "min(y, diameter)"}
    examples:
      - {given: {diameter: 450 mm, y: 0.13 m}, expect: 0.0380781 m^2}
      - {given: {diameter: 450 mm, y: 1.3 m}, expect: 0.159043 m^2}
  R:
    about: hydraulic radius at the depth y
    use: sections.R
    quiet: true
    with: *wetted
    examples:
      - {given: {diameter: 450 mm, y: 0.13 m}, expect: 0.0745598 m}
  V:
    about: mean velocity at the depth y
    unit: m/s
    cases:
      - {when: flow == 0, expr: 0, about: no flow}
      - {expr: flow/A}
    cite: Continuity
    examples:
      - {given: {diameter: 450 mm, y: 0.13 m, flow: 30 L/s}, expect: 0.787855 m/s}
      - {given: {flow: 0 L/s}, expect: 0.00000 m/s}
  E:
    about: energy head above the invert at the depth y
    unit: m
    expr: y + V^2/(2*g)
    source: hec22
    cite: Eq. 9.11
    examples:
      - {given: {y: 0.4 m, V: 1.7 m/s}, expect: 0.547299 m}
  factor:
    about: Darcy friction factor at the depth y, taken as no less than just turbulent
    display: lambda
    use: hydraulics.friction_factor
    with: {Re: "max(4*R*V/nu, 4000)", relative_roughness: "min(k_s/(4*R), 0.25)"}
    examples:
      - {given: {R: 75 mm, V: 0.8 m/s, k_s: 0.06 mm}, expect: 0.0166951}
      - {given: {R: 1 mm, V: 0.1 m/s, k_s: 1.5 mm}, expect: 0.185472}
  slope_colebrook:
    about: friction slope at the depth y, by the Darcy-Weisbach equation on a diameter of 4R
    unit: "1"
    display: S_f
    expr: factor*V^2/(8*g*R)
    source: saiyudthong2003
    cite: Eq. 2.3
    examples:
      - {given: {diameter: 450 mm, y: 0.13 m, flow: 0.037141089 m^3/s, k_s: 1.5 mm}, expect: 0.00500000}
  slope_manning:
    about: friction slope at the depth y, by Manning's equation
    unit: "1"
    display: S_f
    expr: (manning_n*V/R^(2/3))^2
    fitted_in: {V: m/s, R: m}
    source: saiyudthong2003
    cite: Eq. 2.2
    examples:
      - {given: {diameter: 450 mm, y: 0.13 m, flow: 0.0366904631 m^3/s, n: 0.013}, expect: 0.00500000}
  friction_slope:
    about: slope of the energy grade line at the depth y
    unit: "1"
    display: S_f
    cases:
      - {when: law == colebrook, expr: slope_colebrook}
      - {expr: slope_manning}
    cite: Definition
    examples:
      - {given: {diameter: 450 mm, y: 0.13 m, flow: 0.037141089 m^3/s, k_s: 1.5 mm}, expect: 0.00500000}
      - {given: {diameter: 300 mm, y: 2 m, flow: 60 L/s, n: 0.013}, expect: 0.00384984}

  # One step along the pipe, from the depth of point 1 to that of point 2.
  E_1: {about: energy head at the start of a step, unit: m}
  E_2: {about: energy head at the end of a step, unit: m}
  S_1: {about: friction slope at the start of a step, unit: "1"}
  S_2: {about: friction slope at the end of a step, unit: "1"}
  A_1: {about: flow area at the start of a step, unit: m^2}
  A_2: {about: flow area at the end of a step, unit: m^2}
  excess_friction:
    about: friction slope less the slope of the pipe; going upstream, the energy head grows at this rate
    unit: "1"
    display: S_x
    expr: friction_slope - slope
    cite: &energy Derived from the energy equation
    examples:
      - {given: {friction_slope: 0.007, slope: 0.005}, expect: 0.00200000}
  step_length:
    about: distance upstream from point 1 to point 2, on the mean of their friction slopes
    unit: m
    display: Delta_x
    expr: (E_2 - E_1)/((S_1 + S_2)/2 - slope)
    cite: *energy
    examples:
      - {given: {E_1: 0.40 m, E_2: 0.43 m, S_1: 0.009, S_2: 0.007, slope: 0.005}, expect: 10.0000 m}
  distance: {about: distance upstream along the full pipe, unit: m, display: x}
  pressure_head:
    about: pressure head above the invert, a distance upstream of a point where the pipe is full
    unit: m
    display: y_p
    expr: y + excess_friction*distance
    source: hec22
    cite: Eq. 9.3
    examples:
      - {given: {y: 0.9 m, friction_slope: 0.007, slope: 0.005, distance: 50 m}, expect: 1.00000 m}
  force_gained:
    about: gain in specific force over a step; a jump stands where the fast and the slow flow have the same force
    unit: m^3
    display: Delta_M
    expr: (A_1 + A_2)/2*(E_2 - E_1)
    cite: Derived from the momentum equation, by which dM = A dE
    examples:
      - {given: {A_1: 0.10 m^2, A_2: 0.12 m^2, E_1: 0.40 m, E_2: 0.43 m}, expect: 0.00330000 m^3}

  # A pipe with no flow.
  still_level: {about: level of the water downstream of a pipe with no flow, unit: m, display: Z_s, level: true}
  still_mouth:
    about: depth of still water at the mouth
    unit: m
    display: y_d
    cases:
      - {when: given(still_level), expr: "max(still_level - downstream_invert, 0)"}
      - {expr: 0, about: a free outfall}
    cite: *rule
    examples:
      - {given: {still_level: 10.4 m, downstream_invert: 10 m}, expect: 0.400000 m}
      - {given: {still_level: 9.4 m, downstream_invert: 10 m}, expect: 0.00000 m}
      - {given: {}, expect: 0.00000 m}
  still_entrance:
    about: depth of still water at the entrance; a pipe that rises is taken to hold water up to its mouth
    unit: m
    display: y_u
    expr: max(downstream_invert + still_mouth - upstream_invert, 0)
    cite: *rule
    examples:
      - {given: {still_level: 10.4 m, downstream_invert: 10 m, upstream_invert: 10.3 m}, expect: 0.100000 m}
      - {given: {still_level: 10.2 m, downstream_invert: 10 m, upstream_invert: 10.3 m}, expect: 0.00000 m}
