format: 1
namespace: mrowiec2007
about: >-
  Head loss at surcharged circular manholes with one inflow, straight or angled, from a rig with a 290 mm chamber and
  level 70 mm pipes. The paper fits its own coefficients, compares them with the formula of the 1996 HEC-22 manual, and
  measures the effect of benching on straight runs.
source:
  authors: [Mrowiec]
  year: 2007
  title: Head loss at two-way circular manholes in drainage systems under surcharge conditions
  published_in: Environment Protection Engineering 33(2)
conventions:
  angle: between the inflow and outflow pipes; 180° is straight through
  depth: above the outlet invert; the paper says above the outlet pipe, and starts its surcharge tests at one diameter
  velocity: K is on the outlet velocity head
sketch:
  angle: alpha
  measured: between the pipes
  velocity: outlet
  heights:
    h_S: [outlet invert, water]

ledger:
  - {item: Eq. 1, about: head loss from a coefficient, encoded: [Delta_H_S]}
  - {item: Eq. 2, about: coefficient from the literature, encoded: [Ks_literature]}
  - {item: Eq. 3, about: depth factor of Eq. 2, encoded: [C_H_literature]}
  - {item: Eq. 4, about: coefficient for a straight run, encoded: [Ks_straight]}
  - {item: Eq. 5, about: depth factor of Eq. 4, encoded: [C_H]}
  - {item: Eq. 6, about: coefficient for a bend, encoded: [Ks_angled]}
  - {item: Eq. 7, about: benching factor, encoded: [C_K, Ks_benched]}
