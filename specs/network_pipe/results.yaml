format: 1
namespace: network_pipe
symbols:
  upstream_depth: {about: depth or pressure head at the entrance, unit: m, display: y_u, domain: upstream_depth >= 0}
  downstream_depth: {about: depth or pressure head at the mouth, unit: m, display: y_d, domain: downstream_depth >= 0}
  velocity:
    about: mean velocity; a check must hold for both the greatest and the least along the pipe
    unit: m/s
    shown: &speed {decimals: 2}
    display: V_p
  least_velocity: {about: least mean velocity along the pipe, unit: m/s, display: V_l, shown: *speed}
  jump: {about: distance of a hydraulic jump from the mouth, unit: m, display: x_j, shown: {decimals: 1}}
  upstream_velocity:
    about: mean velocity at the entrance
    display: V_u
    use: V
    quiet: true
    at: {y: upstream_depth}
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s, upstream_depth: 0.25 m}, expect: 0.953257 m/s}
  downstream_velocity:
    about: mean velocity at the mouth
    display: V_d
    use: V
    quiet: true
    at: {y: downstream_depth}
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s, downstream_depth: 0.25 m}, expect: 0.953257 m/s}
  HGL_upstream:
    about: hydraulic grade line at the entrance
    unit: m
    display: HGL_u
    level: true
    expr: upstream_invert + upstream_depth
    cite: Definition
    examples:
      - {given: {upstream_invert: 10 m, upstream_depth: 0.25 m}, expect: 10.2500 m}
  HGL_downstream:
    about: hydraulic grade line at the mouth
    unit: m
    display: HGL_d
    level: true
    expr: downstream_invert + downstream_depth
    cite: Definition
    examples:
      - {given: {downstream_invert: 10 m, downstream_depth: 0.25 m}, expect: 10.2500 m}
  EGL_upstream:
    about: energy grade line at the entrance
    unit: m
    display: EGL_u
    level: true
    expr: HGL_upstream + upstream_velocity^2/(2*g)
    cite: Definition
    examples:
      - {given: {HGL_upstream: 1 m, upstream_velocity: 1.7 m/s}, expect: 1.14730 m}
  EGL_downstream:
    about: energy grade line at the mouth
    unit: m
    display: EGL_d
    level: true
    expr: HGL_downstream + downstream_velocity^2/(2*g)
    cite: Definition
    examples:
      - {given: {HGL_downstream: 1 m, downstream_velocity: 1.7 m/s}, expect: 1.14730 m}
  arriving_energy: {about: energy head at the mouth before any jump there, unit: m, display: E_j}
  arriving_EGL:
    about: energy level of the flow that reaches the mouth, before any jump there
    unit: m
    display: EGL_j
    level: true
    expr: downstream_invert + arriving_energy
    cite: Definition
    notes:
      - when: arriving_EGL > downstream_rim and (downstream_depth < critical_depth or arriving_EGL > EGL_downstream + 1[mm])
        weight: caution
        text: >-
          Fast flow shoots from this pipe into the manhole below, with an energy level above its rim. The level in that
          manhole takes no account of it, so water may surge out, above all at a bend.
    examples:
      - {given: {downstream_invert: 10 m, arriving_energy: 1.8 m, downstream_rim: 11.7 m, downstream_depth: 0.1 m, critical_depth: 0.2 m}, expect: 11.8000 m, says: surge}
      - {given: {downstream_invert: 10 m, arriving_energy: 1.8 m, downstream_rim: 11.7 m, downstream_depth: 1 m, critical_depth: 0.2 m, EGL_downstream: 11.79899 m}, says: surge}
      - {given: {downstream_invert: 10 m, arriving_energy: 1.8 m, downstream_rim: 11.7 m, downstream_depth: 1 m, critical_depth: 0.2 m, EGL_downstream: 11.79901 m}, omits: surge}
  surcharge:
    about: greatest height of the hydraulic grade line above the soffit; negative if the pipe is nowhere full
    unit: m
    display: S
    level: true
    expr: max(upstream_depth, downstream_depth) - diameter
    cite: Geometry
    examples:
      - {given: {upstream_depth: 0.25 m, downstream_depth: 0.4 m, diameter: 300 mm}, expect: 0.100000 m}
  flow_ratio:
    about: flow over capacity
    unit: "1"
    shown: {decimals: 2}
    display: r_Q
    cases:
      - {when: flow == 0, expr: 0, about: no flow}
      - {when: capacity == 0, refuse: a pipe that is flat or that rises has no capacity of its own}
      - {expr: flow/capacity}
    cite: Definition
    examples:
      - {given: {flow: 6.75 cfs, capacity: 7.12 cfs}, expect: 0.948034}
      - {given: {flow: 0 cfs}, expect: 0.00000}
      - {given: {flow: 1 cfs, slope: 0}, outcome: out_of_range}
  full_bore_velocity:
    about: velocity when the pipe carries its capacity, as for a check that it cleans itself
    unit: m/s
    shown: *speed
    display: V_f
    expr: capacity/full_area
    cite: Continuity
    examples:
      - {given: {diameter: 450 mm, slope: 0.005, n: 0.013}, expect: 1.26758 m/s}
  cover:
    about: least depth from a rim down to the inside soffit, at the ends of the pipe
    unit: m
    display: c
    level: true
    cases:
      - {when: not given(downstream_rim), expr: upstream_rim - upstream_invert - diameter}
      - {when: not given(upstream_rim), expr: downstream_rim - downstream_invert - diameter}
      - {expr: "min(upstream_rim - upstream_invert, downstream_rim - downstream_invert) - diameter"}
    cite: Geometry
    examples:
      - {given: {upstream_rim: 12 m, upstream_invert: 10 m, diameter: 300 mm}, expect: 1.70000 m}
      - {given: {downstream_rim: 11.4 m, downstream_invert: 9.8 m, diameter: 300 mm}, expect: 1.30000 m}
      - {given: {upstream_rim: 12 m, upstream_invert: 10 m, downstream_rim: 11.4 m, downstream_invert: 9.8 m, diameter: 300 mm}, expect: 1.30000 m}
