format: 1
namespace: abbas2020
about: >-
  Head loss and surface waves in a new two-chamber manhole, where storm water passes round an inner foul chamber, and in
  a conventional one. The rig had level 100 mm pipes in line, a plane floor, a 500 mm outer chamber and a removable
  200 mm inner one. Its 154 tests ran from part-full flow to slight surcharge.
source:
  authors: [Abbas, Carnacina, Ruddock, Alkhaddar, Rothwell, Andoh]
  year: 2020
  title: The hydraulic performance of the storm chamber in a new manhole designed for separate sewer systems
  published_in: Journal of Hydraulic Research
  note: Read in the accepted manuscript, which may differ from the published version.
conventions:
  depth: the water level at the manhole's inlet, above the inlet invert; it may exceed the pipe diameter
  velocity: K is on the approach velocity head
sketch:
  velocity: inflow
  heights:
    h_o: [inflow invert, water]

ledger:
  - item: Eq. 1
    about: the variables on which the head loss depends
    reference: ΔH = f(v, D_m, D_p, h_o, g)
  - item: Eq. 2
    about: the same in dimensionless form
    reference: K = ΔH/(v²/2g) = f(h_o/D_m, h_o/D_p, v²/(g h_o))
  - {item: Eq. 3, about: head loss from a coefficient, encoded: [Delta_H]}
  - {item: Eq. 4, about: approach Froude number, encoded: [F_o]}
  - {item: Eq. 5, about: loss coefficient of the new manhole, encoded: [K_ND]}
  - {item: Eq. 6, about: loss coefficient of the conventional manhole, encoded: [K_0]}
  - {item: Eq. 7, about: wave height in the new manhole, encoded: [Y_ND]}
  - {item: Eq. 8, about: wave height in the conventional manhole, encoded: [Y_0]}
  - {item: Table 1, about: ranges of the tests, encoded: [ranges, K_ND, K_0]}
  - {item: Section 1, about: flow regimes, encoded: [flow_regime, filling_regime]}
  - item: Section 1, design practice
    about: filling ratio for which sewers are designed
    reference: 85% is usual; Gargano and Hager recommend 75%.
  - {item: Section 2.1, about: scale effects, encoded: [scale_effects]}
  - {item: Section 3.1, about: loss at the bends round the inner chamber, encoded: [zeta_k]}
  - {item: "Section 3.1, ratios", about: filling and surcharge ratios, encoded: [beta_ip, beta_im, beta_im_ND]}
  - {item: Section 3.2, about: shockwave patterns, encoded: [shockwaves_ND, shockwaves_0, Y_i]}
  - item: Fig. 10
    about: waves in the new manhole under backwater
    reference: The waves shrink as the surcharge ratio rises, and vanish near a ratio of 1, which is beyond Table 1.
