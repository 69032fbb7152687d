format: 1
namespace: network_manhole
about: >-
  One manhole of a network: how its flows are made to balance before a method is applied, and the results that a design
  is checked on. Its loss and its level come from the method.
conventions:
  depth: a level is above the datum of the drawing
results: [EGL, head_loss, freeboard, rim, invert, surcharge, cover, flow]
symbols:
  x: {about: easting, unit: m, headings: [easting, east, x coordinate, x coord]}
  y: {about: northing, unit: m, headings: [northing, north, y coordinate, y coord]}
  model_head: {about: highest water level in the run of the model that the network was read from, unit: m, display: Z_m, level: true}
  model_flooding:
    about: volume that floods from the manhole in the run of the model that the network was read from
    unit: m^3
    display: V_m
    domain: model_flooding >= 0
  rim: {about: level of the rim or cover, unit: m, display: Z_r, level: true}
  invert: {about: level of the lowest invert, unit: m, display: Z_l, level: true}
  outlet_soffit: {about: level of the soffit of the outlet pipe, unit: m, display: Z_so, level: true}
  highest_soffit: {about: level of the highest soffit, unit: m, display: Z_sh, level: true}
  EGL: {about: energy level in the chamber; also a cautious estimate of its water level, unit: m, level: true}
  outlet_EGL: {about: energy level just inside the outlet pipe that sets the level, unit: m, display: EGL_o, level: true}
  inflows:
    about: pipes that enter the manhole
    fields:
      flow: {about: flow in the inflow pipe, unit: m^3/s, display: Q_i}
      EGL_downstream: {about: energy level at the mouth of the inflow pipe, unit: m, display: EGL_i, level: true}
  flow: {about: flow in the outlet pipe, unit: m^3/s, display: Q_o, shown: &flow {si: L/s, us: cfs}, domain: flow >= 0}
  piped_flow: {about: flow that arrives by pipe, unit: m^3/s, display: Q_p, domain: piped_flow >= 0}
  greatest_inflow: {about: greatest flow that arrives by one pipe or from the surface, unit: m^3/s, display: Q_g}
  leaving_flow:
    about: flow in all the outlets together
    unit: m^3/s
    display: Q_l
    plausible:
      - when: leaving_flow >= 0.8*greatest_inflow
        about: >-
          the flow that is given as leaving is over a fifth less than one that arrives, so the levels here and upstream may
          be far too low. Check the flows and their units
    examples:
      - {given: {leaving_flow: 80 L/s, greatest_inflow: 100 L/s}, omits: over a fifth}
      - {given: {leaving_flow: 79.99 L/s, greatest_inflow: 100 L/s}, says: over a fifth}
  surface_flow:
    about: flow that is given as entering from the surface
    unit: m^3/s
    display: Q_s
    shown: *flow
    domain: surface_flow >= 0
  benching:
    about: floor of a chamber for which none is given; a flat one is on the safe side of any bench
    choices: [flat, depressed, half, full, improved]
    expr: flat
    cite: &rule This project's rule
    examples:
      - {given: {}, expect: flat}
  chamber_size: {about: "inside diameter of the chamber as it was given, or its longer side", unit: m, display: D_g}
  widest_pipe:
    about: inside width of the widest pipe that meets the manhole
    unit: m
    display: B_w
    notes:
      - when: widest_pipe > chamber_size
        weight: caution
        text: >-
          A pipe is wider than this manhole, so the manhole's size is taken as unknown. That matters only to a method which
          uses the size of the chamber, and hec22 does not.
    examples:
      - {given: {widest_pipe: 450 mm, chamber_size: 450 mm}, omits: is wider}
      - {given: {widest_pipe: 451 mm, chamber_size: 450 mm}, says: is wider}
  usable_size:
    about: size of the chamber that a method is given
    unit: m
    display: D_m
    cases:
      - {when: widest_pipe <= chamber_size, expr: chamber_size}
      - {refuse: a pipe is wider than the chamber}
    cite: *rule
    examples:
      - {given: {widest_pipe: 450 mm, chamber_size: 450 mm}, expect: 0.450000 m}
      - {given: {widest_pipe: 451 mm, chamber_size: 450 mm}, outcome: out_of_range}

  share:
    about: share of each inflow that leaves by this outlet
    unit: "1"
    display: r
    cases:
      - {when: flow < piped_flow + surface_flow, expr: flow/(piped_flow + surface_flow)}
      - {expr: 1}
    cite: *rule
    notes:
      - when: share < 1
        text: >-
          The outlet's flow is less than the inflows together. For the loss in the chamber they are scaled down to it, and
          keep their shares. The level in each inflow pipe is then worked on that pipe's own flow.
    examples:
      - {given: {flow: 60 L/s, piped_flow: 70 L/s, surface_flow: 10 L/s}, expect: 0.750000, says: scaled down}
      - {given: {flow: 90 L/s, piped_flow: 70 L/s, surface_flow: 10 L/s}, expect: 1.00000, omits: scaled down}
  entering:
    about: flow that is taken to enter from the surface
    unit: m^3/s
    display: Q_e
    cases:
      - {when: flow > piped_flow + surface_flow, expr: flow - piped_flow}
      - {expr: share*surface_flow}
    cite: *rule
    notes:
      - when: flow > piped_flow + surface_flow
        text: The outlet's flow is more than the inflows together, so the rest is taken to enter from the surface.
    examples:
      - {given: {flow: 60 L/s, piped_flow: 70 L/s, surface_flow: 10 L/s}, expect: 7.50000 L/s, omits: the rest}
      - {given: {flow: 90 L/s, piped_flow: 70 L/s, surface_flow: 10 L/s}, expect: 20.0000 L/s, says: the rest}

  # A method's levels may change by a step where it passes from one regime to another.
  step_flow:
    about: share by which the flows at a manhole are raised and lowered, in the search for a step in its level
    unit: "1"
    display: r_s
    value: 0.02
    cite: *rule
    examples: [{given: {}, expect: 2.000%}]
  step_level:
    about: height by which the water downstream is raised and lowered, in the search for a step
    unit: m
    display: z_s
    value: 10 mm
    cite: *rule
    examples: [{given: {}, expect: 10.00 mm}]
  step_told:
    about: height from which a step is told; a little under 50 mm, since that height is found only approximately
    unit: m
    display: z_t
    value: 45 mm
    cite: *rule
    examples: [{given: {}, expect: 45.00 mm}]

  head_loss:
    about: fall in energy level from the mouths of the inflow pipes to the outlet, weighted by their flows; it includes any drop
    unit: m
    display: h_L
    level: true
    cases:
      - {when: flow == 0, expr: 0, about: no flow}
      - {when: sum(inflows.flow) > 0, expr: sum(inflows.flow*inflows.EGL_downstream)/sum(inflows.flow) - outlet_EGL}
      - {expr: EGL - outlet_EGL, about: a head manhole}
    cite: Definition
    examples:
      - {given: {flow: 0 L/s}, expect: 0.00000 m}
      - given: {flow: 80 L/s, outlet_EGL: 10 m, inflows: [{flow: 60 L/s, EGL_downstream: 10.1 m}, {flow: 20 L/s, EGL_downstream: 10.5 m}]}
        expect: 0.200000 m
      - {given: {flow: 80 L/s, outlet_EGL: 10 m, EGL: 10.3 m, inflows: []}, expect: 0.300000 m}
  freeboard:
    about: height of the rim above the energy level in the chamber
    unit: m
    display: F
    level: true
    expr: rim - EGL
    source: hec22
    cite: Section 9.4, step 9
    examples:
      - {given: {rim: 347.76 ft, EGL: 333.68 ft}, expect: 14.0800 ft}
  surcharge:
    about: height of the energy level in the chamber above the soffit of the outlet
    unit: m
    display: S
    level: true
    expr: EGL - outlet_soffit
    cite: Geometry
    examples:
      - {given: {EGL: 11 m, outlet_soffit: 10.3 m}, expect: 0.700000 m}
  cover:
    about: depth from the rim down to the highest inside soffit
    unit: m
    display: c
    level: true
    expr: rim - highest_soffit
    cite: Geometry
    examples:
      - {given: {rim: 12 m, highest_soffit: 10.3 m}, expect: 1.70000 m}
  depth:
    about: depth from the rim down to the lowest invert
    unit: m
    display: d
    level: true
    expr: rim - invert
    cite: Geometry
    examples:
      - {given: {rim: 12 m, invert: 10 m}, expect: 2.00000 m}
