format: 1
namespace: swmm_node
symbols:
  # The plan area of a storage node says whether it is a manhole, and gives its diameter if so.
  storage_shape:
    about: SWMM's name for the shape of a storage node that is not given by a curve
    choices: [functional, cylindrical, conical, parabolic, pyramidal]
  size1: {about: "its first size as the model gives it, which is a length or a coefficient", unit: "1", display: s_1}
  size2: {about: "its second size, which is a width or an exponent", unit: "1", display: s_2}
  size3: {about: "its third size, which is a side slope, a height or a constant area", unit: "1", display: s_3}
  model_unit: {about: the model's unit of length, unit: m, display: u}
  storage_depth: {about: height above the floor of the storage node, unit: m, display: d_s}
  depth_in_units:
    about: that height as a number of the model's units
    unit: "1"
    display: d_u
    expr: storage_depth/model_unit
    cite: Definition
    domain: depth_in_units >= 0
    examples: [{given: {storage_depth: 0.6096 m, model_unit: 1 ft}, expect: 2.00000}]
  plan_area:
    about: area in plan of the storage node at that height
    unit: m^2
    display: A_s
    cases:
      - {when: storage_shape == functional and size2 == 0, expr: (size1 + size3)*model_unit^2}
      - {when: storage_shape == functional, expr: (size1*depth_in_units^size2 + size3)*model_unit^2}
      - {when: storage_shape == cylindrical, expr: pi/4*size1*size2*model_unit^2}
      - when: storage_shape == conical
        expr: pi*size2/size1*(size1/2 + size3*depth_in_units)^2*model_unit^2
        about: the ellipse keeps its proportions
      - {when: storage_shape == parabolic, expr: pi/4*size1*size2*depth_in_units/size3*model_unit^2}
      - {expr: (size1 + 2*size3*depth_in_units)*(size2 + 2*size3*depth_in_units)*model_unit^2}
    cite: As in node.c of SWMM 5.2
    domain: plan_area >= 0
    # These come from the coefficients a0, a1 and a2 that node.c gives each shape.
    examples:
      - {given: {storage_shape: functional, size1: 3, size2: 0, size3: 2, model_unit: 1 ft}, expect: 5.00000 ft^2}
      - {given: {storage_shape: functional, size1: 3, size2: 2, size3: 5, storage_depth: 2 ft, model_unit: 1 ft}, expect: 17.0000 ft^2}
      - {given: {storage_shape: cylindrical, size1: 2, size2: 3, model_unit: 1 m}, expect: 4.71239 m^2}
      - {given: {storage_shape: conical, size1: 2, size2: 1, size3: 1, storage_depth: 0.45 m, model_unit: 1 m}, expect: 3.30260 m^2}
      - {given: {storage_shape: conical, size1: 4, size2: 3, size3: 0.5, storage_depth: 2 ft, model_unit: 1 ft}, expect: 21.2058 ft^2}
      - {given: {storage_shape: parabolic, size1: 2, size2: 3, size3: 4, storage_depth: 0.5 m, model_unit: 1 m}, expect: 0.589049 m^2}
      - {given: {storage_shape: pyramidal, size1: 2, size2: 3, size3: 0.5, storage_depth: 4 m, model_unit: 1 m}, expect: 42.0000 m^2}
