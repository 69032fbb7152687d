format: 1
namespace: network_pipe
about: >-
  One pipe of a network in steady flow: its capacity, the level at which its mouth is held, one step along its water
  surface, and the results that a design is checked on. The network command works upstream with these rules.
conventions:
  depth: above the pipe's own invert, and once the pipe is full the pressure head there; a level is above the datum
  direction: the mouth is the downstream end, and the entrance the upstream end
results:
  [section, diameter, width, barrels, n, k_s, upstream_invert, downstream_invert, flow, HGL_upstream, HGL_downstream,
  EGL_upstream, EGL_downstream, regime, length, slope, capacity, flow_ratio, normal_depth, critical_depth, velocity,
  least_velocity, surcharge, cover, jump]
symbols:
  section:
    about: shape of the pipe
    choices: [circular, box, ellipse, egg, arch]
    choices_of: sections.section
    headings: [shape, pipe shape, cross-section]
    default: circular
    quiet: true
    domain:
      - when: section == circular or (given(width) and given(height))
        about: a pipe that is not circular needs a width and a height, in place of a diameter
    examples:
      - {given: {section: box, width: 1 m, height: 0.6 m}, outcome: ok}
      - {given: {section: box, diameter: 0.6 m}, outcome: impossible}
  diameter:
    about: inside diameter of the pipe, or its height if it is not circular
    unit: m
    shown: &size {si: mm, us: in}
    display: D
    headings: [dia, size, pipe diameter, pipe dia, pipe size]
    instead: {when: given(height), expr: height}
    domain:
      - {when: diameter > 0, about: a pipe has a bore}
      - {when: "10[mm] <= diameter <= 20[m]", about: no drain is this size. Check its unit}
    plausible:
      - {when: "50[mm] <= diameter <= 7[m]", about: "few pipes are this size, so its unit may be wrong"}
    examples:
      - {given: {diameter: 20 m}, says: few pipes}
      - {given: {diameter: 20.001 m}, outcome: impossible}
      - {given: {diameter: 10 mm}, says: few pipes}
      - {given: {diameter: 9.999 mm}, outcome: impossible}
  width:
    about: inside width of one barrel of a pipe that is not circular
    unit: m
    shown: *size
    display: B
    headings: [span, pipe width]
    domain:
      - {when: width > 0, about: a pipe has a bore}
      - {when: section != circular, about: &shaped "a width and a height go with a section, such as box. A circular pipe has a diameter"}
  height:
    about: inside height of a pipe that is not circular
    unit: m
    shown: *size
    display: H
    headings: [rise, pipe height]
    domain:
      - {when: section != circular, about: *shaped}
      - {when: height == diameter, about: "give a diameter or a height, and not both"}
  barrels:
    about: number of like pipes side by side, which share the flow
    unit: "1"
    display: N
    default: 1
    quiet: true
    headings: [number of barrels, cells]
    domain:
      - {when: barrels >= 1 and barrels == floor(barrels), about: barrels are counted in whole numbers from 1}
    examples:
      - {given: {barrels: 1}, outcome: ok}
      - {given: {barrels: 0}, outcome: impossible}
  length:
    about: length of the pipe
    unit: m
    shown: {decimals: 1}
    display: L
    headings: [pipe length, len]
    instead: {when: given(drawn_length), expr: drawn_length}
    domain:
      - {when: length > 0, about: "a pipe has a length. Give one, or check the coordinates of its ends"}
      - when: abs(upstream_invert - downstream_invert) <= 2*length
        about: the pipe falls by over twice its length. Check its inverts, its length and their units
    plausible:
      - {when: "length <= 5[km]", about: few pipes run so far between manholes. Check the unit of its length}
      - when: abs(length - drawn_length) <= max(5[m], 0.3*length)
        about: the length is far from that between the coordinates of its ends, so it or the angles taken from them may be wrong
      - when: length != drawn_length or length <= 300[m]
        about: the coordinates make this pipe over 300 m long. Check that the x and y of its ends are right, and not swapped
    examples:
      - {given: {drawn_length: 300 m}, omits: not swapped}
      - {given: {drawn_length: 300.01 m}, says: not swapped}
      - {given: {length: 1 m, upstream_invert: 12 m, downstream_invert: 10 m}, outcome: ok}
      - {given: {length: 0.999 m, upstream_invert: 12 m, downstream_invert: 10 m}, outcome: impossible}
      - {given: {length: 5 km}, omits: so far}
      - {given: {length: 5.001 km}, says: so far}
      - {given: {length: 100 m, drawn_length: 70.01 m}, omits: coordinates}
      - {given: {length: 100 m, drawn_length: 69.99 m}, says: coordinates}
      - {given: {length: 10 m, drawn_length: 14.999 m}, omits: coordinates}
      - {given: {length: 10 m, drawn_length: 15.001 m}, says: coordinates}
  drawn_length:
    about: distance between the coordinates of the pipe's ends
    unit: m
    display: L_p
  upstream_invert:
    about: level of the invert at the entrance
    unit: m
    display: Z_u
    level: true
    headings:
      [US IL, US invert, US inv, U/S IL, U/S invert, upstream IL, upstream inv, upstream invert level, upstream invert elevation,
      US invert level, invert up, invert US, invert upstream, IL US, start invert]
    domain:
      - {when: "abs(upstream_invert) <= 100[km]", about: &no_such no drawing has such a level. Check its unit}
    plausible:
      - when: upstream_invert >= downstream_invert
        about: the pipe rises along the flow. Check that its ends and its inverts are not swapped
      - when: upstream_invert != 0 or abs(downstream_invert) <= 2[m]
        about: &zero an invert is exactly 0, far from the levels beside it. Check that 0 does not stand for an unknown level
      - {when: "upstream_invert != 0 or upstream_rim <= 5[m]", about: *zero}
    examples:
      - {given: {upstream_invert: 0 m, downstream_invert: -2 m, upstream_rim: 5 m}, omits: exactly 0}
      - {given: {upstream_invert: 0 m, downstream_invert: -2.001 m}, says: exactly 0}
      - {given: {upstream_invert: 0 m, upstream_rim: 5.001 m}, says: exactly 0}
      - {given: {upstream_invert: 100 km}, outcome: ok}
      - {given: {upstream_invert: 100.001 km}, outcome: impossible}
      - {given: {upstream_invert: 10 m, downstream_invert: 10.001 m}, says: rises along}
  downstream_invert:
    about: level of the invert at the mouth
    unit: m
    display: Z_d
    level: true
    headings:
      [DS IL, DS invert, DS inv, D/S IL, D/S invert, downstream IL, downstream inv, downstream invert level,
      downstream invert elevation, DS invert level, invert down, invert DS, invert downstream, IL DS, end invert]
    domain:
      - {when: "abs(downstream_invert) <= 100[km]", about: *no_such}
    plausible:
      - {when: "downstream_invert != 0 or abs(upstream_invert) <= 2[m]", about: *zero}
    examples:
      - {given: {downstream_invert: 0 m, upstream_invert: 2 m}, omits: exactly 0}
      - {given: {downstream_invert: 0 m, upstream_invert: 2.001 m}, says: exactly 0}
      - {given: {downstream_invert: 100 km}, outcome: ok}
      - {given: {downstream_invert: 100.001 km}, outcome: impossible}
  n:
    about: Manning's roughness coefficient, the same at every depth
    unit: "1"
    headings: [Manning, Manning's, n value]
    domain:
      - {when: n > 0, about: every pipe has some friction}
      - {when: n <= 1, about: "it may be Strickler's coefficient, which is 1/n, so that 75 is an n of 0.0133"}
    plausible:
      - {when: 0.007 <= n <= 0.1, about: the decimal point of n may have slipped}
    examples:
      - {given: {n: 1}, says: slipped}
      - {given: {n: 1.001}, outcome: impossible}
      - {given: {n: 0.007}, omits: slipped}
      - {given: {n: 0.1}, omits: slipped}
  k_s:
    about: equivalent sand roughness, in place of Manning's coefficient
    unit: mm
    shown: {unit: mm}
    headings: [ks, sand roughness]
    domain:
      - {when: k_s >= 0, about: a roughness is not negative}
      - {when: not given(n), about: "give the pipe one roughness, n or k_s"}
      - {when: k_s < diameter/4, about: such a roughness would close the pipe. Check its unit}
    plausible:
      - {when: "k_s == 0 or 0.001[mm] <= k_s <= 50[mm]", about: the unit of the roughness may be wrong}
    examples:
      - {given: {k_s: 1.5 mm, n: 0.013}, outcome: impossible}
      - {given: {k_s: 24.999 mm, diameter: 100 mm}, outcome: ok}
      - {given: {k_s: 25 mm, diameter: 100 mm}, outcome: impossible}
  nu:
    about: kinematic viscosity; the default is that of water at about 20 °C
    unit: m^2/s
    default: 1e-6
    source: saiyudthong2003
    cite: Section 5.1.1
    headings: [viscosity, kinematic viscosity]
    domain: nu > 0
    plausible:
      - {when: "2e-7[m^2/s] <= nu <= 1e-5[m^2/s]", about: "the viscosity of water is about 1e-6 m^2/s, so its power of ten may be missing"}
  flow:
    about: flow in all barrels together
    unit: m^3/s
    shown: &flow {si: L/s, us: cfs}
    display: Q
    headings: [Q, design flow, peak flow, discharge, pipe flow]
    domain:
      - {when: flow >= 0, about: the flow runs from the pipe's first node to its second. Swap them if it runs the other way}
      - {when: "flow <= 100[m/s]*full_area", about: no pipe carries water so fast. Check the units of the flows and the size}
    examples:
      - {given: {flow: 100 m^3/s, full_area: 1 m^2}, outcome: ok}
      - {given: {flow: 100.01 m^3/s, full_area: 1 m^2}, outcome: impossible}
  deflection:
    about: turn in plan at the manhole downstream, 0 deg straight through, positive where the flow turns to its right
    unit: deg
    display: delta
    headings:
      - deflection angle
      - turn
      - change of direction
      - {name: bend, warning: &turned It is taken as the turn from straight through. Check that 180 deg does not mean straight.}
      - {name: angle, warning: *turned}
    domain:
      - {when: "abs(deflection) <= 180[deg]", about: half a turn points straight back; give a pipe on the other side the other sign}
    examples:
      - {given: {deflection: -180 deg}, outcome: ok}
      - {given: {deflection: 180.1 deg}, outcome: impossible}
  upstream_rim:
    about: level of the rim of the manhole upstream
    unit: m
    display: Z_ru
    level: true
    domain:
      - {when: upstream_rim > upstream_invert, about: &below a rim lies above every invert. Check the levels and their units}
      - {when: "upstream_rim - upstream_invert <= 150[m]", about: &deep no manhole is so deep. Check the levels and their units}
    examples:
      - {given: {upstream_rim: 160 m, upstream_invert: 10 m}, outcome: ok}
      - {given: {upstream_rim: 160.001 m, upstream_invert: 10 m}, outcome: impossible}
  downstream_rim:
    about: level of the rim of the manhole downstream
    unit: m
    display: Z_rd
    level: true
    domain:
      - {when: downstream_rim > downstream_invert, about: *below}
      - {when: "downstream_rim - downstream_invert <= 150[m]", about: *deep}
    examples:
      - {given: {downstream_rim: 160 m, downstream_invert: 10 m}, outcome: ok}
      - {given: {downstream_rim: 160.001 m, downstream_invert: 10 m}, outcome: impossible}
  upstream_chamber:
    about: inside diameter of the manhole upstream, or its longer side
    unit: m
    display: D_mu
    domain:
      # A drawing may leave a small standard box on a large pipe. That is a caution: see network_manhole.widest_pipe.
      - when: span <= 5*upstream_chamber
        about: &wider a pipe cannot be wider than its manhole by so much. Check the sizes of both, and their units
    examples:
      - {given: {upstream_chamber: 0.2 m, diameter: 1 m}, outcome: ok}
      - {given: {upstream_chamber: 0.2 m, diameter: 1.001 m}, outcome: impossible}
  downstream_chamber:
    about: inside diameter of the manhole downstream, or its longer side
    unit: m
    display: D_md
    domain:
      - {when: span <= 5*downstream_chamber, about: *wider}
    examples:
      - {given: {downstream_chamber: 0.2 m, diameter: 1 m}, outcome: ok}
      - {given: {downstream_chamber: 0.2 m, diameter: 1.001 m}, outcome: impossible}
  tailwater:
    about: level of the still water at the outfall
    unit: m
    display: TW
    level: true
    headings: [TW, tailwater level, tailwater elevation, TWL, water level]
    domain:
      - when: abs(tailwater - downstream_invert) <= 150[m]
        about: the tailwater is far from the invert of the outfall. Check that it is a level, and its unit
    plausible:
      - when: tailwater >= downstream_invert
        about: the tailwater is below the invert, so the outfall is free. Check that it is a level, and not a depth
      - when: tailwater - downstream_invert <= 30[m]
        about: the tailwater is over 30 m above the invert. Check its unit and its datum
    examples:
      - {given: {tailwater: 10 m, downstream_invert: 10 m}, omits: not a depth}
      - {given: {tailwater: 40 m, downstream_invert: 10 m}, omits: over 30 m}
      - {given: {tailwater: 40.001 m, downstream_invert: 10 m}, says: over 30 m}
      - {given: {tailwater: 0 m, downstream_invert: 150 m}, says: not a depth}
      - {given: {tailwater: 0 m, downstream_invert: 150.001 m}, outcome: impossible}

  slope:
    about: fall of the invert over the length; negative where the pipe rises along the flow
    unit: "1"
    shown: {unit: "%", digits: 3}
    display: S_0
    headings: [gradient, grade, pipe slope, pipe gradient, pipe grade]
    expr: (upstream_invert - downstream_invert)/length
    cite: Geometry
    examples:
      - {given: {upstream_invert: 10.5 m, downstream_invert: 10.2 m, length: 60 m}, expect: 0.00500000}
  span:
    about: inside width of one barrel
    unit: m
    display: B_p
    cases:
      - {when: section == circular, expr: diameter}
      - {expr: width}
    cite: Geometry
    examples:
      - {given: {diameter: 450 mm}, expect: 0.450000 m}
      - {given: {section: box, width: 1.2 m, height: 0.9 m}, expect: 1.20000 m}
  full_area:
    about: area of all barrels when full
    display: A_f
    use: sections.A_full
    quiet: true
    with: &outline {section: section, width: width, height: diameter, barrels: barrels}
    examples:
      - {given: {section: box, width: 1.2 m, height: 0.9 m, barrels: 2}, expect: 2.16000 m^2}
  full_radius:
    about: hydraulic radius when full
    display: R_f
    use: sections.R_full
    quiet: true
    with: *outline
    examples:
      - {given: {diameter: 450 mm}, expect: 0.112500 m}
  critical_depth:
    about: critical depth
    display: y_c
    use: sections.critical_depth
    quiet: true
    with: &flowing {section: section, width: width, height: diameter, barrels: barrels, Q: flow}
    examples:
      - {given: {diameter: 1.5 ft, flow: 5.1 cfs}, expect: 0.264951 m}
  least_energy:
    about: energy head at critical depth
    display: E_c
    use: sections.least_energy
    quiet: true
    with: *flowing
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s}, expect: 0.272362 m}
  critical_radius:
    about: hydraulic radius at critical depth
    display: R_c
    use: sections.R
    quiet: true
    with: {section: section, width: width, height: diameter, barrels: barrels, y: critical_depth}
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s}, expect: 0.0855620 m}
  critical_velocity:
    about: velocity at critical depth
    unit: m/s
    display: V_c
    expr: sqrt(2*g*(least_energy - critical_depth))
    cite: Derived from the energy head
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s}, expect: 1.26774 m/s}

  # Friction.
  law:
    about: the friction law; a trickle is worked by Manning's equation, with the roughness of the full pipe
    choices: [manning, colebrook, trickle]
    cases:
      - {when: not given(k_s), expr: manning}
      - {when: flow == 0, expr: trickle}
      - {when: 4*critical_radius*critical_velocity/nu < 8000 or critical_radius < 2*k_s, expr: trickle}
      - {expr: colebrook}
    cite: &rule This project's rule
    notes:
      - when: law == trickle and flow > 0
        text: >-
          The flow is too thin for the Colebrook-White equation, so it is worked by Manning's, with the coefficient that
          gives the same friction in the full pipe.
    examples:
      - {given: {n: 0.013}, expect: manning}
      - {given: {k_s: 1.5 mm, flow: 0 L/s}, expect: trickle}
      - {given: {k_s: 1.5 mm, flow: 1 L/s, critical_radius: 10 mm, critical_velocity: 0.2 m/s}, expect: colebrook}
      - {given: {k_s: 1.5 mm, flow: 1 L/s, critical_radius: 10 mm, critical_velocity: 0.19999 m/s}, expect: trickle, says: too thin}
      - {given: {k_s: 5 mm, flow: 1 L/s, critical_radius: 10 mm, critical_velocity: 1 m/s}, expect: colebrook}
      - {given: {k_s: 5.001 mm, flow: 1 L/s, critical_radius: 10 mm, critical_velocity: 1 m/s}, expect: trickle}
  full_factor:
    about: Darcy friction factor of the full pipe, taken as no less than just turbulent
    display: lambda_f
    use: hydraulics.friction_factor
    with: {Re: "max(4*full_radius*flow/(full_area*nu), 4000)", relative_roughness: k_s/(4*full_radius)}
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s, k_s: 0.06 mm}, expect: 0.0165724}
      - {given: {diameter: 300 mm, flow: 0.1 L/s, k_s: 0.06 mm}, expect: 0.0401096}
  manning_n:
    about: Manning's coefficient, as given or else as it matches the friction of the full pipe
    unit: "1"
    display: n_M
    cases:
      - {when: not given(k_s), expr: n}
      - {expr: full_radius^(1/6)*sqrt(full_factor/(8*g))}
    fitted_in: {full_radius: m, g: m/s^2}
    cite: Derived from Manning's equation and the Darcy-Weisbach equation
    examples:
      - {given: {n: 0.013}, expect: 0.0130000}
      - {given: {diameter: 300 mm, flow: 0.1 L/s, k_s: 0.06 mm}, expect: 0.0146810}

  # Uniform flow.
  capacity_manning:
    about: uniform flow when just full, by Manning's equation
    display: Q_f
    use: sections.Q_full
    quiet: true
    with: {section: section, width: width, height: diameter, barrels: barrels, slope: slope, n: n}
    examples:
      - {given: {diameter: 450 mm, slope: 0.005, n: 0.013}, expect: 0.201600 m^3/s}
  capacity_colebrook:
    about: uniform flow when just full, by the Colebrook-White equation
    display: Q_f
    use: sections.Q_full_colebrook
    quiet: true
    with: {section: section, width: width, height: diameter, barrels: barrels, slope: slope, k_s: k_s, nu: nu}
    examples:
      - {given: {diameter: 450 mm, slope: 0.005, k_s: 1.5 mm}, expect: 0.202683 m^3/s}
  capacity:
    about: flow that the pipe carries just full, by its own slope alone
    unit: m^3/s
    shown: *flow
    display: Q_f
    cases:
      - {when: slope <= 0, expr: 0, about: a pipe that is flat or rises}
      - {when: given(k_s), expr: capacity_colebrook}
      - {expr: capacity_manning}
    cite: Definition
    examples:
      - {given: {diameter: 450 mm, slope: 0, n: 0.013}, expect: 0.00000 m^3/s}
      - {given: {diameter: 450 mm, slope: 0.005, n: 0.013}, expect: 0.201600 m^3/s}
      - {given: {diameter: 450 mm, slope: 0.005, k_s: 1.5 mm}, expect: 0.202683 m^3/s}
  depth_manning:
    about: normal depth, by Manning's equation
    display: y_n
    use: sections.normal_depth
    quiet: true
    with: {section: section, width: width, height: diameter, barrels: barrels, Q: flow, slope: slope, n: manning_n}
    examples:
      - {given: {diameter: 450 mm, flow: 90 L/s, slope: 0.005, n: 0.013}, expect: 0.210658 m}
  depth_colebrook:
    about: normal depth, by the Colebrook-White equation
    display: y_n
    use: sections.normal_depth_colebrook
    quiet: true
    with: {section: section, width: width, height: diameter, barrels: barrels, Q: flow, slope: slope, k_s: k_s, nu: nu}
    examples:
      - {given: {diameter: 450 mm, flow: 0.037141089 m^3/s, slope: 0.005, k_s: 1.5 mm}, expect: 0.130000 m}
  normal_depth:
    about: depth of uniform flow; the height of the pipe if the flow is at or over its capacity
    unit: m
    display: y_n
    cases:
      - {when: flow == 0, expr: 0, about: dry pipe}
      - {when: flow >= capacity, expr: diameter, about: no uniform flow below the soffit is relied on}
      - {when: law == colebrook, expr: depth_colebrook}
      - {expr: depth_manning}
    cite: *rule
    examples:
      - {given: {flow: 0 L/s}, expect: 0.00000 m}
      - {given: {diameter: 450 mm, flow: 90 L/s, slope: 0}, expect: 0.450000 m}
      - {given: {diameter: 450 mm, flow: 90 L/s, slope: 0.005, n: 0.013}, expect: 0.210658 m}
      - {given: {diameter: 450 mm, flow: 0.037141089 m^3/s, slope: 0.005, k_s: 1.5 mm}, expect: 0.130000 m}
  entrance_depth:
    about: depth at which a steep pipe takes in its flow, a hair under critical so that it counts as supercritical
    unit: m
    display: y_e
    expr: critical_depth - critical_depth/1e6
    cite: *rule
    examples:
      - {given: {critical_depth: 0.2 m}, expect: 0.199999800000 m}
  critical_slope:
    about: slope at which uniform flow would be critical
    display: S_c
    use: friction_slope
    quiet: true
    at: {y: entrance_depth}
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s, n: 0.013}, expect: 0.007204}
  regime:
    about: kind of slope, for this flow
    choices: [dry, adverse, flat, mild, steep]
    cases:
      - {when: flow == 0, expr: dry}
      - {when: slope < 0, expr: adverse}
      - {when: slope == 0, expr: flat}
      - {when: slope <= critical_slope, expr: mild}
      - {expr: steep}
    cite: Definition
    examples:
      - {given: {flow: 0 L/s}, expect: dry}
      - {given: {flow: 1 L/s, slope: -0.001}, expect: adverse}
      - {given: {flow: 1 L/s, slope: 0}, expect: flat}
      - {given: {diameter: 2 ft, flow: 6.75 cfs, slope: 0.001, n: 0.013}, expect: mild}
      - {given: {diameter: 1.5 ft, flow: 5.1 cfs, slope: 0.03, n: 0.013}, expect: steep}
