format: 1
namespace: swmm_node
about: >-
  This project's rules for taking a node of a SWMM model as a manhole: which flows and links count, the water depth that
  its method is given, and when a result gets a warning. They are judgements, and no source publishes them.
conventions:
  depth: above the invert of the outlet pipe at the node
symbols:
  minor_share:
    about: share of the outflow below which a lateral inflow, a backflow or the flow in another link is taken as none
    unit: "1"
    display: r_m
    value: 0.05
    cite: &rule This project's rule
    examples: [{given: {}, expect: 5.000%}]
  least_flow:
    about: peak flow below which a pipe is taken as dry
    unit: m^3/s
    display: Q_min
    value: 0.01 L/s
    cite: *rule
    examples: [{given: {}, expect: 0.01000 L/s}]
  level_within:
    about: difference up to which two inverts are level, which allows for the rounding of levels
    unit: m
    display: z_0
    value: 5 mm
    cite: *rule
    examples: [{given: {}, expect: 5.000 mm}]
  overflow_share:
    about: share of the outlet's height from which another link that leaves is an overflow, and not a second outlet
    unit: "1"
    display: r_o
    value: 0.5
    cite: *rule
    examples: [{given: {}, expect: 0.5000}]
  largest_chamber:
    about: greatest plan area, up to the highest soffit, of a storage node that is taken as a manhole
    unit: m^2
    display: A_max
    value: 10
    cite: *rule
    examples: [{given: {}, expect: 10.00 m^2}]
  reach:
    about: distance from a node within which the vertices of a pipe do not count towards its direction
    unit: m
    display: L_r
    value: 5
    cite: *rule
    examples: [{given: {}, expect: 5.000 m}]
  out_of_scale:
    about: factor by which a pipe may be drawn longer or shorter than the scale of its map before its angle is doubted
    unit: "1"
    display: k_s
    value: 1.5
    cite: *rule
    examples: [{given: {}, expect: 1.500}]
  poor_continuity:
    about: error in the continuity of flow above which a run is reported as doubtful
    unit: "1"
    display: e_c
    value: 0.1
    cite: *rule
    examples: [{given: {}, expect: 10.00%}]
  settled_level:
    about: greatest change of a manhole's peak level from one pass to the next at which it has settled
    unit: m
    display: dZ
    value: 10 mm
    cite: *rule
    examples: [{given: {}, expect: 10.00 mm}]
  settled_K:
    about: greatest change of a coefficient from one pass to the next at which its manhole has settled
    unit: "1"
    display: dK
    value: 0.1
    cite: *rule
    examples: [{given: {}, expect: 0.1000}]
  assumed_cover:
    about: height above the highest soffit from which lateral inflow is taken to fall, at a node whose rim is unknown
    unit: m
    display: c_0
    value: 0.9
    cite: *rule
    examples: [{given: {}, expect: 0.9000 m}]
  start_up:
    about: time from the start of a run within which a flood may be due only to its initial conditions
    unit: s
    display: t_0
    value: 5 min
    cite: *rule
    examples: [{given: {}, expect: 300.0 s}]

  # The flows at one instant do not add up, as water is stored, drains or floods, and minor flows are left out.
  piped_flow: {about: flow that arrives by the inflow pipes when the outlet is at its peak, unit: m^3/s, display: Q_p}
  surface_flow: {about: flow that is taken to fall from the surface at that time, unit: m^3/s, display: Q_s}
  inflow_factor:
    about: >-
      factor on every inflow that makes them add up to the outflow. A network lets a shortfall enter from the surface, but a
      model shows that it does not
    unit: "1"
    display: r_i
    expr: flow/(piped_flow + surface_flow)
    cite: *rule
    domain: piped_flow + surface_flow > 0
    examples:
      - {given: {flow: 100 L/s, piped_flow: 70 L/s, surface_flow: 10 L/s}, expect: 1.25000}
      - {given: {flow: 60 L/s, piped_flow: 70 L/s, surface_flow: 10 L/s}, expect: 0.750000}

  # The warnings.
  Kentry: {about: "coefficient of the loss in the chamber, on the outlet velocity head", unit: "1", display: K_a}
  arriving: {about: flow that arrives at the node and does not leave by an overflow, unit: m^3/s, display: Q_a}
  earlier_flow:
    about: flow in the outlet a tenth of the run before its end; given only if the peak is at the last reporting time
    unit: m^3/s
    display: Q_e
  lowest_drop: {about: height of the lowest inflow invert above the outlet invert, unit: m, display: z_l}
  still_rising:
    about: whether the run ends before the flow has reached its peak
    choices: [rising, peaked]
    cases:
      - {when: given(earlier_flow) and flow > 1.01*earlier_flow, expr: rising}
      - {expr: peaked}
    cite: *rule
    notes:
      - when: still_rising == rising
        weight: caution
        text: The peak flow is at the last time step and is still rising, so the run may end before the true peak.
    examples:
      - {given: {flow: 101.01 L/s, earlier_flow: 100 L/s}, expect: rising, says: last time step}
      - {given: {flow: 101 L/s, earlier_flow: 100 L/s}, expect: peaked, omits: last time step}
  routed_flow: {about: greatest flow in the outlet at any routing step; given only if the run was watched, unit: m^3/s, display: Q_r}
  flow_beside: {about: mean of its flows at the reporting times before and after its reported peak, unit: m^3/s, display: Q_b}
  reporting:
    about: whether the reporting times are close enough to catch the peak flow
    choices: [coarse, fine]
    cases:
      - {when: given(routed_flow) and flow < 0.9*routed_flow and routed_flow >= least_flow, expr: coarse}
      - when: not given(routed_flow) and given(flow_beside) and flow_beside < 0.9*flow and flow >= least_flow
        expr: coarse
        about: a pointed peak may stand as far above the highest report as that does above the mean of its neighbours
      - {expr: fine}
    cite: *rule
    examples:
      - {given: {flow: 89.99 L/s, routed_flow: 100 L/s}, expect: coarse}
      - {given: {flow: 90 L/s, routed_flow: 100 L/s, flow_beside: 10 L/s}, expect: fine}
      - {given: {flow: 0 L/s, routed_flow: 0.01 L/s}, expect: coarse}
      - {given: {flow: 0 L/s, routed_flow: 0.0099 L/s}, expect: fine}
      - {given: {flow: 100 L/s, flow_beside: 89.99 L/s}, expect: coarse}
      - {given: {flow: 100 L/s, flow_beside: 90 L/s}, expect: fine}
      - {given: {flow: 0.01 L/s, flow_beside: 0 L/s}, expect: coarse}
      - {given: {flow: 0.0099 L/s, flow_beside: 0 L/s}, expect: fine}
  applied:
    about: how much of the chamber's loss SWMM applies, under dynamic wave routing
    choices: [all, part, little]
    cases:
      - {when: outlet_state == steep, expr: little}
      - {when: water_depth < height, expr: part}
      - {expr: all}
    cite: *rule
    notes:
      - {when: Kentry > 10, weight: caution, text: "The chamber's K is over 10, so check the drops and the flows."}
      - when: lowest_drop < -50[mm]
        weight: caution
        text: An inflow is over 50 mm below the outlet and is taken as level with it, so check the offsets.
      - when: abs(arriving - flow) > 0.1*flow
        text: The inflows differ from the outflow by over 10%, as in flooding or unsteady flow, and were scaled to it.
      - {when: water_depth < 0.25*height, text: "The outlet is under 25% full at its peak, so K is for a low flow."}
      - {when: applied == part, text: "The outlet is part full, so SWMM applies only about half of the loss."}
      - {when: applied == little, text: "The outlet is part full and steep, so SWMM applies little of the loss."}
    examples:
      - given: {outlet_state: full, water_depth: 1 m, height: 1 m, Kentry: 10, lowest_drop: -50 mm, arriving: 110 L/s, flow: 100 L/s}
        expect: all
        omits: [over 10, 50 mm, part full]
      - given: {outlet_state: mild, water_depth: 0.25 m, height: 1 m, Kentry: 10.001, lowest_drop: -50.01 mm, arriving: 89.99 L/s, flow: 100 L/s}
        expect: part
        says: [K is over 10, 50 mm, scaled, about half]
        omits: low flow
      - {given: {outlet_state: steep, water_depth: 0.2499 m, height: 1 m}, expect: little, says: [low flow, little of the loss]}
