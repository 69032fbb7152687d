format: 1
namespace: swmm_conduit
about: >-
  The section that this project takes for each closed shape of a SWMM conduit. A shape that is not among our sections is
  taken as a box with the same height and full area. The areas and radii are those that SWMM 5.2.4 reports.
conventions:
  size: of one barrel, above any sediment
symbols:
  # Computed examples come from a polygon of 400,000 sides traced along the wall.
  shape:
    about: SWMM's name for the shape
    choices:
      [circular, force_main, rect_closed, egg, horiz_ellipse, vert_ellipse, arch, filled_circular, rect_triangular, rect_round,
      modbaskethandle, horseshoe, gothic, catenary, semielliptical, baskethandle, semicircular, custom]
  Geom1: {about: "SWMM's first dimension, which is the height", unit: m, display: G_1}
  Geom2: {about: "SWMM's second dimension, which is the width or the depth of sediment", unit: m, display: G_2}
  Geom3: {about: "SWMM's third dimension, which is the height of a V or the radius of an arc", unit: m, display: G_3}
  code: {about: "SWMM's number for a standard ellipse or arch, or 0", unit: "1", default: 0}
  curve_area: {about: area within the shape curve of a custom section of unit height, unit: "1", display: a_c}
  curve_perimeter: {about: length round the shape curve of a custom section of unit height, unit: "1", display: p_c}

  family:
    about: the table of standard sizes that the shape has
    choices: [arch, ellipse]
    cases:
      - {when: shape == arch, expr: arch}
      - {expr: ellipse}
    cite: &rule This project's rule
    examples:
      - {given: {shape: arch}, expect: arch}
      - {given: {shape: vert_ellipse}, expect: ellipse}
  rise:
    about: rise of the standard size
    unit: m
    display: H_std
    use: sections.standard_rise
    with: &standard {section: family, code: code}
    examples:
      - {given: {shape: arch, code: 11}, expect: 54.0000 in}
  span:
    about: span of the standard size
    unit: m
    display: B_std
    use: sections.standard_span
    with: *standard
    examples:
      - {given: {shape: horiz_ellipse, code: 11}, expect: 76.0000 in}

  sediment:
    about: depth of sediment, by which the invert is raised
    unit: m
    display: y_s
    cases:
      - {when: shape == filled_circular, expr: Geom2}
      - {expr: 0}
    cite: Geometry
    domain: sediment >= 0
    examples:
      - {given: {shape: filled_circular, Geom2: 0.2 m}, expect: 0.200000 m}
      - {given: {shape: rect_closed, Geom2: 0.2 m}, expect: 0.00000 m}
  height:
    about: inside height
    unit: m
    display: H
    cases:
      - {when: code == 0, expr: Geom1 - sediment}
      - {when: shape == vert_ellipse, expr: span}
      - {expr: rise}
    cite: Geometry
    domain:
      - {when: height > 0, about: a pipe has a bore}
    examples:
      - {given: {shape: filled_circular, Geom1: 1 m, Geom2: 0.2 m}, expect: 0.800000 m}
      - {given: {shape: vert_ellipse, code: 11}, expect: 76.0000 in}
      - {given: {shape: horiz_ellipse, code: 11}, expect: 48.0000 in}
  section:
    about: the section that it is taken as
    choices: [circular, box, ellipse, egg, arch]
    cases:
      - {when: shape == circular or shape == force_main, expr: circular}
      - {when: shape == egg, expr: egg}
      - {when: shape == arch and (code > 0 or Geom1 <= Geom2 <= 2*Geom1), expr: arch}
      - when: (shape == horiz_ellipse or shape == vert_ellipse) and (code > 0 or max(Geom1, Geom2) <= 3*min(Geom1, Geom2))
        expr: ellipse
      - {expr: box}
    cite: *rule
    examples:
      - {given: {shape: force_main}, expect: circular}
      - {given: {shape: egg}, expect: egg}
      - {given: {shape: arch, Geom1: 1 m, Geom2: 2 m}, expect: arch}
      - {given: {shape: arch, Geom1: 1 m, Geom2: 2.001 m}, expect: box}
      - {given: {shape: horiz_ellipse, Geom1: 1 m, Geom2: 3 m}, expect: ellipse}
      - {given: {shape: horiz_ellipse, Geom1: 1 m, Geom2: 3.001 m}, expect: box}
  fit:
    about: whether that is its own section, or a box that stands in for it
    choices: [own, equivalent]
    cases:
      - {when: section == box and shape != rect_closed, expr: equivalent}
      - {expr: own}
    cite: *rule
    examples:
      - {given: {shape: gothic}, expect: equivalent}
      - {given: {shape: rect_closed}, expect: own}
  width:
    about: inside width of the section that it is taken as
    unit: m
    display: B
    cases:
      - {when: section == circular, expr: height}
      - {when: section == egg, expr: 2*height/3}
      - {when: fit == equivalent, expr: area/height}
      - {when: code == 0, expr: Geom2}
      - {when: shape == vert_ellipse, expr: rise}
      - {expr: span}
    cite: *rule
    domain:
      - {when: width > 0, about: a pipe has a bore}
    examples:
      - {given: {shape: circular, Geom1: 0.9 m}, expect: 0.900000 m}
      - {given: {shape: egg, Geom1: 0.9 m}, expect: 0.600000 m}
      - {given: {shape: filled_circular, Geom1: 1 m, Geom2: 0.2 m}, expect: 0.841968 m}
      - {given: {shape: rect_closed, Geom2: 1.2 m}, expect: 1.20000 m}
      - {given: {shape: vert_ellipse, code: 11}, expect: 48.0000 in}
      - {given: {shape: arch, code: 11}, expect: 88.0000 in}

  # The shapes that a box stands in for.
  arc_radius:
    about: radius of the arc that is cut off or added
    unit: m
    display: r
    cases:
      - {when: shape == filled_circular, expr: Geom1/2}
      - {expr: "max(Geom3, Geom2/2)"}
    cite: Geometry
    domain: arc_radius > 0
    examples:
      - {given: {shape: filled_circular, Geom1: 1 m}, expect: 0.500000 m}
      - {given: {shape: rect_round, Geom2: 1.2 m, Geom3: 0 m}, expect: 0.600000 m}
  arc_angle:
    about: half the angle of that arc
    unit: rad
    display: alpha
    cases:
      - {when: shape == filled_circular, expr: acos(1 - Geom2/arc_radius)}
      - {expr: asin(Geom2/(2*arc_radius))}
    cite: Geometry
    domain: arc_angle >= 0
    examples:
      - {given: {shape: filled_circular, Geom1: 1 m, Geom2: 0.25 m}, expect: 60.0000 deg}
      - {given: {shape: rect_round, Geom2: 1 m, Geom3: 1 m}, expect: 30.0000 deg}
  wall:
    about: height of the upright walls
    unit: m
    display: H_w
    cases:
      - {when: shape == rect_triangular, expr: Geom1 - Geom3}
      - {expr: Geom1 - arc_radius*(1 - cos(arc_angle))}
    cite: Geometry
    domain: wall > -Geom1
    examples:
      - {given: {shape: rect_triangular, Geom1: 1 m, Geom3: 0.3 m}, expect: 0.700000 m}
      - {given: {shape: rect_round, Geom1: 1 m, Geom2: 1.2 m, Geom3: 1 m}, expect: 0.800000 m}
  area:
    about: full area of a shape that a box stands in for
    unit: m^2
    display: A
    cases:
      - {when: shape == filled_circular, expr: arc_radius^2*(pi - arc_angle + sin(2*arc_angle)/2)}
      - {when: shape == rect_triangular, expr: Geom2*(wall + Geom3/2)}
      - when: &arced shape == rect_round or shape == modbaskethandle
        expr: Geom2*wall + arc_radius^2*(arc_angle - sin(2*arc_angle)/2)
      - {when: shape == custom, expr: curve_area*Geom1^2}
      - {when: shape == arch, expr: 0.7879*Geom1*Geom2, cite: &swmm As in SWMM 5.2.4}
      - {when: shape == horiz_ellipse, expr: 1.2692*Geom1^2, cite: *swmm}
      - {when: shape == vert_ellipse, expr: 1.2692*Geom2^2, cite: *swmm}
      - {expr: area_ratio*Geom1^2, cite: *swmm}
    cite: Geometry
    examples:
      - {given: &filled {shape: filled_circular, Geom1: 1 m, Geom2: 0.2 m}, expect: 0.673574 m^2}
      - {given: &vee {shape: rect_triangular, Geom1: 1 m, Geom2: 1.2 m, Geom3: 0.3 m}, expect: 1.02000 m^2}
      - {given: &round {shape: rect_round, Geom1: 1 m, Geom2: 1.2 m, Geom3: 1 m}, expect: 1.12350 m^2}
      - {given: &basket {shape: modbaskethandle, Geom1: 1 m, Geom2: 1.2 m, Geom3: 0 m}, expect: 1.04549 m^2}
      - {given: &square {shape: custom, Geom1: 2 m, curve_area: 1, curve_perimeter: 4}, expect: 4.00000 m^2}
      - {given: &tall {shape: arch, Geom1: 10 m, Geom2: 5 m}, expect: 39.3950 m^2}
      - {given: &flat {shape: horiz_ellipse, Geom1: 10 m, Geom2: 40 m}, expect: 126.920 m^2}
      - {given: &thin {shape: vert_ellipse, Geom1: 40 m, Geom2: 10 m}, expect: 126.920 m^2}
      - {given: &gothic {shape: gothic, Geom1: 10 m}, expect: 65.5400 m^2}
  radius:
    about: full hydraulic radius of a shape that a box stands in for
    unit: m
    display: R
    cases:
      - {when: shape == filled_circular, expr: area/(2*arc_radius*(pi - arc_angle + sin(arc_angle)))}
      - {when: shape == rect_triangular, expr: area/(Geom2 + 2*wall + sqrt(Geom2^2 + 4*Geom3^2))}
      - {when: *arced, expr: "area/(Geom2 + 2*wall + 2*arc_radius*arc_angle/1[rad])"}
      - {when: shape == custom, expr: area/(curve_perimeter*Geom1)}
      - {when: shape == arch, expr: 0.2991*Geom1, cite: *swmm}
      - {when: shape == horiz_ellipse, expr: 0.3061*Geom1, cite: *swmm}
      - {when: shape == vert_ellipse, expr: 0.3061*Geom2, cite: *swmm}
      - {expr: radius_ratio*Geom1, cite: *swmm}
    cite: Geometry
    examples:
      - {given: *filled, expect: 0.223460 m}
      - {given: *vee, expect: 0.25878 m}
      - {given: *round, expect: 0.274896 m}
      - {given: *basket, expect: 0.269112 m}
      - {given: *square, expect: 0.500000 m}
      - {given: *tall, expect: 2.99100 m}
      - {given: *flat, expect: 3.06100 m}
      - {given: *thin, expect: 3.06100 m}
      - {given: *gothic, expect: 2.26900 m}
  pattern:
    about: name of a shape whose proportions are fixed
    choices: [horseshoe, gothic, catenary, semielliptical, baskethandle, semicircular]
    cases:
      - {when: shape == horseshoe, expr: horseshoe}
      - {when: shape == gothic, expr: gothic}
      - {when: shape == catenary, expr: catenary}
      - {when: shape == semielliptical, expr: semielliptical}
      - {when: shape == baskethandle, expr: baskethandle}
      - {when: shape == semicircular, expr: semicircular}
      - {refuse: the proportions of this shape are not fixed}
    cite: Definition
    examples:
      - {given: {shape: gothic}, expect: gothic}
  area_ratio:
    about: full area of such a shape, over the square of its height
    unit: "1"
    display: k_A
    table:
      keys: [pattern]
      cells: {horseshoe: 0.8293, gothic: 0.6554, catenary: 0.70277, semielliptical: 0.785, baskethandle: 0.7862, semicircular: 1.2697}
    cite: *swmm
    examples:
      - {given: {shape: horseshoe}, expect: 0.829300}
      - {given: {shape: catenary}, expect: 0.702770}
      - {given: {shape: semielliptical}, expect: 0.785000}
      - {given: {shape: baskethandle}, expect: 0.786200}
      - {given: {shape: semicircular}, expect: 1.26970}
  radius_ratio:
    about: full hydraulic radius of such a shape, over its height
    unit: "1"
    display: k_R
    table:
      keys: [pattern]
      cells: {horseshoe: 0.2538, gothic: 0.2269, catenary: 0.23172, semielliptical: 0.242, baskethandle: 0.2464, semicircular: 0.2946}
    cite: *swmm
    examples:
      - {given: {shape: horseshoe}, expect: 0.253800}
      - {given: {shape: catenary}, expect: 0.231720}
      - {given: {shape: semielliptical}, expect: 0.242000}
      - {given: {shape: baskethandle}, expect: 0.246400}
      - {given: {shape: semicircular}, expect: 0.294600}
  roughening:
    about: factor on Manning's coefficient that gives a box the same friction, when full, as the shape that it stands in for
    unit: "1"
    display: k_n
    cases:
      - {when: fit == own, expr: 1}
      - {expr: (area/(2*(width + height))/radius)^(2/3)}
    cite: Derived from Manning's equation
    examples:
      - {given: {shape: circular}, expect: 1.00000}
      - {given: *vee, expect: 0.98370}
