format: 1
namespace: saiyudthong2003
about: >-
  Head loss and solute mixing measured in a surcharged circular manhole of 388 mm, with level 88 mm pipes turning
  through 0 to 90 degrees, with and without benching, at 1 to 8 L/s and up to 450 mm of surcharge. The thesis also sets
  out the advection-dispersion (ADE) and aggregated dead zone (ADZ) models and a procedure for analysing tracer records.
source:
  authors: [Saiyudthong]
  year: 2003
  title: Effect of Changes in Pipe Direction across Surcharged Manholes on Dispersion and Head Loss
  published_in: PhD thesis, University of Sheffield
conventions:
  angle: deflection in plan, 0° is straight through; in Eq. 6.3, Eq. 6.4 and Young's formula 180° is straight through
  depth: surcharge, measured up from the outlet soffit
  velocity: mean velocity in the full pipe, the same at inlet and outlet
sketch:
  angle: deflection
  measured: from straight through
  velocity: both
  heights:
    S: [outlet soffit, water]
symbols:
  Q:
    about: flow rate
    unit: m^3/s
    domain: Q > 0
  S:
    about: surcharge, the height of the water surface above the outlet soffit
    unit: m
    domain: S >= 0
  deflection:
    about: change of direction in plan, 0° is straight through
    unit: deg
    display: theta
    domain: 0 <= deflection <= 180[deg]
  floor:
    about: manhole floor, flat (unbenched) or with a channel through benching
    choices: [benched, unbenched]
  D:
    about: pipe diameter
    unit: m
    plausible:
      - when: 50[mm] <= D <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain: D > 0
  D_m:
    about: manhole diameter
    unit: m
    plausible:
      - when: 200[mm] <= D_m <= 10[m]
        about: few chambers are this size, so its unit may be wrong
    domain: D_m > 0
  dH:
    about: head loss, the step between the two hydraulic grade lines at the manhole's centre
    unit: m
    display: ΔH
  V:
    about: mean velocity in the full pipe
    unit: m/s
    expr: Q/(pi*D^2/4)
    cite: Section 2.5
    domain: V > 0
    examples:
      - {given: {Q: 1 L/s, D: 88 mm}, expect: 0.16 m/s, cite: Section 3.1}
      - {given: {Q: 2 L/s, D: 88 mm}, expect: 0.33 m/s, cite: Section 3.1}
      - {given: {Q: 4 L/s, D: 88 mm}, expect: 0.66 m/s, cite: Section 3.1}
      - {given: {Q: 6 L/s, D: 88 mm}, expect: 0.99 m/s, cite: Section 3.1}
      - {given: {Q: 8 L/s, D: 88 mm}, expect: 1.32 m/s, cite: Section 3.1}
      - {given: {Q: 90 L/s, D: 300 mm}, expect: 1.27324 m/s}
