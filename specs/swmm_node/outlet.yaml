format: 1
namespace: swmm_node
symbols:
  # SWMM's depth at a node holds the loss that the outlet's own coefficient causes. A method must be given the depth without
  # it, or the coefficient would feed on itself. Computed examples are for a 600 mm pipe that carries 200 L/s.
  section: {about: shape of the outlet pipe, choices: [circular, box, ellipse, egg, arch], default: circular, quiet: true}
  width: {about: inside width of one barrel, unit: m, display: B}
  height: {about: inside height of the outlet pipe, unit: m, display: H}
  barrels: {about: number of barrels, unit: "1", display: N, default: 1, quiet: true}
  length: {about: length of the outlet pipe, unit: m, display: L}
  fall: {about: fall of its invert along the flow, unit: m, display: dz}
  n: {about: its Manning coefficient, unit: "1"}
  flow: {about: its peak flow, unit: m^3/s, display: Q}
  node_depth: {about: SWMM's depth at the node at that time, unit: m, display: h_N}
  tail_depth: {about: "SWMM's depth at the node downstream at that time, above the invert of the pipe's mouth", unit: m, display: h_T}
  K_own: {about: the coefficient that the pipe had in that run at the node's end, unit: "1", display: K_e}
  K_rest: {about: its other coefficients in that run together, unit: "1", display: K_r}

  full_area:
    about: area of all barrels when full
    display: A_f
    use: sections.A_full
    with: {section: section, width: width, height: height, barrels: barrels}
    examples: [{given: {height: 0.6 m}, expect: 0.282743 m^2}]
  full_head:
    about: velocity head when full
    unit: m
    display: h_vf
    expr: (flow/full_area)^2/(2*g)
    cite: Definition
    examples: [{given: &flowing {height: 0.6 m, flow: 200 L/s}, expect: 0.0255021 m}]
  full_capacity:
    about: uniform flow when just full
    display: Q_f
    use: sections.Q_full
    with: {section: section, width: width, height: height, barrels: barrels, slope: fall/length, n: n}
    examples: [{given: {height: 0.6 m, length: 50 m, fall: 0.1 m, n: 0.013}, expect: 274.594 L/s}]
  uniform_depth:
    about: depth of uniform flow
    display: y_u
    use: sections.normal_depth
    with: {section: section, width: width, height: height, barrels: barrels, Q: flow, slope: fall/length, n: n}
    examples: [{given: &mild {height: 0.6 m, flow: 200 L/s, length: 50 m, fall: 0.1 m, n: 0.013}, expect: 0.379938 m}]
  normal_depth:
    about: depth of uniform flow; the height of the pipe if it is flat, rises or is over its capacity
    unit: m
    display: y_n
    cases:
      - {when: fall <= 0, expr: height}
      - {when: flow >= full_capacity, expr: height}
      - {expr: uniform_depth}
    cite: &rule This project's rule
    examples:
      - {given: *mild, expect: 0.379938 m}
      - {given: {height: 0.6 m, fall: 0 m}, expect: 0.600000 m}
      - {given: {height: 0.6 m, flow: 275 L/s, length: 50 m, fall: 0.1 m, n: 0.013}, expect: 0.600000 m}
  critical_depth:
    about: critical depth
    display: y_c
    use: sections.critical_depth
    with: {section: section, width: width, height: height, barrels: barrels, Q: flow}
    examples: [{given: *flowing, expect: 0.288903 m}]

  # One step up the pipe from the node downstream, on which the outlet's own coefficient has no bearing.
  mouth_depth:
    about: depth at the mouth of the pipe, or the pressure head there once it is full
    unit: m
    display: y_m
    cases:
      - {when: tail_depth >= height, expr: tail_depth}
      - {expr: "max(tail_depth, min(critical_depth, normal_depth))"}
    cite: *rule
    examples:
      - {given: {height: 0.6 m, tail_depth: 0.7 m}, expect: 0.700000 m}
      - {given: {height: 0.6 m, flow: 200 L/s, normal_depth: 0.38 m, tail_depth: -1 m}, expect: 0.288903 m}
  mouth_area:
    about: flow area at the mouth
    display: A_m
    use: sections.A
    with: &mouth {section: section, width: width, height: height, barrels: barrels, y: "min(mouth_depth, height)"}
    examples: [{given: &half {height: 0.6 m, mouth_depth: 0.3 m}, expect: 0.141372 m^2}]
  mouth_radius:
    about: hydraulic radius at the mouth
    display: R_m
    use: sections.R
    with: *mouth
    examples: [{given: *half, expect: 0.150000 m}]
  friction_slope:
    about: friction slope at the mouth, by Manning's equation
    unit: "1"
    display: S_f
    expr: (n*flow/(mouth_area*mouth_radius^(2/3)))^2
    fitted_in: {flow: m^3/s, mouth_area: m^2, mouth_radius: m}
    source: saiyudthong2003
    cite: Eq. 2.2
    examples: [{given: {height: 0.6 m, mouth_depth: 0.3 m, flow: 200 L/s, n: 0.013}, expect: 0.00424392}]
  carried_depth:
    about: depth at the entrance if the friction at the mouth held all along the pipe
    unit: m
    display: y_1
    expr: mouth_depth + friction_slope*length - fall + K_rest*(flow/mouth_area)^2/(2*g)
    cite: *rule
    examples:
      - given: {height: 0.6 m, flow: 200 L/s, length: 50 m, fall: 0.1 m, n: 0.013, tail_depth: 0.5 m, K_rest: 0.4}
        expect: 0.464414 m
  carried_full:
    about: depth at the entrance if the pipe ran full from its mouth
    display: y_1f
    use: carried_depth
    with:
      {section: section, width: width, height: height, barrels: barrels, flow: flow, length: length, fall: fall, n: n,
      K_rest: K_rest, mouth_depth: height}
    examples:
      - {given: {height: 0.6 m, flow: 200 L/s, length: 500 m, fall: 0 m, n: 0.013, K_rest: 0}, expect: 1.13049 m}
  bare_depth:
    about: SWMM's depth less the loss that the outlet's own coefficient causes in a full pipe
    unit: m
    display: h_b
    expr: node_depth - K_own*full_head
    cite: *rule
    examples: [{given: {height: 0.6 m, flow: 200 L/s, node_depth: 1 m, K_own: 2}, expect: 0.948996 m}]
  outlet_state:
    about: how the outlet runs at its entrance, but for its own loss; a steep pipe that is drowned counts as mild
    choices: [full, mild, steep]
    cases:
      - {when: bare_depth >= height, expr: full}
      - {when: normal_depth >= critical_depth, expr: mild}
      - when: normal_depth < critical_depth < tail_depth and carried_depth > critical_depth
        expr: mild
        about: drowned
      - {expr: steep}
    cite: *rule
    examples:
      - {given: {height: 0.6 m, bare_depth: 0.6 m}, expect: full}
      - {given: {height: 0.6 m, bare_depth: 0.2 m, normal_depth: 0.3 m, critical_depth: 0.3 m}, expect: mild}
      - given: {height: 0.6 m, bare_depth: 0.4 m, normal_depth: 0.2 m, critical_depth: 0.3 m, tail_depth: 1 m, carried_depth: 0.31 m}
        expect: mild
      - given: {height: 0.6 m, bare_depth: 0.4 m, normal_depth: 0.2 m, critical_depth: 0.3 m, tail_depth: 1 m, carried_depth: 0.29 m}
        expect: steep
  unaided_depth:
    about: estimate of the depth at the entrance with no loss there; the water surface tends to normal depth and does not cross it
    unit: m
    display: y_0
    cases:
      - {when: outlet_state == steep, expr: normal_depth}
      - {when: mouth_depth >= normal_depth, expr: "max(carried_depth, normal_depth)", about: held back}
      - {when: mouth_depth < normal_depth < height, expr: "min(carried_depth, normal_depth)", about: drawn down}
      - {expr: "min(carried_depth, carried_full)", about: drawn down in a pipe that may fill}
    cite: *rule
    examples:
      - {given: {outlet_state: steep, normal_depth: 0.2 m}, expect: 0.200000 m}
      - given: {outlet_state: mild, height: 0.6 m, flow: 200 L/s, length: 50 m, fall: 0.1 m, n: 0.013, tail_depth: 0.55 m, K_rest: 0}
        expect: 0.496132 m
      - given: {outlet_state: mild, height: 0.6 m, flow: 200 L/s, length: 50 m, fall: 0.1 m, n: 0.013, tail_depth: 0.3 m, K_rest: 0}
        expect: 0.379938 m
      - given: {outlet_state: mild, height: 0.6 m, flow: 200 L/s, length: 50 m, fall: 0 m, n: 0.013, tail_depth: 0 m, K_rest: 0}
        expect: 0.530314 m
  wetted_area:
    about: flow area at SWMM's depth
    display: A_N
    use: sections.A
    with: {section: section, width: width, height: height, barrels: barrels, y: "min(node_depth, height)"}
    examples: [{given: {height: 0.6 m, node_depth: 0.45 m}, expect: 0.227467 m^2}]
  mild_depth:
    about: depth in a mild pipe but for its own loss, of which SWMM has applied some part between none and all
    unit: m
    display: h_m
    cases:
      - {when: K_own == 0, expr: node_depth}
      - {expr: "max(node_depth - K_own*(flow/wetted_area)^2/(2*g), min(unaided_depth, node_depth, height))"}
    cite: *rule
    examples:
      - {given: {node_depth: 0.45 m, K_own: 0}, expect: 0.450000 m}
      - {given: {height: 0.6 m, flow: 200 L/s, node_depth: 0.45 m, K_own: 1, unaided_depth: 0.42 m}, expect: 0.420000 m}
      - {given: {height: 0.6 m, flow: 200 L/s, node_depth: 0.45 m, K_own: 1, unaided_depth: 0.38 m}, expect: 0.410597 m}
  water_depth:
    about: water depth that the method is given, which is that just inside the outlet and holds none of the manhole's own loss
    unit: m
    display: h
    cases:
      - {when: outlet_state == full, expr: bare_depth}
      - {when: outlet_state == steep, expr: normal_depth}
      - {expr: "max(mild_depth, 1.001*critical_depth)", about: slow flow is deeper than critical}
    cite: *rule
    examples:
      - {given: {height: 0.6 m, flow: 200 L/s, node_depth: 1 m, K_own: 2}, expect: 0.948996 m}
      - about: the coefficient has deepened the water at the head of a steep pipe
        given: {height: 0.6 m, flow: 200 L/s, length: 50 m, fall: 1 m, n: 0.013, node_depth: 0.35 m, tail_depth: 0.2 m, K_own: 2}
        expect: 0.195843 m
      - {given: {outlet_state: mild, height: 0.6 m, flow: 200 L/s, node_depth: 0.25 m, K_own: 0}, expect: 0.289191 m}
  excess:
    about: height at which SWMM's water stands above the depth with no loss at the entrance
    unit: m
    display: h_x
    expr: node_depth - unaided_depth
    cite: *rule
    examples: [{given: {node_depth: 0.45 m, unaided_depth: 0.42 m}, expect: 0.0300000 m}]
