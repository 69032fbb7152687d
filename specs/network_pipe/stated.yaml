format: 1
namespace: network_pipe
symbols:
  # A schedule may state a slope beside the inverts and the length. These say over what runs it may have been worked out.
  run_allowance:
    about: >-
      most by which the run that a slope is stated on may differ from the pipe's length. One may be between the centres of
      the chambers and the other between their faces, and a slope is often rounded to a nominal one
    unit: m
    display: Delta_L
    cases:
      - when: given(upstream_chamber) and given(downstream_chamber)
        expr: "max(2.4[m], length/20, (upstream_chamber + downstream_chamber)/2)"
      - when: given(upstream_chamber) and not given(downstream_chamber)
        expr: "max(2.4[m], length/20, upstream_chamber)"
      - when: given(downstream_chamber) and not given(upstream_chamber)
        expr: "max(2.4[m], length/20, downstream_chamber)"
      - {expr: "max(2.4[m], length/20)"}
    domain: run_allowance > 0
    cite: &rule This project's rule
    examples:
      - {given: {length: 30 m}, expect: 2.40000 m}
      - {given: {length: 100 m}, expect: 5.00000 m}
      - {given: {length: 30 m, upstream_chamber: 1.2 m, downstream_chamber: 1.2 m}, expect: 2.40000 m}
      - {given: {length: 100 m, upstream_chamber: 1.2 m, downstream_chamber: 1.2 m}, expect: 5.00000 m}
      - {given: {length: 30 m, upstream_chamber: 3 m, downstream_chamber: 4 m}, expect: 3.50000 m}
      - {given: {length: 30 m, upstream_chamber: 1.2 m}, expect: 2.40000 m}
      - {given: {length: 100 m, upstream_chamber: 1.2 m}, expect: 5.00000 m}
      - {given: {length: 30 m, upstream_chamber: 3 m}, expect: 3.00000 m}
      - {given: {length: 30 m, downstream_chamber: 1.2 m}, expect: 2.40000 m}
      - {given: {length: 100 m, downstream_chamber: 1.2 m}, expect: 5.00000 m}
      - {given: {length: 30 m, downstream_chamber: 4 m}, expect: 4.00000 m}
  shortest_run:
    about: shortest run that a slope may be stated on, where the length is along the pipe and between the centres of the chambers
    unit: m
    display: L_min
    expr: "max(sqrt(max(length^2 - (upstream_invert - downstream_invert)^2, 0[m^2])) - run_allowance, length/10)"
    cite: *rule
    examples:
      - {given: {length: 50 m, upstream_invert: 24 m, downstream_invert: 10 m}, expect: 45.5000 m}
      - {given: {length: 2 m, upstream_invert: 10 m, downstream_invert: 10 m}, expect: 0.200000 m}
      - {given: {length: 2 m, upstream_invert: 13 m, downstream_invert: 10 m}, expect: 0.200000 m}
      - {given: {length: 0.5 m, upstream_invert: 10.6 m, downstream_invert: 10 m, run_allowance: 10 mm}, expect: 0.0500000 m}
  longest_run:
    about: longest run that a slope may be stated on, where the length is in plan and between the faces of the chambers
    unit: m
    display: L_max
    expr: sqrt(length^2 + (upstream_invert - downstream_invert)^2) + run_allowance
    cite: *rule
    examples:
      - {given: {length: 24 m, upstream_invert: 17 m, downstream_invert: 10 m}, expect: 27.4000 m}
