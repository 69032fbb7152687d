format: 1
namespace: manhole
about: >-
  One description of a manhole, which each method maps to the symbols of its own source. It holds geometry, continuity,
  the velocities that follow from them, and the levels that follow from a method's loss. It has no loss coefficient of
  its own.
conventions:
  angle: deflection in plan, 0 deg straight through; positive where the flow turns to its right, seen from above
  depth: above the outlet invert; a level is above the datum of the drawing
  velocity: K is on the outlet velocity head
sketch:
  angle: inflows.deflection
  measured: from straight through
  velocity: outlet
  heights:
    inflows.drop: [outlet invert, inflow invert]
    inflows.depth: [inflow invert, inflow water]
    surface_drop: [outlet invert, rim]
    water_depth: [outlet invert, water]
symbols:
  shape:
    about: shape of the chamber in plan
    choices: [circular, rectangular]
    headings: [chamber shape, manhole shape, MH shape]
    default: circular
  diameter:
    about: inside diameter of the chamber, or the longer side of a rectangular one
    unit: m
    headings: [chamber diameter, chamber dia, manhole diameter, manhole dia, MH diameter, MH dia]
    display: D_m
    domain:
      - {when: diameter > 0, about: a chamber has a width}
    plausible:
      - {when: "200[mm] <= diameter <= 10[m]", about: few chambers are this size. Check the unit of its diameter}
    examples:
      - {given: {diameter: 10 m}, omits: Check the unit}
      - {given: {diameter: 10.001 m}, says: Check the unit}
  benching:
    about: floor of the chamber; half and full are benched to half and all of the pipe's height
    choices: [flat, depressed, half, full, improved]
    headings: [bench, floor]
  water_depth:
    about: depth of water in the chamber, above the outlet invert
    unit: m
    display: h
    domain:
      - {when: water_depth > 0, about: water leaves only when it stands above the outlet invert}
    instead: {when: given(outlet_HGL) or given(outlet_EGL) or given(outlet_slope), expr: outlet_water_depth}
    plausible:
      - {when: "water_depth <= 30[m]", about: the water is over 30 m deep. Check the unit of its depth and its datum}
      - when: water_depth <= rim - outlet_invert or given(outlet_water_depth)
        about: the water stands above the rim, so either the manhole floods or a level was given for a depth
    examples:
      - {given: {outlet_HGL: 11.209 m, outlet_invert: 10 m}, expect: 1.20900 m}
      - {given: {outlet_HGL: 9.9 m, outlet_invert: 10 m}, outcome: impossible}
      - {given: {water_depth: 11.209 m, outlet_invert: 10 m, rim: 12.4 m}, says: a level was given for a depth}
      - {given: {water_depth: 30 m}, omits: Check the unit}
      - {given: {water_depth: 30.001 m}, says: Check the unit}
  outlet_diameter:
    about: inside diameter of the outlet pipe, or its height if it is not circular
    unit: m
    instead: {when: given(outlet_height), expr: outlet_height}
    plausible:
      - when: 50[mm] <= outlet_diameter <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    headings: [outlet dia, outlet size, outgoing diameter, outgoing dia, dia out]
    display: D_o
    domain:
      - {when: outlet_diameter > 0, about: a pipe has a bore}
      - when: outlet_diameter <= diameter or outlet_section != circular
        about: a pipe cannot be wider than the chamber that it leaves
  outlet_section:
    about: shape of the outlet pipe
    choices: &sections [circular, box, ellipse, egg, arch]
    choices_of: sections.section
    display: section_o
    headings: [outlet shape, outgoing section, outgoing shape]
    default: circular
    quiet: true
    domain:
      - when: outlet_section == circular or (given(outlet_width) and given(outlet_height))
        about: &sized a pipe that is not circular needs a width and a height, in place of a diameter
    examples:
      - {given: {outlet_section: box, outlet_width: 1 m, outlet_height: 0.6 m}, outcome: ok}
      - {given: {outlet_section: box, outlet_diameter: 0.6 m}, outcome: impossible}
  outlet_width:
    about: inside width of one barrel of an outlet pipe that is not circular
    unit: m
    display: B_o
    headings: [outlet span, outgoing width]
    domain:
      - {when: outlet_width > 0, about: a pipe has a bore}
      - when: outlet_section != circular
        about: &shaped a width and a height go with a section, such as box. A circular pipe has a diameter
      - {when: outlet_width <= diameter, about: a pipe cannot be wider than the chamber that it leaves}
    plausible:
      - {when: "outlet_width >= 50[mm]", about: "few pipes are this size, so its unit may be wrong"}
    examples:
      - {given: {outlet_section: box, outlet_width: 1.2 m, outlet_height: 1.5 m, diameter: 1.2 m}, outcome: ok}
      - {given: {outlet_section: box, outlet_width: 1.201 m, outlet_height: 1 m, diameter: 1.2 m}, outcome: impossible}
      - {given: {outlet_width: 1 m, outlet_height: 1 m}, outcome: impossible}
  outlet_height:
    about: inside height of an outlet pipe that is not circular
    unit: m
    display: H_po
    headings: [outlet rise, outgoing height]
    domain:
      - {when: outlet_section != circular, about: *shaped}
      - {when: outlet_height == outlet_diameter, about: &twice "give a diameter or a height, and not both"}
    examples:
      - {given: {outlet_section: box, outlet_width: 1 m, outlet_height: 1 m, outlet_diameter: 0.9 m}, outcome: impossible}
  outlet_barrels:
    about: number of like outlet pipes side by side
    unit: "1"
    display: N_o
    headings: [outgoing barrels]
    default: 1
    quiet: true
    domain:
      - {when: outlet_barrels >= 1 and outlet_barrels == floor(outlet_barrels), about: &whole barrels are counted in whole numbers from 1}
    plausible:
      - when: outlet_barrels*outlet_span <= diameter or outlet_barrels == 1
        about: &crowded the barrels side by side are wider than the chamber. Check their number and its size
    examples:
      - {given: {outlet_barrels: 2, outlet_diameter: 0.6 m, diameter: 1.2 m}, omits: side by side}
      - {given: {outlet_barrels: 2, outlet_diameter: 0.601 m, diameter: 1.2 m}, says: side by side}
      - {given: {outlet_barrels: 1.5}, outcome: impossible}
      - {given: {outlet_barrels: 0}, outcome: impossible}
  outlet_invert:
    about: level of the outlet invert
    unit: m
    display: Z_o
    level: true
    headings:
      [outlet IL, outlet inv, outlet invert level, outlet invert elevation,
      outgoing IL, outgoing invert, invert out, inv out, IL out]
  outlet_HGL:
    about: hydraulic grade line just inside the outlet pipe, taken as the water level
    unit: m
    display: HGL_o
    level: true
    headings: [water level, HGL, water surface elevation]
    domain:
      - when: outlet_HGL > outlet_invert
        about: water leaves only when it stands above the outlet invert. Check that both levels have one datum
      - when: abs(outlet_HGL - outlet_invert - water_depth) <= 5[mm]
        about: the water level and the water depth disagree; give one of them
    examples:
      - {given: {outlet_HGL: 11.205 m, outlet_invert: 10 m, water_depth: 1.2000001 m}, outcome: ok}
      - {given: {outlet_HGL: 11.20501 m, outlet_invert: 10 m, water_depth: 1.2 m}, outcome: impossible}
  outlet_EGL:
    about: level of the energy grade line just inside the outlet pipe
    unit: m
    display: EGL_o
    level: true
    headings: [outlet energy level, outgoing EGL]
    domain:
      - when: outlet_EGL > outlet_invert
        about: the energy level of a flowing pipe lies above its invert. Check that both levels have one datum
      - when: abs(outlet_EGL - outlet_invert - water_depth - velocity_head) <= max(5[mm], 0.15*velocity_head)
        about: the energy level is not the water level plus the velocity head; give one of them
    examples:
      - about: HEC-22 rounds the depth in this steep pipe, which moves its velocity head by 9%
        given: {outlet_EGL: 355.85 ft, outlet_HGL: 354.63 ft, outlet_invert: 354.07 ft, outlet_diameter: 18 in, outflow: 5.1 cfs}
        outcome: ok
      - {given: {outlet_EGL: 2.0049 m, outlet_invert: 1 m, water_depth: 0.99 m, velocity_head: 0.01 m}, outcome: ok}
      - {given: {outlet_EGL: 2.0051 m, outlet_invert: 1 m, water_depth: 0.99 m, velocity_head: 0.01 m}, outcome: impossible}
      - {given: {outlet_EGL: 2.2299 m, outlet_invert: 1 m, water_depth: 1 m, velocity_head: 0.2 m}, outcome: ok}
      - {given: {outlet_EGL: 2.2301 m, outlet_invert: 1 m, water_depth: 1 m, velocity_head: 0.2 m}, outcome: impossible}
  outlet_slope:
    about: slope of an outlet pipe that runs free
    unit: "1"
    display: S_o
    headings: [outlet gradient, outlet grade, outgoing slope, outgoing gradient]
    domain:
      - when: outlet_slope > 0 or given(outlet_HGL) or given(outlet_EGL)
        about: a pipe that is flat, or that rises along the flow, has no uniform flow. Give the outlet's invert and HGL
    examples:
      - {given: {outlet_slope: 0}, outcome: impossible}
      - {given: {outlet_slope: 0, outlet_HGL: 11 m}, outcome: ok}
  outlet_n:
    about: Manning's roughness coefficient of an outlet pipe that runs free
    unit: "1"
    display: n_o
    headings: [outlet Manning, outlet Manning's n, Manning's n, Manning n]
  outlet_k_s:
    about: equivalent sand roughness of an outlet pipe that runs free, in place of Manning's coefficient
    unit: mm
    display: k_s
    headings: [outlet ks]
    domain:
      - {when: not given(outlet_n), about: "give the outlet one roughness, n or k_s"}
    examples:
      - {given: {outlet_k_s: 1.5 mm, outlet_n: 0.013}, outcome: impossible}
  rim:
    about: level of the rim or cover
    unit: m
    display: Z_r
    level: true
    headings: [cover level, CL, rim level, rim elevation, lid level]
    domain:
      - {when: rim > outlet_invert, about: &below the rim lies above every invert. Check that the levels have one datum}
      - {when: rim > inflows.invert, about: *below}
      - {when: rim > outlet_invert + inflows.drop, about: *below}
    plausible:
      - {when: rim >= outlet_invert + outlet_diameter, about: the rim is below the soffit of the outlet. Check the levels}
      - when: rim >= outlet_invert + inflows.drop + inflows.diameter
        about: the rim is below the soffit of an inflow pipe. Check the levels
      - {when: "rim - outlet_invert <= 30[m]", about: the manhole is over 30 m deep. Check that the levels have one datum}
    examples:
      - {given: {rim: 10 m, outlet_invert: 10 m}, outcome: impossible}
      - {given: {rim: 11 m, outlet_invert: 10 m, inflows: [{invert: 11 m}]}, outcome: impossible}
      - {given: {rim: 11 m, outlet_invert: 10 m, inflows: [{drop: 1 m}]}, outcome: impossible}
      - {given: {rim: 11 m, outlet_invert: 10 m, outlet_diameter: 1.001 m}, says: below the soffit}
      - {given: {rim: 11 m, outlet_invert: 10 m, outlet_diameter: 1 m, inflows: [{drop: 0.7 m, diameter: 0.3 m}]}, omits: below the soffit}
      - {given: {rim: 11 m, outlet_invert: 10 m, outlet_diameter: 1 m, inflows: [{drop: 0.701 m, diameter: 0.3 m}]}, says: below the soffit}
      - {given: {rim: 40 m, outlet_invert: 10 m}, omits: over 30 m}
      - {given: {rim: 40.001 m, outlet_invert: 10 m}, says: over 30 m}
  surface_flow:
    about: flow that enters from the surface
    unit: m^3/s
    headings: [surface inflow, gully flow]
    display: Q_s
    default: 0 m^3/s
    domain:
      - {when: surface_flow >= 0, about: all the flow leaves by the outlet and none at the surface. Give 0 or more}
  surface_drop:
    about: height of the surface inlet, above the outlet invert
    unit: m
    plausible:
      - {when: "surface_drop <= 30[m]", about: "the surface inlet is over 30 m up, so it may be a level or in the wrong unit"}
    display: z_s
    instead: {when: given(rim) and given(outlet_invert), expr: rim - outlet_invert}
    domain:
      - {when: surface_drop > 0, about: the surface lies above the outlet invert}
      - {when: "surface_drop <= rim - outlet_invert + 5[mm]", about: the surface inlet is above the rim; give one of them}
    examples:
      - {given: {surface_drop: 2.0049 m, rim: 12 m, outlet_invert: 10 m}, outcome: ok}
      - {given: {surface_drop: 2.0051 m, rim: 12 m, outlet_invert: 10 m}, outcome: impossible}
  stated_K:
    about: the engineer's or the agency's own loss coefficient, on the outlet velocity head
    unit: "1"
    display: K_s
    headings: [K, K value, loss coefficient]
    domain:
      - {when: stated_K >= 0, about: a manhole does not add energy to the flow}
    plausible:
      - {when: stated_K <= 10, about: few manholes lose over ten velocity heads. Check its decimal point}
    examples:
      - {given: {stated_K: 0}, outcome: ok}
      - {given: {stated_K: -0.001}, outcome: impossible}
      - {given: {stated_K: 10}, omits: decimal point}
      - {given: {stated_K: 10.001}, says: decimal point}
  inflows:
    about: pipes that enter the chamber
    headings: [inlet, incoming, in]
    fields:
      diameter:
        about: inside diameter of the inflow pipe, or its height if it is not circular
        unit: m
        instead: {when: given(inflows.height), expr: inflows.height}
        plausible:
          - when: 50[mm] <= inflows.diameter <= 7[m]
            about: few pipes are this size, so its unit may be wrong
        headings: [dia, size]
        display: D_i
        domain:
          - {when: inflows.diameter > 0, about: a pipe has a bore}
          - when: inflows.diameter <= diameter or inflows.section != circular
            about: a pipe cannot be wider than the chamber that it enters
      flow:
        about: flow in the inflow pipe
        unit: m^3/s
        headings: [Q, discharge]
        display: Q_i
        domain:
          - {when: inflows.flow >= 0, about: a pipe that carries water away is not an inflow}
      deflection:
        about: turn in plan from the inflow pipe to the outlet, 0 deg straight through, signed by side
        unit: deg
        plausible:
          - when: abs(inflows.deflection) <= 150[deg]
            about: this pipe turns the flow back on itself. Here 0 deg is straight through, though HEC-22 calls that 180 deg
        headings:
          - deflection angle
          - turn
          - change of direction
          - {name: bend, warning: &turned It is taken as the turn from straight through. Check that 180 deg does not mean straight.}
          - {name: angle, warning: *turned}
        display: delta_i
        default: 0 deg
        domain:
          - when: -180[deg] <= inflows.deflection <= 180[deg]
            about: half a turn points straight back; give a pipe on the other side the other sign
      drop:
        about: height of the inflow invert, above the outlet invert
        unit: m
        plausible:
          - {when: "inflows.drop <= 30[m]", about: "the drop is over 30 m, so it may be a level or in the wrong unit"}
        headings: [drop height, backdrop]
        display: z_i
        instead: {when: given(inflows.invert), expr: "max(inflows.invert - outlet_invert, 0)"}
        default: 0 m
        domain:
          - when: inflows.drop >= 0
            about: the outlet invert is taken as the floor of the chamber, and no pipe enters below the floor
      invert:
        about: level of the inflow invert
        unit: m
        display: Z_i
        level: true
        headings: [IL, inv, invert level, invert elevation]
        domain:
          - when: abs(max(inflows.invert - outlet_invert, 0) - inflows.drop) <= 5[mm]
            about: the invert levels and the drop disagree; give one of them
        plausible:
          - when: inflows.invert >= outlet_invert - 50[mm]
            about: the inflow invert lies over 50 mm below the outlet invert, so the two may be swapped. Its drop is taken as 0
      depth:
        about: depth of flow in the inflow pipe, above its own invert; optional
        unit: m
        display: d_i
        domain:
          - when: 0 <= inflows.depth <= inflows.diameter
            about: the water in a pipe lies between its invert and its soffit
          - {when: inflows.depth > 0 or inflows.flow == 0, about: a pipe that carries a flow is not dry}
      section:
        about: shape of the inflow pipe
        choices: *sections
        choices_of: sections.section
        display: section_i
        headings: [shape]
        default: circular
        quiet: true
        domain:
          - {when: inflows.section == circular or (given(inflows.width) and given(inflows.height)), about: *sized}
      width:
        about: inside width of one barrel of an inflow pipe that is not circular
        unit: m
        display: B_i
        headings: [span]
        domain:
          - {when: inflows.width > 0, about: a pipe has a bore}
          - {when: inflows.section != circular, about: *shaped}
          - {when: inflows.width <= diameter, about: a pipe cannot be wider than the chamber that it enters}
        plausible:
          - {when: "inflows.width >= 50[mm]", about: "few pipes are this size, so its unit may be wrong"}
      height:
        about: inside height of an inflow pipe that is not circular
        unit: m
        display: H_pi
        headings: [rise]
        domain:
          - {when: inflows.section != circular, about: *shaped}
          - {when: inflows.height == inflows.diameter, about: *twice}
      barrels:
        about: number of like pipes side by side, which share the flow
        unit: "1"
        display: N_i
        default: 1
        quiet: true
        domain:
          - {when: inflows.barrels >= 1 and inflows.barrels == floor(inflows.barrels), about: *whole}
        plausible:
          - {when: inflows.barrels*inflow_span <= diameter or inflows.barrels == 1, about: *crowded}
