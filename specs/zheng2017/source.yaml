format: 1
namespace: zheng2017
about: >-
  Energy loss in a circular drop manhole, from a rig with a 0.54 m chamber, 200 mm pipes and drops of 0.93, 1.50 and
  2.40 m. One coefficient covers free-surface outflow and another an outflow held back from downstream. Both include
  the drop itself. Choked outflow was observed but has no formula. The rig had a sump 35 mm deep.
source:
  authors: [Zheng, Li, Zhao, An]
  year: 2017
  title: Energy Dissipation in Circular Drop Manholes under Different Outflow Conditions
  published_in: Water 9, 752
  note: The copy consulted has no title page, so the authors and title are unconfirmed.
conventions:
  depth: the drop and the pool depth are above the outlet invert; a flow depth is above the invert of its own pipe
  velocity: K is on the approach velocity head, and the loss includes the drop
sketch:
  velocity: inflow
  heights:
    s: [outlet invert, inflow invert]
    h_o: [inflow invert, inflow water]
    h_p: [outlet invert, water]
    h_d: [outlet invert, outlet water]

ledger:
  - {item: Eq. 1, about: relative energy loss and the energy heads, encoded: [eta, H_o, H_d]}
  - {item: Eq. 2, about: dimensionless flow rate, encoded: [Q_star]}
  - {item: Eq. 3, about: head loss from a coefficient, encoded: [Delta_H]}
  - {item: Eq. 4, about: coefficient for free outflow, encoded: [Kf]}
  - {item: Eq. 5, about: outflow head in proportion to pool depth, encoded: [alpha]}
  - {item: Eq. 6, about: constrained coefficient from that proportion, encoded: [Kc_proportional]}
  - {item: Eq. 7, about: definition of C, encoded: [C_proportional]}
  - {item: Eq. 8, about: fitted line for C, encoded: [C]}
  - {item: Eq. 9, about: constrained coefficient in terms of levels, derivation: [Kc]}
  - {item: Eq. 10, about: constrained coefficient as Kf plus a back-pressure term, derivation: [Kc]}
  - {item: Eq. 11, about: coefficient for constrained outflow, encoded: [Kc]}
  - {item: Table 1, about: the test series, encoded: [experiments]}
  - {item: Table 2, about: shape of the falling jet, encoded: [jet_shape]}
  - {item: Section 3.1, about: flow regimes by where the jet lands, encoded: [regime, subregime]}
