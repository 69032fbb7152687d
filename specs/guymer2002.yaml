format: 1
namespace: guymer2002
about: >-
  Travel time through a laboratory reach of 88 mm pipe with a surcharged 800 mm manhole. It grows with surcharge up to a
  threshold, beyond which the flow passes almost as if the manhole were not there.
source:
  authors: [Guymer, Dennis, O'Brien, Saiyudthong]
  year: 2002
  title: Diameter and surcharge effects on solute transport across surcharged manhole
  published_in: Journal of Hydraulic Engineering
  note: The thesis lists the paper as accepted in 2002; it may have appeared later.
  via: saiyudthong2003
conventions:
  depth: surcharge, measured up from the pipe soffit
sketch:
  heights:
    S: [outlet soffit, water]
symbols:
  Q:
    about: flow rate
    unit: m^3/s
    domain: Q > 0
    tested:
      - when: 1[L/s] <= Q <= 8[L/s]
        about: the thesis gives no range of flow for this study; its own tests in pipes of this size ran from 1 to 8 L/s
  S:
    about: surcharge, the height of the water surface above the pipe soffit
    unit: m
    domain: S >= 0
  S_threshold:
    about: approximate threshold surcharge of the 800 mm manhole
    unit: mm
    display: S_t
    value: 225
    cite: Section 2.11
    examples:
      - {expect: 225 mm, tolerance: 0.001%, cite: Section 2.11}
  travel_time:
    about: travel time through the test reach, centroid to centroid
    unit: s
    display: t̄
    cases:
      - when: S <= S_threshold
        expr: (1 + 27.51*S)*0.0165/Q
        cite: Eq. 2.50
      - when: S > S_threshold
        expr: 0.0165/Q
        cite: Eq. 2.51
    fitted_in: {Q: m^3/s, S: m}
    cite: Eq. 2.50 and 2.51
    notes:
      - The time is for the whole laboratory reach (88 mm pipes and an 800 mm manhole), not for a manhole alone.
      - when: abs(S - S_threshold) <= 50[mm]
        weight: caution
        text: The time drops sevenfold at the threshold, which is known only as about 225 mm.
    erratum:
      cite: Eq. 2.50
      printed:
        fitted_in: {Q: m^3/s, S: mm}
      printed_text: S in mm
      adopted: S in m
      reason: >-
        With S in mm, 200 mm at 2 L/s would take 12.6 hours. In metres it takes 54 s, close to the 58 s in which that
        flow replaces the water in the chamber and pipes.
      when: S <= S_threshold
      evidence:
        - given: {Q: 2 L/s, S: 200 mm}
          expect: 58.5 s
          tolerance: 10%
          about: the volume of the surcharge and 0.0165 m³ of pipe, over the flow
    examples:
      - {given: {Q: 2 L/s, S: 200 mm}, expect: 53.6415 s}
      - {given: {Q: 3 L/s, S: 225 mm}, expect: 39.5436 s}
      - {given: {Q: 3 L/s, S: 225.1 mm}, expect: 5.50000 s}
      - {given: {Q: 8 L/s, S: 200 mm}, outcome: ok}
      - {given: {Q: 8.001 L/s, S: 200 mm}, outcome: noted}
      - {given: {Q: 1 L/s, S: 200 mm}, outcome: ok}
      - {given: {Q: 0.999 L/s, S: 200 mm}, outcome: noted}
      - {given: {Q: 3 L/s, S: 275 mm}, says: sevenfold}
      - {given: {Q: 3 L/s, S: 275.1 mm}, omits: sevenfold}
ledger:
  - {item: Eq. 2.50, about: travel time below the threshold, encoded: [travel_time]}
  - {item: Eq. 2.51, about: travel time above the threshold, encoded: [travel_time]}
