format: 1
namespace: hydraulics
about: >-
  General pipe hydraulics: local and friction losses, the Colebrook-White and Manning equations, and flow in a
  part-full circular pipe. These are textbook relations. Each is cited to a work that prints it, or is marked as
  geometry or as derived.
conventions:
  depth: above the pipe invert
  velocity: mean over the wetted section
symbols:
  K:
    about: loss coefficient, on the velocity head of V
    unit: "1"
    notes:
      - when: K < 0
        text: >-
          A negative coefficient is a gain of head. One stream at a junction can gain from another; a single stream
          cannot.
  V:
    about: mean velocity
    unit: m/s
    plausible:
      - {when: "V <= 15[m/s]", about: its unit may be wrong}
    headings: [velocity]
    domain: V >= 0
  L:
    about: pipe length
    unit: m
    plausible:
      - {when: "L <= 10[km]", about: its unit may be wrong}
    headings: [length, pipe length]
    domain: L >= 0
  D:
    about: inside diameter of the pipe
    unit: m
    plausible:
      - when: 50[mm] <= D <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    headings: [diameter, dia, pipe diameter, pipe dia, size, pipe size]
    domain: D > 0
  R:
    about: hydraulic radius, flow area over wetted perimeter
    unit: m
    plausible:
      - {when: "R <= 10[m]", about: its unit may be wrong}
    domain: R > 0
  slope:
    about: hydraulic gradient, which in uniform flow is the slope of the invert
    unit: "1"
    plausible:
      - when: slope <= 0.1
        about: it is steeper than 1 in 10. If a percentage or the run of a gradient was meant, write it like 0.5% or 1 in 200
      - when: slope >= 0.0001
        about: it is flatter than 1 in 10000, so a ratio may have been given as a percentage
    headings: [gradient, grade, pipe slope]
    display: s
    domain:
      - when: slope > 0
        about: a pipe that is flat, or that rises along the flow, has no uniform flow and so no normal depth
  n:
    about: Manning's roughness coefficient, the same number in SI and US units
    unit: "1"
    plausible:
      - when: n <= 1
        about: it may be Strickler's coefficient, which is 1/n, so that 75 is an n of 0.0133
      - {when: "0.007 <= n <= 0.1 or n > 1", about: its decimal point may have slipped}
    headings: [Manning, Manning's, n value]
    domain: n > 0
  k_s:
    about: equivalent sand roughness
    unit: mm
    plausible:
      - {when: "k_s == 0 or 0.001[mm] <= k_s <= 50[mm]", about: its unit may be wrong}
    domain: k_s >= 0
  nu:
    about: kinematic viscosity
    unit: m^2/s
    plausible:
      - when: 2e-7[m^2/s] <= nu <= 1e-5[m^2/s]
        about: that of water is about 1e-6 m^2/s, so its power of ten may be missing
    domain: nu > 0
  Re:
    about: Reynolds number, on the diameter and the mean velocity
    unit: "1"
    domain: Re > 0
  relative_roughness:
    about: equivalent sand roughness over diameter
    unit: "1"
    display: epsilon
    domain:
      - when: 0 <= relative_roughness < 0.5
        about: roughness as high as the radius would close the pipe

  velocity_head:
    about: velocity head
    unit: m
    display: h_v
    expr: V^2/(2*g)
    source: saiyudthong2003
    cite: Section 2.5
    examples:
      - {given: {V: 1.7 m/s}, expect: 0.147299 m}
      - {given: {V: -1.7 m/s}, outcome: impossible}

  head_loss:
    about: local head loss, as at a manhole
    unit: m
    display: h_L
    expr: K*V^2/(2*g)
    source: saiyudthong2003
    cite: Eq. 2.4 and 2.5
    examples:
      - {given: {K: 0.65, V: 1.7 m/s}, expect: 0.0957441 m}
      - {given: {K: 1.5, V: 8.2 ft/s}, expect: 1.56688 ft}

  friction_factor:
    about: Darcy friction factor of turbulent flow, by Colebrook's equation
    unit: "1"
    display: lambda
    solves:
      equation: 1/sqrt(friction_factor) = -2*log10(relative_roughness/3.7 + 2.51/(Re*sqrt(friction_factor)))
      between: [1e-4, 100]
      guess: 0.25/log10(relative_roughness/3.7 + 5.74/Re^0.9)^2
      otherwise: Colebrook's equation describes turbulent flow, and this Reynolds number is far outside it
    source: saiyudthong2003
    cite: Eq. 2.1, rearranged with Eq. 2.3
    valid:
      - when: Re >= 4000
        cite: Section 2.1.2
        about: the equation is for turbulent flow; the source gives no number, so this project takes the customary one
    examples:
      - {given: {Re: 250000, relative_roughness: 0.002}, expect: 0.0241398}
      - {about: smooth wall, given: {Re: 100000, relative_roughness: 0}, expect: 0.0179898}
      - {about: smooth and very fast, given: {Re: 1e10, relative_roughness: 0}, expect: 0.00356321}
      - {about: fully rough, given: {Re: 1e8, relative_roughness: 0.05}, expect: 0.0715509}
      - {given: {Re: 4000, relative_roughness: 0.4999}, expect: 0.333476, outcome: ok}
      - {given: {Re: 3999, relative_roughness: 0.002}, outcome: out_of_range}
      - {given: {Re: 250000, relative_roughness: 0.5}, outcome: impossible}

  f:
    about: Darcy friction factor of a full pipe, from its velocity and roughness
    display: lambda
    use: friction_factor
    with:
      Re: V*D/nu
      relative_roughness: k_s/D
    domain: f > 0
    plausible:
      - {when: 0.002 <= f <= 0.5, about: its decimal point may have slipped}
    source: saiyudthong2003
    cite: Eq. 2.1, rearranged with Eq. 2.3
    examples:
      - {given: {V: 1.7 m/s, D: 300 mm, k_s: 0.6 mm, nu: 1.14e-6 m^2/s}, expect: 0.0238310}

  friction_loss:
    about: head lost to friction along a full pipe, by the Darcy-Weisbach equation
    unit: m
    display: h_f
    expr: f*L/D*V^2/(2*g)
    source: saiyudthong2003
    cite: Eq. 2.3
    examples:
      - {given: {f: 0.021, L: 85 m, D: 300 mm, V: 1.7 m/s}, expect: 0.876427 m}
      - given: {k_s: 0.6 mm, nu: 1.14e-6 m^2/s, L: 85 m, D: 300 mm, V: 1.7 m/s}
        expect: 0.994577 m

  V_colebrook:
    about: mean velocity of uniform flow, by the Colebrook-White equation
    unit: m/s
    display: V
    expr: -sqrt(32*g*R*slope)*log10(k_s/(14.8*R) + 1.255*nu/(R*sqrt(32*g*R*slope)))
    source: saiyudthong2003
    cite: Eq. 2.1
    domain:
      - when: k_s < 2*R
        about: roughness as high as the radius of the equivalent pipe would close it
      - when: V_colebrook > 0
        about: in a film this thin or slow the equation would have the water run uphill
    valid:
      - when: 4*R*V_colebrook/nu >= 4000
        cite: Section 2.1.2
        about: the equation is for turbulent flow; the source gives no number, so this project takes the customary one
    erratum:
      printed: -sqrt(32*g*R*slope)*log10(k_s/(14800*R) + 1.255*nu/(R*sqrt(32*g*R*slope)))
      printed_text: k_s/(14800 R) and "log"
      adopted: k_s/(14.8 R) and log10
      reason: >-
        The thesis is right in its own units, k_s in millimetres and R in metres, and the result here is the same. With
        both in one unit, 14800 would make the pipe a thousand times smoother.
      evidence:
        - about: the velocity found by iterating Colebrook's friction factor with the Darcy-Weisbach equation
          given: {R: 75 mm, slope: 0.005, k_s: 1.5 mm, nu: 1.14e-6 m^2/s}
          expect: 0.978436 m/s
    derivations:
      - about: >-
          Eq. 2.1 is Colebrook's friction-factor equation for a pipe of diameter 4R, with the friction factor taken
          from the Darcy-Weisbach equation.
        cite: Eq. 2.1 and 2.3
        from:
          - D = 4*R
          - V_colebrook = sqrt(2*g*D*slope)/sqrt(friction_factor)
          - Re = V_colebrook*D/nu
          - 1/sqrt(friction_factor) = -2*log10(k_s/(3.7*D) + 2.51/(Re*sqrt(friction_factor)))
        eliminate: [D, Re, friction_factor]
    examples:
      - {given: {R: 0.15 m, slope: 0.002, k_s: 0.06 mm, nu: 1.31e-6 m^2/s}, expect: 1.28965 m/s}
      - about: a Reynolds number of 4000.2
        given: {R: 10 mm, slope: 0.000527612, k_s: 0.06 mm, nu: 1e-6 m^2/s}
        outcome: ok
      - about: a Reynolds number of 3999.8
        given: {R: 10 mm, slope: 0.000527521, k_s: 0.06 mm, nu: 1e-6 m^2/s}
        outcome: out_of_range
      - {given: {R: 75 mm, slope: 0.005, k_s: 149.9 mm, nu: 1e-6 m^2/s}, outcome: ok}
      - {given: {R: 75 mm, slope: 0.005, k_s: 150 mm, nu: 1e-6 m^2/s}, outcome: impossible}

  V_manning:
    about: mean velocity of uniform flow, by Manning's equation
    unit: m/s
    display: V
    expr: 1/n*R^(2/3)*slope^(1/2)
    fitted_in: {R: m}
    source: saiyudthong2003
    cite: Eq. 2.2
    examples:
      - {given: {R: 75 mm, slope: 0.005, n: 0.013}, expect: 0.967347 m/s}
      - {given: {R: 0.5 ft, slope: 0.015, n: 0.017}, expect: 6.74381 ft/s}
