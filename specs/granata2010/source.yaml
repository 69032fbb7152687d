format: 1
namespace: granata2010
about: >-
  Flow regime, pool depth and choking of the outlet in a circular drop manhole with a supercritical approach flow. The
  rigs had flat floors, 200 mm pipes, chambers of 0.48 and 1.0 m, drops of 0.5 to 2.0 m and flows of 1.5 to 80 L/s.
  The paper gives no loss coefficient.
source:
  authors: [Granata, Gargano, de Marinis, Hager]
  year: 2010
  title: Choking features of drop manholes in sewer systems
  published_in: Conference paper
  note: The copy consulted does not name the conference.
conventions:
  depth: the drop and the pool depth are above the chamber's flat floor; the approach depth is above the inlet invert
  velocity: V_o is the approach velocity; the subscript o marks the approach flow, and out the outlet
sketch:
  heights:
    s: [outlet invert, inflow invert]
    h_o: [inflow invert, inflow water]
    h_p: [outlet invert, water]

ledger:
  - {item: Eq. 1, about: impact number, encoded: [I]}
  - {item: Eq. 2, about: pool depth in regimes R1 and R2, encoded: [pool_ratio_R12]}
  - {item: Eq. 3, about: pool depth in regime R3, encoded: [pool_ratio_R3]}
  - {item: Eq. 4, about: choking parameter, encoded: [psi]}
  - {item: Eq. 5, about: onset of choking, encoded: [psi_ch]}
  - {item: Text after Eq. 1, about: regimes by impact number, encoded: [regime]}
  - {item: Text before Eq. 2, about: manhole Froude number, encoded: [Q_star]}
  - {item: Text before Eq. 4, about: approach Froude number and filling ratio, encoded: [F_o, y_o]}
  - {item: Text after Eq. 5, about: the check for choking, encoded: [choking_margin, choking]}
  - item: Capacity Froude number
    about: quoted from earlier work, and not used
    reference: F_C = Q_C/(g D^5)^0.5, where Q_C is the flow at which a pipe turns from free-surface to pressurised flow
