format: 1
namespace: hec22
methods:
  hec22:
    about: FHWA access-hole method, for any number of inflow pipes or none and a surface inflow, at any depth
    overrides: [chamber_energy, K_head, K_mouth, backed_energy, backed_depth, pipes_covered, floors_covered]
    applies:
      - when: surface_flow == 0 or given(surface_drop)
        otherwise: it needs the height of the surface inlet; give surface_drop
    symbols:
      outlet_state:
        about: state of the outlet pipe, judged from its water level
        choices: [full, subcritical, supercritical]
        cases:
          - {when: water_depth >= outlet_diameter, expr: full}
          - {when: outlet_critical_depth < water_depth < outlet_diameter, expr: subcritical}
          - {expr: supercritical}
        cite: Table 9.7
        examples:
          - {given: {water_depth: 300 mm, outlet_diameter: 300 mm, outflow: 60 L/s}, expect: full}
          - {given: {water_depth: 191 mm, outlet_diameter: 300 mm, outflow: 60 L/s}, expect: subcritical}
          - {given: {water_depth: 190 mm, outlet_diameter: 300 mm, outflow: 60 L/s}, expect: supercritical}

      E_i:
        about: energy head in the outlet pipe, above its invert
        unit: m
        expr: outlet_energy
        cite: Eq. 9.11
        notes:
          - when: not given(outlet_water_depth)
            text: >-
              HEC-22 starts from the energy head in the outlet pipe. The water depth is taken as that pipe's hydraulic
              grade line, which is this project's choice.
        examples:
          - about: the depth is above the invert, not the soffit
            given: {water_depth: 1.2 m, outlet_diameter: 300 mm, outflow: 90 L/s}
            expect: 1.28263 m

      K:
        about: loss coefficient of each inflow pipe, on the outlet velocity head
        display: K_L
        use: hec22.K
        with: &structure
          D_o: outlet_diameter
          A: outlet_full_area
          V_o: outlet_velocity
          E_i: E_i
          outflow: outlet_state
          benching: benching
          Q_s: surface_flow
          z_s: surface_drop
          inflows: {Q: inflows.flow, theta: "180[deg] - turn", z: inflows.drop, V: inflow_velocity}
        cite: Section 9.1.6.7
        examples:
          - about: no deflection is 180 deg in the source
            given: {benching: flat, water_depth: 1.2 m, outlet_diameter: 300 mm, inflows: [{diameter: 300 mm, flow: 90 L/s}]}
            expect: [0.600000]
          - given:
              benching: flat
              water_depth: 1.2 m
              outlet_diameter: 300 mm
              inflows: [{diameter: 300 mm, flow: 90 L/s, deflection: 90 deg}]
            expect: [1.22640]
          - about: a half bench, partly submerged, so that the datum of the depth and the floor both count
            given:
              benching: half
              water_depth: 0.45 m
              outlet_diameter: 300 mm
              inflows: [{diameter: 300 mm, flow: 90 L/s, deflection: -30 deg}]
            expect: [0.751525]
          - about: pipes on opposite sides do not cancel, and each exit loss is on its own pipe's velocity
            given:
              benching: full
              water_depth: 0.8 m
              outlet_diameter: 450 mm
              inflows:
                - {diameter: 300 mm, flow: 60 L/s, deflection: 60 deg}
                - {diameter: 225 mm, flow: 60 L/s, deflection: -60 deg}
            expect: [1.04778, 2.14153]
          - about: part-full pipes, one plunging, with a dry pipe and a surface inflow
            given:
              benching: improved
              water_depth: 0.35 m
              outlet_diameter: 450 mm
              surface_flow: 12 L/s
              surface_drop: 2.4 m
              inflows:
                - {diameter: 375 mm, flow: 80 L/s, deflection: 40 deg, drop: 0.075 m}
                - {diameter: 225 mm, flow: 25 L/s, deflection: -75 deg, drop: 0.9 m}
                - {diameter: 225 mm, flow: 0 L/s, deflection: 90 deg}
            expect: [0.790713, 0.353473, 0.353473]
          - about: a supercritical outflow, under weir control
            given:
              benching: flat
              water_depth: 0.22 m
              outlet_diameter: 450 mm
              inflows: [{diameter: 450 mm, flow: 120 L/s, deflection: 45 deg}]
            expect: [0.741577]
            omits: A small loss
          - about: a pipe plunges into a fast outflow, whose energy head of 0.71 m is above the 0.43 m of weir control
            given:
              benching: flat
              water_depth: 0.15 m
              outlet_diameter: 450 mm
              inflows: [{diameter: 450 mm, flow: 154 L/s, deflection: 90 deg, drop: 1.5 m}]
            expect: [0.00000]
            says: A small loss
          - {given: {surface_flow: 12 L/s}, outcome: not_applicable, says: give surface_drop}

      pipes_covered:
        about: the method takes only the area and the height of a pipe
        choices: [any]
        expr: any
        cite: Eq. 9.16
        notes:
          - >-
            HEC-22 writes its method for a circular pipe. Taking the height of another section for the diameter, and the
            area of all barrels together, is this project's choice.
        examples:
          - {given: {}, expect: any, says: this project's choice}

      floors_covered:
        about: the method has a coefficient for a depressed floor
        choices: [any]
        expr: any
        cite: Table 9.5
        examples:
          - {given: {}, expect: any}

      chamber_energy:
        about: energy level in the chamber, above the outlet invert
        display: E_a
        use: hec22.E_a
        with: *structure
        cite: Eq. 9.28
        examples:
          - given:
              benching: flat
              rim: 349.31 ft
              outlet_diameter: 2 ft
              outlet_invert: 344.07 ft
              outlet_EGL: 345.73 ft
              surface_flow: 1.65 cfs
              inflows: [{diameter: 18 in, flow: 5.1 cfs, invert: 344.23 ft, deflection: 90 deg}]
            expect: 1.74 ft
            cite: Example 9.2, structure 42

      K_head:
        about: loss coefficient of a head manhole, on the outlet velocity head
        unit: "1"
        display: K_h
        expr: (chamber_energy - E_i)/velocity_head
        cite: Derived from Eq. 9.28
        notes:
          - when: outlet_state == supercritical and K_head == 0
            text: With a supercritical outflow the method takes no loss here, and the level is the outlet's own energy level.
        examples:
          - about: the entrance loses 0.2 velocity heads, and the fall adds 3.85 times as much
            given: {benching: flat, water_depth: 0.6 m, outlet_diameter: 300 mm, surface_flow: 60 L/s, surface_drop: 1.8 m, inflows: []}
            expect: 0.970622
          - given: {benching: flat, water_depth: 0.45 ft, outlet_diameter: 1.5 ft, surface_flow: 3.3 cfs, surface_drop: 4.5 ft, inflows: []}
            expect: 0.00000
            says: takes no loss

      K_exit:
        about: exit loss coefficient of a pipe that enters the chamber
        display: K_o
        use: hec22.K_o
        cite: Eq. 9.31
        domain: K_exit >= 0
        examples:
          - {given: {}, expect: 0.400000}

      K_mouth:
        about: exit loss coefficient of each inflow pipe, on its own velocity head
        unit: "1"
        display: K_m
        cases:
          - {when: chamber_energy > inflows.drop, expr: K_exit, about: not plunging}
          - {expr: 0, about: plunging, cite: "Example 9.2, pipe 42-43"}
        cite: Eq. 9.31
        examples:
          - given: {chamber_energy: 0.8 m, inflows: [{drop: 0.799 m}, {drop: 0.8 m}]}
            expect: [0.400000, 0.00000]

      mouth_depth:
        about: depth at the mouth of the inflow pipe, below the energy level in the chamber but not below critical depth or its given depth
        unit: m
        display: d_fi
        expr: min(max(chamber_energy - inflows.drop, inflow_critical_depth, free_depth), inflows.diameter)
        cite: Table 9.6
        examples:
          - given: &face {chamber_energy: 1.78 ft, inflows: &pipe [{diameter: 18 in, flow: 3.3 cfs, drop: 0.6 ft}]}
            expect: [1.18 ft]
            cite: Example 9.2, pipe 40-41
          - given: {chamber_energy: 0.8 m, inflows: [{diameter: 0.3 m, flow: 60 L/s}, {diameter: 0.3 m, flow: 60 L/s, drop: 0.7 m}]}
            expect: [0.300000 m, 0.190447 m]

      mouth_area:
        about: flow area at the mouth of the inflow pipe
        display: A_mi
        use: sections.A
        quiet: true
        with: {section: inflows.section, width: inflows.width, height: inflows.diameter, barrels: inflows.barrels, y: mouth_depth}
        cite: Table 9.6
        examples:
          - {given: *face, expect: [1.49 ft^2], cite: "Example 9.2, pipe 40-41"}

      mouth_velocity:
        about: velocity at the mouth of the inflow pipe
        unit: m/s
        display: V_mi
        cases:
          - {when: chamber_energy >= inflows.drop + inflows.diameter, expr: full_velocity, about: case A}
          - {expr: inflows.flow/mouth_area}
        cite: Table 9.6
        examples:
          - {given: *face, expect: [2.21 ft/s], cite: "Example 9.2, pipe 40-41"}
          - {given: {chamber_energy: 0.8 m, inflows: [{diameter: 0.3 m, flow: 60 L/s}]}, expect: [0.848826 m/s]}

      mouth_loss:
        about: exit loss of the inflow pipe
        display: H_oi
        use: hec22.H_mouth
        with: {V_mouth: mouth_velocity}
        cite: Eq. 9.31
        examples:
          - {given: *face, expect: [0.03 ft], cite: "Example 9.2, pipe 40-41"}

      backed_energy:
        about: energy level in the inflow pipe, above the outlet invert; where the chamber controls it
        unit: m
        display: E_bi
        expr: chamber_energy + mouth_loss
        cite: Eq. 9.30
        notes:
          - when: abs(backed_energy - E_i - head_loss) > 1[mm]
            text: >-
              The levels in a part-full inflow pipe are worked from the energy level in the chamber, as in Example 9.2.
              Its K and head loss are worked from the outlet's water level, and may be higher than those levels show.
        examples:
          - {given: *face, expect: [1.81 ft], cite: "Example 9.2, pipe 40-41"}
          - about: a straight run loses 0.6 velocity heads
            given: {benching: flat, water_depth: 1.2 m, outlet_diameter: 300 mm, inflows: [{diameter: 300 mm, flow: 90 L/s}]}
            expect: [1.33220 m]
            omits: may be higher
          - about: a chamber over the soffit fills the inflow, though the outlet runs part full
            given: {chamber_energy: 0.877 m, E_i: 0.6 m, head_loss: 0.35 m, inflows: [{diameter: 600 mm, flow: 400 L/s}]}
            expect: [0.917803 m]
            says: may be higher

      backed_depth:
        about: depth in a part-full inflow pipe that the chamber holds back, above its own invert
        unit: m
        display: y_bi
        expr: backed_energy - inflows.drop - mouth_velocity^2/(2*g)
        cite: Section 9.4, step 5
        examples:
          - about: its normal depth does not count once the chamber drowns it; 355.80 less 354.67 ft
            given: {chamber_energy: 1.78 ft, inflows: [{diameter: 18 in, flow: 3.3 cfs, drop: 0.6 ft, depth: 0.45 ft}]}
            expect: [1.13 ft]
            cite: Example 9.2, pipe 40-41
          - {given: {backed_energy: 0.9 m, mouth_velocity: 2 m/s, inflows: [{diameter: 900 mm, drop: 0.1 m}]}, expect: [0.596126 m]}

  hec22_approximate:
    about: FHWA first estimate from the angle alone, for one inflow pipe deflected by up to 90 deg
    applies:
      - when: count(inflows) == 1
        otherwise: it covers one inflow pipe only
      - when: inflows.flow > 0
        otherwise: it gives the loss from an inflow pipe, and none carries a flow
      - when: inflows.drop <= water_depth
        otherwise: it has no term for a plunging flow, and the inflow enters above the water
    symbols:
      structure:
        about: kind of structure; one that takes flow from the surface is an inlet
        choices: [inlet, access_hole]
        cases:
          - {when: surface_flow > 0, expr: inlet}
          - {expr: access_hole}
        cite: Example 9.2, step 3
        examples:
          - {given: {surface_flow: 0.1 L/s}, expect: inlet}
          - {given: {surface_flow: 0 L/s}, expect: access_hole}

      K:
        about: loss coefficient, on the outlet velocity head
        use: hec22.K_ah
        with: {structure: structure, theta: "180[deg] - turn"}
        cite: Table 9.4
        notes:
          - when: abs(inflows.diameter - outlet_diameter) > 0.1*outlet_diameter
            weight: caution
            text: The pipe changes size here. The approximate method takes no account of that, so its loss may be far too low.
        examples:
          - {given: {outlet_diameter: 300 mm, inflows: [{diameter: 270 mm, flow: 90 L/s}]}, omits: changes size}
          - {given: {outlet_diameter: 300 mm, inflows: [{diameter: 269.9 mm, flow: 90 L/s}]}, says: changes size}
          - {about: no deflection is 180 deg in the source, given: {inflows: [{diameter: 300 mm, flow: 90 L/s}]}, expect: [0.150000]}
          - {given: {inflows: [{diameter: 300 mm, flow: 90 L/s, deflection: -60 deg}]}, expect: [0.850000]}
          - {given: {surface_flow: 12 L/s, inflows: [{diameter: 300 mm, flow: 90 L/s, deflection: 90 deg}]}, expect: [1.50000]}
          - {given: {inflows: [{diameter: 300 mm, flow: 90 L/s, deflection: 90.1 deg}]}, outcome: out_of_range}
          - {given: {inflows: [{flow: 60 L/s}, {flow: 30 L/s}]}, outcome: not_applicable}
          - {given: {inflows: [{flow: 0 L/s}]}, outcome: not_applicable}
          - {given: {water_depth: 0.5 m, inflows: [{drop: 0.501 m}]}, outcome: not_applicable}
