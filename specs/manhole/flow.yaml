format: 1
namespace: manhole
symbols:
  outflow:
    about: flow in the outlet pipe
    unit: m^3/s
    display: Q_o
    expr: sum(inflows.flow) + surface_flow
    cite: Continuity
    domain:
      - {when: outflow > 0, about: with no flow there is no loss. Give an inflow pipe a flow or give surface_flow}
    examples:
      - given: {surface_flow: 12 L/s, inflows: [{diameter: 300 mm, flow: 60 L/s}, {diameter: 225 mm, flow: 25 L/s}]}
        expect: 97.0000 L/s
      - {given: {inflows: [{diameter: 300 mm, flow: 60 L/s}]}, expect: 60.0000 L/s}
      - {given: {surface_flow: 12 L/s, inflows: []}, expect: 12.0000 L/s}
      - {given: {inflows: [{diameter: 300 mm, flow: 0 L/s}]}, outcome: impossible}
      - {given: {surface_flow: 12 L/s, inflows: [{diameter: 300 mm, flow: -5 L/s}]}, outcome: impossible}
      - {given: {surface_flow: -5 L/s, inflows: [{diameter: 300 mm, flow: 60 L/s}]}, outcome: impossible}

  outlet_span:
    about: inside width of one barrel of the outlet pipe
    unit: m
    display: B_o
    cases:
      - {when: outlet_section == circular, expr: outlet_diameter}
      - {expr: outlet_width}
    cite: Geometry
    examples:
      - {given: {outlet_diameter: 450 mm}, expect: 0.450000 m}
      - {given: {outlet_section: box, outlet_width: 900 mm, outlet_height: 600 mm}, expect: 0.900000 m}

  inflow_span:
    about: inside width of one barrel of the inflow pipe
    unit: m
    display: B_i
    cases:
      - {when: inflows.section == circular, expr: inflows.diameter}
      - {expr: inflows.width}
    cite: Geometry
    examples:
      - given: {inflows: [{diameter: 450 mm}, {section: box, width: 900 mm, height: 600 mm}]}
        expect: [0.450000 m, 0.900000 m]
      - {given: {inflows: [{section: box, width: 900 mm, diameter: 600 mm}]}, outcome: impossible}
      - {given: {inflows: [{width: 900 mm, height: 600 mm}]}, outcome: impossible}
      - {given: {inflows: [{diameter: 450 mm, barrels: 1.5}]}, outcome: impossible}

  outlet_runs:
    about: whether the outlet pipe runs free, as it does when it has a slope and a roughness and no level
    choices: [free, at_a_level]
    cases:
      - when: given(outlet_slope) and (given(outlet_n) or given(outlet_k_s)) and not (given(outlet_HGL) or given(outlet_EGL))
        expr: free
      - {expr: at_a_level}
    cite: This project's rule
    examples:
      - {given: {outlet_slope: 0.01, outlet_n: 0.013}, expect: free}
      - {given: {outlet_slope: 0.01, outlet_k_s: 1.5 mm}, expect: free}
      - {given: {outlet_slope: 0.01, outlet_n: 0.013, outlet_HGL: 11 m}, expect: at_a_level}
      - {given: {outlet_slope: 0.01, outlet_n: 0.013, outlet_EGL: 11 m}, expect: at_a_level}
      - {given: {outlet_slope: 0.01}, expect: at_a_level}

  outlet_depth_manning:
    about: depth of uniform flow in the outlet pipe, by Manning's equation
    display: y_n
    use: sections.normal_depth
    quiet: true
    with: {section: outlet_section, width: outlet_width, height: outlet_diameter, barrels: outlet_barrels, Q: outflow, slope: outlet_slope, n: outlet_n}
    cite: This project's rule
    examples:
      - {given: {outflow: 90 L/s, outlet_diameter: 450 mm, outlet_slope: 0.005, outlet_n: 0.013}, expect: 0.210658 m}

  outlet_depth_colebrook:
    about: depth of uniform flow in the outlet pipe, by the Colebrook-White equation
    display: y_n
    use: sections.normal_depth_colebrook
    quiet: true
    with: {section: outlet_section, width: outlet_width, height: outlet_diameter, barrels: outlet_barrels, Q: outflow, slope: outlet_slope, k_s: outlet_k_s}
    cite: This project's rule
    examples:
      - {given: {outflow: 37.1135 L/s, outlet_diameter: 450 mm, outlet_slope: 0.005, outlet_k_s: 1.5 mm}, expect: 0.1300 m}

  outlet_depth_for_energy:
    about: height of the hydraulic grade line above the outlet invert, at the energy level that was given
    display: y_E
    use: sections.subcritical_depth
    quiet: true
    with: {section: outlet_section, width: outlet_width, height: outlet_diameter, barrels: outlet_barrels, Q: outflow, E: outlet_EGL - outlet_invert}
    cite: This project's rule
    notes:
      - >-
        Two depths have this energy level, and the deeper, slower one is taken. If the outlet pipe is steep and not
        drowned, give its HGL as well, or give its slope and roughness in place of a level.
    examples:
      - {given: {outflow: 90 L/s, outlet_diameter: 300 mm, outlet_invert: 10 m, outlet_EGL: 11.28263 m}, expect: 1.20000 m}
      - {given: {outflow: 90 L/s, outlet_diameter: 450 mm, outlet_invert: 10 m, outlet_EGL: 10.348214 m}, expect: 0.32000 m, says: Two depths}

  outlet_water_depth:
    about: depth of water above the outlet invert; from the outlet's level or its uniform flow
    unit: m
    display: h
    cases:
      - {when: given(outlet_HGL), expr: outlet_HGL - outlet_invert, about: from the water level}
      - {when: given(outlet_EGL), expr: outlet_depth_for_energy, about: from the energy level}
      - {when: given(outlet_k_s), expr: outlet_depth_colebrook, about: the outlet runs free}
      - {expr: outlet_depth_manning, about: the outlet runs free}
    cite: This project's rule
    notes:
      - when: given(outlet_slope) and (given(outlet_HGL) or given(outlet_EGL))
        text: The outlet has a level, so its slope and roughness are not used.
    examples:
      - {given: {outlet_HGL: 11.209 m, outlet_invert: 10 m, outlet_slope: 0.005, outlet_n: 0.013}, expect: 1.20900 m, says: not used}
      - {given: {outflow: 90 L/s, outlet_diameter: 300 mm, outlet_invert: 10 m, outlet_EGL: 11.28263 m}, expect: 1.20000 m}
      - {given: {outflow: 37.1135 L/s, outlet_diameter: 450 mm, outlet_slope: 0.005, outlet_k_s: 1.5 mm}, expect: 0.1300 m}
      - {given: {outflow: 90 L/s, outlet_diameter: 450 mm, outlet_slope: 0.005, outlet_n: 0.013}, expect: 0.210658 m}

  surcharge:
    about: height of the water above the outlet soffit; negative when the outlet is part full
    unit: m
    display: S
    expr: water_depth - outlet_diameter
    cite: Geometry
    examples:
      - {given: {water_depth: 1.2 m, outlet_diameter: 450 mm}, expect: 0.750000 m}
      - {given: {water_depth: 0 m, outlet_diameter: 450 mm}, outcome: impossible}
      - {given: {water_depth: 1.2 m, outlet_diameter: 450 mm, diameter: 449 mm}, outcome: impossible}

  outlet_depth:
    about: depth of flow in the outlet pipe, taken from the water level in the chamber
    unit: m
    display: y_o
    expr: min(water_depth, outlet_diameter)
    cite: Geometry
    examples:
      - {given: {water_depth: 1.2 m, outlet_diameter: 450 mm}, expect: 0.450000 m}
      - {given: {water_depth: 0.32 m, outlet_diameter: 450 mm}, expect: 0.320000 m}

  outlet_full_area:
    about: full area of the outlet pipe
    unit: m^2
    display: A_fo
    cases:
      - {when: outlet_section == circular and outlet_barrels == 1, expr: pi*outlet_diameter^2/4}
      - {expr: outlet_section_area}
    cite: Geometry
    examples:
      - {given: {outlet_diameter: 450 mm}, expect: 0.159043 m^2}
      - {given: {outlet_diameter: 450 mm, outlet_barrels: 2}, expect: 0.318086 m^2}

  outlet_section_area:
    about: full area of the outlet's section, with all its barrels
    display: A_fo
    use: sections.A_full
    quiet: true
    with: {section: outlet_section, width: outlet_width, height: outlet_diameter, barrels: outlet_barrels}
    cite: Geometry
    examples:
      - {given: {outlet_section: box, outlet_width: 900 mm, outlet_height: 600 mm, outlet_barrels: 2}, expect: 1.08000 m^2}

  outlet_area:
    about: flow area in the outlet pipe
    unit: m^2
    display: A_o
    cases:
      - {when: water_depth >= outlet_diameter, expr: outlet_full_area, about: full}
      - {expr: outlet_segment, about: part full}
    cite: Geometry
    examples:
      - {given: {water_depth: 1.2 m, outlet_diameter: 450 mm}, expect: 0.159043 m^2}
      - {given: {water_depth: 0.32 m, outlet_diameter: 450 mm}, expect: 0.120965 m^2}

  outlet_segment:
    about: area of the outlet pipe that lies below the water level
    display: A_y
    use: sections.A
    quiet: true
    with: {section: outlet_section, width: outlet_width, height: outlet_diameter, barrels: outlet_barrels, y: outlet_depth}
    cite: Geometry
    notes:
      - when: not (given(outlet_HGL) or given(outlet_EGL) or given(outlet_slope))
        text: >-
          The outlet is part full, and its velocity is taken at the depth of water in the chamber. Where the flow draws
          down into the pipe, the true velocity is higher.
    examples:
      - {given: {water_depth: 0.13 m, outlet_diameter: 450 mm}, expect: 0.0380781 m^2}

  outlet_velocity:
    about: mean velocity in the outlet pipe
    unit: m/s
    display: V_o
    expr: outflow/outlet_area
    cite: Continuity
    plausible:
      - when: outlet_velocity <= 10[m/s]
        about: the outlet velocity is over 10 m/s. Check the flows, the water depth and their units
    notes:
      # A level that is given in the outlet pipe may be that low, if the method lifts the chamber to the orifice's level.
      - when: >-
          outlet_energy < orifice_energy
          and not (given(outlet_HGL) and given(chamber_energy) and chamber_energy >= orifice_energy)
        weight: caution
        show: [outlet_energy, orifice_energy]
        text: >-
          The outlet cannot pass this flow at so low a level. Its entrance acts as an orifice, which needs a higher
          energy level (HEC-22, Eq. 9.17). Check the water level, the flow and the size of the pipe.
    examples:
      - {given: {outflow: 90 L/s, water_depth: 1.2 m, outlet_diameter: 300 mm}, expect: 1.27324 m/s}
      - {given: {outflow: 90 L/s, water_depth: 0.32 m, outlet_diameter: 450 mm}, expect: 0.744017 m/s}
      - {given: {outflow: 1 m^3/s, outlet_area: 0.1 m^2}, omits: Check the flows}
      - {given: {outflow: 1.001 m^3/s, outlet_area: 0.1 m^2}, says: Check the flows}
      - {given: {outflow: 180 L/s, water_depth: 0.330 m, outlet_diameter: 300 mm}, says: as an orifice}
      - {given: {outflow: 180 L/s, water_depth: 0.331 m, outlet_diameter: 300 mm}, omits: as an orifice}
      - given: {outflow: 180 L/s, outlet_invert: 0 m, outlet_HGL: 0.3 m, outlet_diameter: 300 mm, orifice_energy: 0.7 m, chamber_energy: 0.7 m}
        omits: as an orifice
      - given: {outflow: 180 L/s, outlet_invert: 0 m, outlet_HGL: 0.3 m, outlet_diameter: 300 mm, orifice_energy: 0.7 m, chamber_energy: 0.699 m}
        says: as an orifice

  velocity_head:
    about: velocity head in the outlet pipe
    unit: m
    display: h_v
    expr: outlet_velocity^2/(2*g)
    source: saiyudthong2003
    cite: Eq. 2.5
    examples:
      - {given: {outlet_velocity: 1.7 m/s}, expect: 0.147299 m}

  outlet_energy:
    about: energy head in the outlet pipe, above its invert
    unit: m
    display: E_o
    cases:
      - {when: given(outlet_EGL), expr: outlet_EGL - outlet_invert, about: as given}
      - {expr: water_depth + velocity_head}
    cite: Definition
    examples:
      - {given: {outlet_EGL: 333.62 ft, outlet_invert: 331.27 ft}, expect: 2.35000 ft}
      - {given: {water_depth: 1.2 m, outlet_diameter: 300 mm, outflow: 90 L/s}, expect: 1.28263 m}

  orifice_energy:
    about: energy level that the outlet's entrance needs as an orifice, above its invert
    display: E_ais
    use: hec22.E_ais
    with: &entrance {Q_o: outflow, D_o: outlet_diameter, A: outlet_full_area}
    source: hec22
    cite: Eq. 9.17
    examples:
      - {given: {outflow: 180 L/s, outlet_diameter: 300 mm}, expect: 0.661015 m}

  weir_energy:
    about: energy level that the outlet's entrance needs as a weir, above its invert
    display: E_aiu
    use: hec22.E_aiu
    with: *entrance
    source: hec22
    cite: Eq. 9.18
    examples:
      - {given: {outflow: 5.1 cfs, outlet_diameter: 1.5 ft}, expect: 1.33 ft, cite: "Example 9.2, structure 41"}

  turn:
    about: size of the deflection, whichever the side; 0 deg is straight through
    unit: deg
    display: tau_i
    expr: abs(inflows.deflection)
    cite: Geometry
    examples:
      - given:
          inflows:
            - {diameter: 300 mm, flow: 60 L/s, deflection: -180 deg}
            - {diameter: 300 mm, flow: 60 L/s, deflection: 180 deg}
            - {diameter: 300 mm, flow: 60 L/s}
        expect: [180.000 deg, 180.000 deg, 0.00000 deg]
      - {given: {inflows: [{diameter: 300 mm, flow: 60 L/s, deflection: 180.1 deg}]}, outcome: impossible}
      - {given: {inflows: [{diameter: 300 mm, flow: 60 L/s, deflection: -180.1 deg}]}, outcome: impossible}

  outlet_critical_depth:
    about: critical depth in the outlet pipe
    display: y_co
    use: sections.critical_depth
    quiet: true
    with: {section: outlet_section, width: outlet_width, height: outlet_diameter, barrels: outlet_barrels, Q: outflow}
    cite: Derived from a Froude number of 1
    examples:
      - {given: {outflow: 60 L/s, outlet_diameter: 300 mm}, expect: 0.190447 m}

  inflow_critical_depth:
    about: critical depth in the inflow pipe
    display: y_c
    use: sections.critical_depth
    quiet: true
    with: {section: inflows.section, width: inflows.width, height: inflows.diameter, barrels: inflows.barrels, Q: inflows.flow}
    cite: Derived from a Froude number of 1
    examples:
      - {given: {inflows: [{diameter: 300 mm, flow: 60 L/s}]}, expect: [0.190447 m]}

  inflow_depth:
    about: depth of flow in the inflow pipe, above its own invert
    unit: m
    display: y_i
    cases:
      - {when: given(inflows.depth), expr: inflows.depth, about: as given}
      - {when: water_depth - inflows.drop >= inflows.diameter, expr: inflows.diameter, about: submerged}
      - expr: max(water_depth - inflows.drop, inflow_critical_depth)
        about: from the water level, but not below critical depth
    cite: This project's rule
    notes:
      - when: count(inflows where not given(inflows.depth) and water_depth - inflows.drop < inflows.diameter) > 0
        text: >-
          The depth in a part-full inflow pipe was not given, so it is taken from the water level in the chamber, but
          not below critical depth. A steep pipe runs shallower and faster than that: give its depth.
      - when: count(inflows where given(inflows.depth) and inflows.depth < inflows.diameter <= water_depth - inflows.drop) > 0
        weight: caution
        text: An inflow pipe is given as part full, yet the water in the chamber covers its soffit. Check its depth.
    examples:
      - about: given, submerged, backed up, falling freely and dry
        given:
          water_depth: 0.8 m
          inflows:
            - {diameter: 300 mm, flow: 60 L/s, drop: 1.5 m, depth: 110 mm}
            - {diameter: 300 mm, flow: 60 L/s}
            - {diameter: 300 mm, flow: 60 L/s, drop: 0.55 m}
            - {diameter: 300 mm, flow: 60 L/s, drop: 1.5 m}
            - {diameter: 300 mm, flow: 0 L/s, drop: 1.5 m}
        expect: [0.110000 m, 0.300000 m, 0.250000 m, 0.190447 m, 0.00000 m]
      - about: by levels, a pipe that is backed up and one a little below the outlet
        given:
          outlet_invert: 10 m
          outlet_HGL: 10.25 m
          inflows: [{diameter: 300 mm, flow: 5 L/s, invert: 10.1 m}, {diameter: 300 mm, flow: 5 L/s, invert: 9.98 m}]
        expect: [0.150000 m, 0.250000 m]
      - given: {outlet_invert: 10 m, water_depth: 0.8 m, inflows: [{diameter: 0.3 m, flow: 5 L/s, invert: 10.104999 m, drop: 0.1 m}]}
        outcome: ok
      - given: {outlet_invert: 10 m, water_depth: 0.8 m, inflows: [{diameter: 0.3 m, flow: 5 L/s, invert: 10.10501 m, drop: 0.1 m}]}
        outcome: impossible
      - {given: {water_depth: 0.8 m, inflows: [{diameter: 300 mm, flow: 60 L/s, depth: 301 mm}]}, outcome: impossible}
      - {given: {water_depth: 0.8 m, inflows: [{diameter: 300 mm, flow: 60 L/s, depth: 0 mm}]}, outcome: impossible}
      - {given: {water_depth: 0.8 m, inflows: [{diameter: 300 mm, flow: 60 L/s, drop: -1 mm}]}, outcome: impossible}
      - {given: {water_depth: 0.8 m, diameter: 0.9 m, inflows: [{diameter: 901 mm, flow: 60 L/s}]}, outcome: impossible}

  inflow_area:
    about: flow area in the inflow pipe
    unit: m^2
    display: A_i
    cases:
      - when: inflow_depth == inflows.diameter and inflows.section == circular and inflows.barrels == 1
        expr: pi*inflows.diameter^2/4
      - {expr: inflow_segment}
    cite: Geometry
    examples:
      - given:
          water_depth: 0.8 m
          inflows:
            - {diameter: 300 mm, flow: 60 L/s}
            - {diameter: 300 mm, barrels: 2, flow: 60 L/s}
            - {diameter: 225 mm, flow: 25 L/s, drop: 0.62 m}
        expect: [0.0706858 m^2, 0.141372 m^2, 0.0340997 m^2]

  inflow_segment:
    about: area of the inflow pipe that lies below its water
    display: A_i
    use: sections.A
    quiet: true
    with: {section: inflows.section, width: inflows.width, height: inflows.diameter, barrels: inflows.barrels, y: inflow_depth}
    cite: Geometry
    examples:
      - given:
          water_depth: 0.8 m
          inflows: [{diameter: 300 mm, flow: 60 L/s}, {diameter: 225 mm, flow: 25 L/s, drop: 0.62 m}]
        expect: [0.0706858 m^2, 0.0340997 m^2]
      - about: twin pipes, and a box that is half full
        given:
          water_depth: 0.8 m
          inflows:
            - {diameter: 300 mm, barrels: 2, flow: 60 L/s}
            - {section: box, width: 900 mm, height: 600 mm, flow: 25 L/s, drop: 0.5 m}
        expect: [0.141372 m^2, 0.270000 m^2]

  inflow_velocity:
    about: mean velocity in the inflow pipe
    unit: m/s
    display: V_i
    cases:
      - {when: inflows.flow == 0, expr: 0, about: no flow}
      - expr: inflows.flow/inflow_area
    cite: Continuity
    examples:
      - given:
          water_depth: 0.8 m
          inflows:
            - {diameter: 300 mm, flow: 60 L/s}
            - {diameter: 225 mm, flow: 25 L/s, drop: 1.5 m}
            - {diameter: 225 mm, flow: 0 L/s, drop: 1.5 m}
        expect: [0.848826 m/s, 1.03421 m/s, 0.00000 m/s]
