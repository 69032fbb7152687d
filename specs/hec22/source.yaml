format: 1
namespace: hec22
about: >-
  Chapter 9 of the US federal manual for urban drainage: the capacity of storm drains and their energy losses. Its
  access-hole method works upstream from the energy head in the outflow pipe to the level in the structure and the grade
  line of each inflow pipe, allowing for benching, angled inflow and plunging inflow. It takes no account of the size or
  shape of the chamber.
source:
  authors: [FHWA]
  year: 2024
  title: Urban Drainage Design
  published_in: Hydraulic Engineering Circular 22, 4th edition, FHWA-HIF-24-006, chapter 9
conventions:
  angle: >-
    at a structure, measured from the outflow pipe the shorter way round, so 180 deg is straight through; for a bend or
    a pipe junction (Eq. 9.6 and 9.9), 0 deg is straight on
  depth: energy levels E and heights z are above the outflow invert; EGL, HGL, BOC and Z are elevations
  velocity: K is on the outflow velocity head, but the exit loss of an inflow pipe is on that pipe's own
  subscripts: >-
    i in E_i, H_i, K_i, Z_i, EGL_i and HGL_i marks the entrance of the outflow pipe, and o in EGL_o, H_o and K_o the exit
    of an inflow pipe; on a value of each inflow pipe, i counts the pipes, where the source writes j or k
sketch:
  angle: inflows.theta
  measured: between the pipes
  velocity: outlet
  heights:
    inflows.z: [outlet invert, inflow invert]
    z_s: [outlet invert, rim]
    E_a: [outlet invert, energy]
    E_i: [outlet invert, outlet energy]

ledger:
  - {item: Eq. 9.1, about: velocity of a full pipe, encoded: [V_full, V_full_si]}
  - {item: Eq. 9.2, about: capacity of a full pipe, encoded: [Q_full, Q_full_si, D_required]}
  - {item: Eq. 9.3, about: friction loss, encoded: [h_f]}
  - {item: Eq. 9.4, about: friction slope, encoded: [S_f, S_f_si]}
  - {item: Eq. 9.5, about: exit loss at an outfall, encoded: [H_exit]}
  - {item: Eq. 9.6, about: bend loss, encoded: [H_b]}
  - {item: Eq. 9.7, about: expansion loss, encoded: [H_e]}
  - {item: Eq. 9.8, about: contraction loss, encoded: [H_c]}
  - {item: Eq. 9.9, about: loss at a pipe junction, encoded: [H_j]}
  - {item: Eq. 9.10, about: approximate loss at a structure, encoded: [H_ah]}
  - {item: Eq. 9.11, about: outflow energy head from its parts, encoded: [E_i_from_heads]}
  - {item: Eq. 9.12, about: outflow energy head from the grade line, encoded: [E_i]}
  - {item: Eq. 9.13, about: initial energy level, encoded: [E_ai, control]}
  - {item: Eq. 9.14, about: "outlet control; its text points to Eq. 9.16 for H_i, meaning Eq. 9.15", encoded: [E_aio]}
  - {item: Eq. 9.15, about: entrance loss, encoded: [H_i, K_i]}
  - {item: Eq. 9.16, about: discharge intensity, encoded: [DI]}
  - {item: Eq. 9.17, about: submerged inlet control, encoded: [E_ais]}
  - {item: Eq. 9.18, about: unsubmerged inlet control, encoded: [E_aiu]}
  - {item: Eq. 9.19, about: revised energy level by superposition; also the printed form of E_a, derivation: [H_a]}
  - {item: Eq. 9.20, about: benching loss, encoded: [H_B]}
  - {item: Eq. 9.21, about: flow-weighted angle, encoded: [theta_w]}
  - {item: Eq. 9.22, about: angled inflow coefficient, encoded: [C_theta]}
  - {item: Eq. 9.23, about: angled inflow loss, encoded: [H_theta]}
  - {item: Eq. 9.24, about: relative plunge height, encoded: [h_k]}
  - {item: Eq. 9.25, about: plunging flow coefficient, encoded: [C_P]}
  - {item: Eq. 9.26, about: plunging flow loss, encoded: [H_P]}
  - {item: Eq. 9.27, about: the three losses together, encoded: [H_a]}
  - {item: Eq. 9.28, about: revised energy level, encoded: [E_a]}
  - {item: Eq. 9.29, about: grade line in the structure, encoded: [EGL_a]}
  - {item: Eq. 9.30, about: grade line of an inflow pipe, encoded: [EGL_o]}
  - {item: Eq. 9.31, about: exit loss of an inflow pipe, encoded: [H_o, H_mouth, K_o]}
  - {item: Eq. 9.32, about: contributing area, encoded: [A_c]}
  - {item: Eq. 9.33, about: least slope for a velocity, encoded: [S_min, S_min_si]}
  - {item: Table 9.1, about: Manning's roughness coefficients, encoded: [n_low, n_high]}
  - {item: Table 9.2, about: capacity of other shapes, encoded: [area_gain, conveyance_gain]}
  - {item: Table 9.3, about: expansion coefficients, encoded: [K_e]}
  - {item: Table 9.4, about: approximate loss coefficients, encoded: [K_ah]}
  - {item: Table 9.5, about: benching coefficients, encoded: [C_B_table, C_B]}
  - {item: Table 9.6, about: grade line at the mouth of a pipe, encoded: [mouth_case, EGL_mouth]}
  - {item: Table 9.7, about: flow at the upstream end of a pipe, encoded: [entrance_condition]}
  - item: Table 9.8
    about: rainfall assumed in Example 9.2
    reference: >-
      7.1, 5.9, 5.1, 4.5, 3.5, 3.0, 2.6, 2.4 and 1.4 in/h for durations of 5, 10, 15, 20, 30, 40, 50, 60 and 120 min
  - item: Table 9.9
    about: catchments assumed in Example 9.2
    reference: >-
      inlets 40, 41 and 42 drain 0.64, 0.35 and 0.32 acres, with a runoff coefficient of 0.73 and times of concentration
      of 3, 2 and 2 min; 43 is an access hole and 44 the outlet
  - {item: Section 9.1.5, about: start of the grade line at an outfall, encoded: [HGL_outfall]}
  - item: Example 9.2
    about: slips that its later steps do not carry, besides those in the errata
    reference: >-
      HGL_o of pipe 43-44 is printed as 335.50 ft for 333.50 ft; pipe 42-43 is called "not plunging" and worked,
      rightly, as plunging; BOC_o + y_n of pipe 40-41 is printed as 355.34 ft for 355.12 ft; and K_o stands for K_i in
      the entrance losses
