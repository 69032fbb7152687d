format: 1
namespace: manhole
symbols:
  datum:
    about: level of the outlet invert; 0 if none was given, so that levels are heights above it
    unit: m
    display: Z_o
    level: true
    cases:
      - {when: given(outlet_invert), expr: outlet_invert}
      - {expr: 0}
    cite: Geometry
    domain:
      - {when: "abs(datum) <= 100[km]", about: no drawing has such a level. Check its unit}
    examples:
      - {given: {outlet_invert: 100.001 km}, outcome: impossible}
      - {given: {outlet_invert: 10.2 m}, expect: 10.2000 m}
      - {given: {}, expect: 0.00000 m}

  chamber_energy:
    about: energy level in the chamber, above the outlet invert; a method may override it
    unit: m
    display: E_a
    expr: outlet_energy + head_loss_weighted
    cite: This project's rule
    notes:
      - >-
        The method gives only a loss coefficient, so the level in the chamber is taken as the outlet's energy level plus
        the flow-weighted loss.
      - when: chamber_energy + 10[mm] < weir_energy and outlet_energy >= orifice_energy
        weight: caution
        show: [chamber_energy, weir_energy]
        text: >-
          The level may be too low. A loss coefficient takes no account of the outlet's entrance, which as a weir needs a
          higher energy level to pass this flow (HEC-22, Eq. 9.18).
    examples:
      - {given: {outlet_energy: 1.28 m, head_loss_weighted: 60 mm}, expect: 1.34000 m, says: only a loss coefficient}
      - {given: {outlet_energy: 0.3 m, head_loss_weighted: 0.1 m, weir_energy: 0.4101 m, orifice_energy: 0.3 m}, says: as a weir}
      - {given: {outlet_energy: 0.3 m, head_loss_weighted: 0.1 m, weir_energy: 0.4099 m, orifice_energy: 0.3 m}, omits: as a weir}

  chamber_EGL:
    about: energy level in the chamber; also a cautious estimate of its water level
    unit: m
    display: EGL_a
    level: true
    expr: datum + chamber_energy
    cite: Geometry
    notes:
      - when: chamber_EGL > rim
        weight: caution
        text: The energy level is above the rim, so the manhole may flood.
    examples:
      - {given: {outlet_invert: 10 m, chamber_energy: 1.34 m, rim: 11.34 m}, expect: 11.3400 m, omits: may flood}
      - {given: {outlet_invert: 10 m, chamber_energy: 1.34 m, rim: 11.339 m}, says: may flood}

  chamber_rise:
    about: height of the energy level in the chamber above that in the outlet; a network takes no level that is lower
    unit: m
    display: h_a
    cases:
      - {when: chamber_energy < outlet_energy, refuse: it puts the energy level in the chamber below that in the outlet}
      - {expr: chamber_energy - outlet_energy}
    cite: This project's rule
    examples:
      - {given: {chamber_energy: 1.34 m, outlet_energy: 1.28 m}, expect: 0.0600000 m}
      - {given: {chamber_energy: 1.27 m, outlet_energy: 1.28 m}, outcome: out_of_range}

  K_chamber:
    about: the part of the loss that raises the chamber's own level, on the outlet velocity head
    unit: "1"
    display: K_a
    expr: chamber_rise/velocity_head
    cite: This project's rule
    examples:
      - {given: {chamber_rise: 60 mm, velocity_head: 80 mm}, expect: 0.750000}

  K_mouth:
    about: the rest of an inflow's loss, which raises only that pipe, on its own velocity head; a method may override it
    unit: "1"
    display: K_m
    cases:
      - {when: inflows.flow == 0 or outlet_energy + head_loss <= chamber_energy, expr: 0}
      - {expr: (head_loss - chamber_rise)/(inflow_velocity^2/(2*g))}
    cite: This project's rule
    examples:
      - about: the velocity head in the first pipe is 36.723 mm
        given:
          {outlet_energy: 1.28 m, chamber_energy: 1.34 m, head_loss: 80 mm, water_depth: 1.2 m,
          inflows: [{diameter: 300 mm, flow: 60 L/s}, {diameter: 300 mm, flow: 0 L/s}]}
        expect: [0.544617, 0.00000]
      - about: one coefficient for the whole manhole leaves no rest
        given: {K: 0.65, outlet_diameter: 300 mm, water_depth: 1.2 m, inflows: [{diameter: 300 mm, flow: 90 L/s}]}
        expect: [0.00000]

  freeboard:
    about: height of the rim above the energy level in the chamber
    unit: m
    display: F
    level: true
    expr: rim - chamber_EGL
    cite: Geometry
    examples:
      - {given: {rim: 12.4 m, chamber_EGL: 11.34 m}, expect: 1.06000 m}

  backed_energy:
    about: energy level in the inflow pipe, above the outlet invert; where the chamber controls it. A method may override it
    unit: m
    display: E_bi
    cases:
      - {when: inflows.flow > 0, expr: outlet_energy + head_loss}
      - {expr: chamber_energy, about: still water}
    cite: Definition
    notes:
      - when: >-
          water_depth >= inflows.drop + inflows.diameter and backed_energy - full_velocity^2/(2*g) < water_depth - 50[mm]
        weight: caution
        text: >-
          This coefficient leaves the water level in an inflow pipe below that in the outlet. It may not cover the exit
          loss of so fast an inflow, so the levels in that pipe may be much too low.
    examples:
      - given: {outlet_energy: 1.28 m, head_loss: 60 mm, chamber_energy: 1.3 m, inflows: [{flow: 60 L/s}, {flow: 0 L/s}]}
        expect: [1.34000 m, 1.30000 m]
      - about: the velocity head of the inflow is 544.85 mm
        given: {outlet_energy: 1 m, head_loss: 0.1 m, water_depth: 0.6053 m, inflows: &fast [{diameter: 225 mm, flow: 130 L/s}]}
        says: so fast an inflow
      - {given: {outlet_energy: 1 m, head_loss: 0.1 m, water_depth: 0.6050 m, inflows: *fast}, omits: so fast an inflow}

  backed_depth:
    about: depth in a part-full inflow pipe that the chamber holds back, above its own invert; a method may override it
    display: y_bi
    use: sections.subcritical_depth
    quiet: true
    with:
      {section: inflows.section, width: inflows.width, height: inflows.diameter, barrels: inflows.barrels, Q: inflows.flow,
      E: backed_energy - inflows.drop}
    cite: This project's rule
    examples:
      - {given: {backed_energy: 0.4 m, inflows: [{diameter: 300 mm, flow: 60 L/s, drop: 0.1 m}]}, expect: [0.255364 m]}

  inflow_section_area:
    about: full area of the inflow's section, with all its barrels
    display: A_fi
    use: sections.A_full
    quiet: true
    with: {section: inflows.section, width: inflows.width, height: inflows.diameter, barrels: inflows.barrels}
    cite: Geometry
    examples:
      - {given: {inflows: [{section: box, width: 900 mm, height: 600 mm, barrels: 2}]}, expect: [1.08000 m^2]}

  full_velocity:
    about: full-bore velocity of the inflow
    unit: m/s
    display: V_fi
    cases:
      - {when: inflows.section == circular and inflows.barrels == 1, expr: inflows.flow/(pi*inflows.diameter^2/4)}
      - {expr: inflows.flow/inflow_section_area}
    cite: Continuity
    examples:
      - given: {inflows: [{diameter: 300 mm, flow: 60 L/s}, {diameter: 300 mm, barrels: 2, flow: 60 L/s}]}
        expect: [0.848826 m/s, 0.424413 m/s]

  full_energy:
    about: energy level of the inflow pipe when just full; above the outlet invert
    unit: m
    display: E_ji
    expr: inflows.drop + inflows.diameter + full_velocity^2/(2*g)
    cite: Definition
    examples:
      - {given: {inflows: [{diameter: 300 mm, flow: 60 L/s, drop: 0.1 m}]}, expect: [0.436723 m]}

  free_depth:
    about: depth in the inflow pipe where it discharges freely, above its own invert
    unit: m
    display: y_fi
    cases:
      - {when: given(inflows.depth), expr: inflows.depth, about: as given}
      - {expr: inflow_critical_depth, about: critical depth}
    cite: This project's rule
    examples:
      - given: {inflows: [{diameter: 300 mm, flow: 60 L/s, depth: 150 mm}, {diameter: 300 mm, flow: 60 L/s}]}
        expect: [0.150000 m, 0.190447 m]

  free_area:
    about: flow area in the inflow pipe where it discharges freely
    display: A_yi
    use: sections.A
    quiet: true
    with: {section: inflows.section, width: inflows.width, height: inflows.diameter, barrels: inflows.barrels, y: free_depth}
    cite: Geometry
    examples:
      - {given: {inflows: [{diameter: 300 mm, flow: 60 L/s, depth: 150 mm}]}, expect: [0.0353429 m^2]}

  free_energy:
    about: energy level in the inflow pipe where it discharges freely, above the outlet invert
    unit: m
    display: E_fi
    expr: inflows.drop + free_depth + (inflows.flow/free_area)^2/(2*g)
    cite: Definition
    examples:
      - {given: {inflows: [{diameter: 300 mm, flow: 60 L/s, depth: 150 mm, drop: 1.5 m}]}, expect: [1.79689 m]}

  critical_energy:
    about: energy head of the inflow pipe at critical depth, above its own invert
    display: E_ci
    use: sections.least_energy
    quiet: true
    with: {section: inflows.section, width: inflows.width, height: inflows.diameter, barrels: inflows.barrels, Q: inflows.flow}
    cite: Derived from a Froude number of 1
    examples:
      - {given: {inflows: [{diameter: 300 mm, flow: 60 L/s}]}, expect: [0.272362 m]}

  holding_energy:
    about: least energy level at which the chamber holds the flow back in the inflow pipe, above the outlet invert
    unit: m
    display: E_hi
    cases:
      - {when: free_depth < inflow_critical_depth, expr: inflows.drop + critical_energy, about: a jump may form in the pipe}
      - {expr: free_energy}
    cite: This project's rule
    examples:
      - given:
          inflows: [{diameter: 300 mm, flow: 60 L/s, depth: 100 mm, drop: 1 m}, {diameter: 300 mm, flow: 60 L/s, depth: 250 mm}]
        expect: [1.27236 m, 0.296315 m]

  inflow_state:
    about: how the inflow pipe meets the water in the chamber
    choices: [dry, plunging, submerged, backed_up, free]
    display: state_i
    cases:
      - {when: inflows.flow == 0, expr: dry}
      - {when: inflows.drop >= chamber_energy, expr: plunging}
      - {when: water_depth >= inflows.drop + inflows.diameter or backed_energy >= full_energy, expr: submerged}
      - {when: backed_energy >= holding_energy, expr: backed_up}
      - {expr: free, about: the chamber is too low to hold the flow back}
    cite: This project's rule
    notes:
      - when: (inflow_state == plunging or inflow_state == free) and not given(inflows.depth)
        text: >-
          A pipe that discharges freely is taken to be at critical depth. A steep one runs shallower, with a higher
          energy level: give its depth.
      - when: inflow_state == backed_up and backed_energy < free_energy
        text: >-
          A steep inflow pipe arrives with more energy than the chamber holds, so it must jump, in the pipe or in the
          chamber. The deeper water, after the jump, is given.
      - when: inflow_state == submerged and backed_energy < full_energy
        text: The water covers the soffit of an inflow pipe, so its HGL is taken as no lower than that soffit.
    examples:
      - given: &five
          K: 0.5
          outlet_diameter: 450 mm
          water_depth: 0.8 m
          outlet_invert: 10 m
          inflows:
            - {diameter: 300 mm, flow: 0 L/s, drop: 1 m}
            - {diameter: 300 mm, flow: 60 L/s, drop: 1.5 m, depth: 150 mm}
            - {diameter: 300 mm, flow: 60 L/s}
            - {diameter: 300 mm, flow: 20 L/s, drop: 0.65 m}
            - {diameter: 300 mm, flow: 60 L/s, drop: 0.8 m, depth: 150 mm}
        expect: [dry, plunging, submerged, backed_up, free]
        omits: discharges freely
      - given: {chamber_energy: 0.8 m, inflows: [{diameter: 300 mm, flow: 60 L/s, drop: 0.8 m}]}
        expect: [plunging]
        says: discharges freely
      - about: a fast pipe under water is not free, however small the loss
        given: &drowned {K: 0.5, outlet_diameter: 600 mm, water_depth: 0.7 m, inflows: *fast}
        expect: [submerged]
        says: no lower than that soffit
      - given: &steep
          {backed_energy: 0.3 m, chamber_energy: 0.3 m, water_depth: 0.2 m, inflows: [{diameter: 300 mm, flow: 60 L/s, depth: 100 mm}]}
        expect: [backed_up]
        says: must jump

  inflow_EGL:
    about: energy level just inside the inflow pipe
    unit: m
    display: EGL_i
    level: true
    cases:
      - {when: inflow_state == submerged, expr: "datum + max(backed_energy, full_energy)"}
      - {when: inflow_state == backed_up, expr: datum + backed_energy}
      - {when: inflow_state == dry, expr: "datum + max(chamber_energy, inflows.drop)", about: still water or none}
      - {expr: datum + free_energy, about: the pipe sets its own level}
    cite: This project's rule
    examples:
      - about: the outlet's velocity head is 80.599 mm
        given: *five
        expect: [11.0000 m, 11.7969 m, 10.9209 m, 10.9209 m, 11.0969 m]
      - {given: *drowned, expect: [0.769851 m]}

  inflow_HGL:
    about: water level just inside the inflow pipe; its pressure level if it is full
    unit: m
    display: HGL_i
    level: true
    cases:
      - {when: inflow_state == submerged, expr: inflow_EGL - full_velocity^2/(2*g)}
      - {when: inflow_state == backed_up, expr: datum + inflows.drop + backed_depth}
      - {when: inflow_state == dry, expr: inflow_EGL, about: still water or none}
      - {expr: datum + inflows.drop + free_depth, about: the pipe sets its own level}
    cite: This project's rule
    examples:
      - {given: *five, expect: [11.0000 m, 11.6500 m, 10.8842 m, 10.9163 m, 10.9500 m]}
      - {given: *drowned, expect: [0.225000 m]}
      - {given: *steep, expect: [0.255364 m]}
