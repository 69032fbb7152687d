format: 1
namespace: zheng2017
symbols:
  Q_w:
    about: water flow rate
    unit: m^3/s
    plausible:
      - {when: "Q_w <= 50[m^3/s]", about: it may be in L/s}
    domain: Q_w > 0
  D_in:
    about: inlet pipe diameter
    unit: m
    plausible:
      - when: 50[mm] <= D_in <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain: D_in > 0
  D_out:
    about: outlet pipe diameter
    unit: m
    plausible:
      - when: 50[mm] <= D_out <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain: D_out > 0
  V_d:
    about: velocity in the outlet pipe
    unit: m/s
    plausible:
      - {when: "V_d <= 15[m/s]", about: its unit may be wrong}
    domain: V_d > 0
  h_d:
    about: flow depth in the outlet pipe
    unit: m
    domain: h_d > 0
  p_d:
    about: gauge pressure in the outlet pipe, at its invert
    unit: Pa
    domain: p_d >= 0
  rho:
    about: density of the water
    unit: kg/m^3
    plausible:
      - {when: "900[kg/m^3] <= rho <= 1300[kg/m^3]", about: its unit may be wrong}
    headings: [density]
    default: 1000
    domain: rho > 0
  outlet_flow:
    about: whether the outlet pipe has a free surface or runs under pressure
    choices: [free_surface, pressurised]

  H_o:
    about: energy head of the approach flow, above the outlet invert
    unit: m
    expr: s + h_o + V_o^2/(2*g)
    cite: Section 3.2.1
    domain: H_o > 0
    examples:
      - {given: {s: 1.5 m, h_o: 0.12 m, V_o: 1.2 m/s}, expect: 1.69339 m}

  H_d:
    about: energy head of the outflow, above the outlet invert
    unit: m
    cases:
      - when: outlet_flow == free_surface
        expr: h_d + V_d^2/(2*g)
      - when: outlet_flow == pressurised
        expr: p_d/(rho*g) + V_d^2/(2*g)
    cite: Section 3.2.1
    domain: H_d > 0
    examples:
      - {given: {outlet_flow: free_surface, h_d: 0.08 m, V_d: 2.1 m/s}, expect: 0.304771 m}
      - {given: {outlet_flow: pressurised, p_d: 4.2 kPa, V_d: 0.8 m/s}, expect: 0.460754 m}

  eta:
    about: relative energy loss, as a share of the approach energy head
    unit: "1"
    expr: (H_o - H_d)/H_o
    cite: Eq. 1
    domain:
      - when: eta >= 0
        about: the flow cannot gain energy in the manhole
    examples:
      - given: {s: 1.5 m, h_o: 0.12 m, V_o: 1.2 m/s, outlet_flow: free_surface, h_d: 0.08 m, V_d: 2.1 m/s}
        expect: 0.820024

  Q_star:
    about: dimensionless flow rate
    display: Q^*
    unit: "1"
    expr: Q_w/sqrt(g*D_in^5)
    cite: Eq. 2
    domain: Q_star > 0
    rebuilt: The root is missing from the extracted text. Only with it is the ratio dimensionless.
    examples:
      - {given: {Q_w: 24 L/s, D_in: 200 mm}, expect: 0.428353}

  alpha:
    about: outflow energy head over pool depth, for constrained outflow
    unit: "1"
    expr: H_d/h_p
    cite: Eq. 5
    domain: alpha > 0
    notes:
      - The tests found alpha nearly constant, above all where the pool is deeper than 25 approach velocity heads.
    examples:
      - {given: {H_d: 0.52 m, h_p: 0.55 m}, expect: 0.945455}

  Kc_proportional:
    about: constrained-outflow coefficient for a known alpha, on the approach velocity head, drop included
    display: K_c
    unit: "1"
    expr: 2*g*H_o/V_o^2 - alpha*(2*g*D_out/V_o^2)*(h_p/D_out)
    cite: Eq. 6
    domain:
      - when: Kc_proportional >= 0
        about: the flow cannot gain energy in the manhole
    examples:
      - given: {s: 1.5 m, h_o: 0.12 m, V_o: 1.2 m/s, alpha: 0.95, h_p: 0.55 m, D_out: 200 mm}
        expect: 15.9534
    derivations:
      - about: Eq. 3, with the outflow head of Eq. 5, gives Eq. 6
        cite: Eq. 3 and 5
        from:
          - H_o - H_d = Kc_proportional*V_o^2/(2*g)
          - H_d = alpha*h_p
        eliminate: [H_d]
        keep: [alpha]

  C_proportional:
    about: outflow energy head over the approach velocity head, for a known alpha
    display: C
    unit: "1"
    expr: alpha*2*g*h_p/V_o^2
    cite: Eq. 7
    domain: C_proportional >= 0
    examples:
      - {given: {alpha: 0.95, h_p: 0.55 m, V_o: 1.2 m/s}, expect: 7.11906}
    derivations:
      - about: Eq. 7 is Eq. 6 rearranged
        cite: Eq. 7
        equals: 2*g*H_o/V_o^2 - Kc_proportional
        keep: [alpha]
