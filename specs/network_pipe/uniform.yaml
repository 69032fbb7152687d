format: 1
namespace: network_pipe
symbols:
  # HEC-22's hand procedure. Each note states this project's rule for a case that section 9.4 leaves open or gets wrong.
  uniform_mouth:
    about: depth at the mouth, by the hand procedure
    unit: m
    display: y_d
    cases:
      - {when: flow >= capacity, expr: "max(backed_depth, diameter)", about: "no normal depth, so taken as full"}
      - {when: regime == mild, expr: "max(backed_depth, normal_depth)", about: cases A to E}
      - {when: backed_depth > critical_depth, expr: backed_depth, about: "a steep pipe that is held back, as in case A and in Example 9.2"}
      - {expr: normal_depth, about: "a steep pipe that is not held back, taken as case E"}
    source: hec22
    cite: Table 9.6
    notes:
      - when: flow >= capacity and backed_depth < diameter
        weight: caution
        text: >-
          The pipe is flat, rises or is over its capacity, and HEC-22 has no rule for a part-full pipe with no normal
          depth. It is taken as full from its mouth, with full-bore friction. That overstates the level in the pipe, but may
          understate its velocity and the loss in the manhole above it. Check it by varied flow.
      - when: regime == mild and flow < capacity and critical_depth < backed_depth < normal_depth
        text: >-
          The water downstream stands between critical and normal depth, so the mouth is taken at normal depth. Table 9.6
          misprints this case; see hec22.EGL_mouth.
    examples:
      - {given: {flow: 90 L/s, capacity: 0 L/s, backed_depth: 0.2 m, diameter: 450 mm}, expect: 0.450000 m, says: no normal depth}
      - {given: {flow: 90 L/s, capacity: 90 L/s, backed_depth: 0.7 m, diameter: 450 mm}, expect: 0.700000 m, omits: no normal depth}
      - {given: {flow: 6.75 cfs, diameter: 2 ft, slope: 0.001, n: 0.013}, expect: 1.56 ft, tolerance: 0.02 ft, cite: "Example 9.2, pipe 42-43"}
      - given: {flow: 90 L/s, capacity: 99 L/s, regime: mild, backed_depth: 0.25 m, normal_depth: 0.3 m, critical_depth: 0.2 m}
        expect: 0.300000 m
        says: misprints
      - {given: {flow: 90 L/s, capacity: 99 L/s, regime: steep, backed_depth: 0.25 m, critical_depth: 0.2 m}, expect: 0.250000 m}
      - {given: {flow: 90 L/s, diameter: 450 mm, slope: 0.02, n: 0.013}, expect: 0.144494 m}
  mouth_energy:
    about: energy head at the mouth
    display: E_d
    use: E
    quiet: true
    at: {y: uniform_mouth}
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s, uniform_mouth: 0.25 m}, expect: 0.296315 m}
  full_energy:
    about: energy head when just full
    unit: m
    display: E_f
    expr: diameter + (flow/full_area)^2/(2*g)
    source: hec22
    cite: Eq. 9.11
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s}, expect: 0.336723 m}
  full_slope:
    about: friction slope of the full pipe
    display: S_ff
    use: friction_slope
    at: {y: diameter}
    examples:
      - {given: {diameter: 2 ft, flow: 6.75 cfs, n: 0.013}, expect: 0.000890385}
  carried_energy:
    about: energy head at the entrance, if full-bore friction is carried up from the mouth
    unit: m
    display: E_k
    expr: mouth_energy + (full_slope - slope)*length
    source: hec22
    cite: Section 9.4, step 6
    examples:
      - given: {mouth_energy: 2.86 ft, full_slope: 0.0009, upstream_invert: 331.27 ft, downstream_invert: 330.71 ft, length: 55.8 ft}
        expect: 2.35 ft
        cite: Example 9.2, pipe 43-44
  carried_depth:
    about: depth of slow flow with the energy head that is carried up
    display: y_k
    use: sections.subcritical_depth
    quiet: true
    with:
      {section: section, width: width, height: diameter, barrels: barrels, Q: flow, E: carried_energy,
      critical_depth: critical_depth, least_energy: least_energy}
    examples:
      - {given: {diameter: 300 mm, flow: 60 L/s, carried_energy: 0.2963148896 m}, expect: 0.250000 m}
  uniform_entrance:
    about: depth at the entrance, by the hand procedure
    unit: m
    display: y_u
    cases:
      - {when: uniform_mouth >= diameter and carried_energy >= full_energy, expr: carried_depth, about: "full, condition A"}
      - when: flow >= capacity or regime == mild
        expr: min(uniform_mouth, diameter)
        about: the depth is carried up unchanged, conditions B and C
      - when: uniform_mouth > critical_depth and carried_energy > least_energy
        expr: carried_depth
        about: a steep pipe that is drowned, condition B
      - {expr: normal_depth, about: "supercritical, condition D"}
    source: hec22
    cite: Table 9.7
    notes:
      - when: regime == mild and uniform_mouth >= diameter and carried_energy < full_energy
        weight: caution
        text: >-
          Full-bore friction would leave this drowned pipe part full at its entrance, and lower than HEC-22 puts it for a
          lower tailwater. It is taken as just full there. That overstates the level in the pipe, but may understate its
          velocity and the loss in the manhole above it. Check it by varied flow.
      - when: regime == steep and uniform_entrance < critical_depth < uniform_mouth
        text: The pipe is steep and is held back at its mouth, so a jump is likely within it. Varied flow says where.
    examples:
      - given: {tailwater: 333.5 ft, upstream_invert: 331.27 ft, downstream_invert: 330.71 ft, length: 55.8 ft, diameter: 2 ft, flow: 6.75 cfs, n: 0.013}
        expect: 2.28 ft
        cite: Example 9.2, pipe 43-44
      - given: {held_EGL: 345.86 ft, upstream_invert: 354.07 ft, downstream_invert: 344.23 ft, length: 328 ft, diameter: 1.5 ft, flow: 5.1 cfs, n: 0.013}
        expect: 0.165568 m
        says: a jump is likely
      - {given: {uniform_mouth: 0.5 m, slope: 0.003, length: 100 m, diameter: 450 mm, flow: 60 L/s, n: 0.013}, expect: 0.450000 m, says: just full}
      - {given: {uniform_mouth: 0.4 m, slope: 0.003, length: 100 m, diameter: 450 mm, flow: 60 L/s, n: 0.013}, expect: 0.400000 m, omits: just full}
      - given: {uniform_mouth: 0.5 m, slope: 0.02, length: 10 m, diameter: 450 mm, flow: 60 L/s, n: 0.013}
        expect: 0.296872 m
