format: 1
namespace: escritt1984
about: The chamber diameters that suit an outlet pipe. This is one code of several; local standards govern.
source:
  authors: [Escritt]
  year: 1984
  title: "Sewerage and sewage treatment: international practice"
  published_in: Wiley, Chichester
  via: saiyudthong2003
symbols:
  D_o:
    about: outlet pipe diameter
    unit: mm
    plausible:
      - when: 50[mm] <= D_o <= 7[m]
        about: few pipes are this size, so its unit may be wrong
    domain: D_o > 0
  D_m:
    about: chamber diameter
    unit: mm
    plausible:
      - when: 200[mm] <= D_m <= 10[m]
        about: few chambers are this size, so its unit may be wrong
    domain: D_m > 0
  smallest_chamber:
    about: smallest chamber diameter for the outlet; any larger one of 1050, 1200, 1350, 1500 and 1800 mm also suits
    unit: mm
    display: D_min
    cases:
      - {when: "D_o <= 375[mm]", expr: "900[mm]"}
      - {when: "D_o <= 525[mm]", expr: "1050[mm]"}
      - {when: "D_o <= 600[mm]", expr: "1200[mm]"}
      - {when: "D_o <= 675[mm]", expr: "1350[mm]"}
      - {when: "D_o <= 900[mm]", expr: "1500[mm]"}
      - {when: "D_o < 1800[mm]", expr: "1800[mm]"}
      - refuse: the table ends at a chamber of 1800 mm, which must be wider than its outlet
    cite: Table 2.2
    valid:
      - {when: "D_o >= 150[mm]", cite: Table 2.2}
    erratum:
      open: true
      when: 900[mm] < D_o <= 990[mm]
      reason: >-
        Table 2.2 allows a 1500 mm chamber for outlets up to 990 mm, but its next row requires 1800 mm for outlets over
        900 mm. In the overlap this gives 1800 mm, which both rows allow.
      evidence:
        - {given: {D_o: 950 mm, D_m: 1500 mm}, holds: D_o < largest_outlet and smallest_chamber > D_m}
    examples:
      - {given: {D_o: 150 mm}, expect: 900 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 375 mm}, expect: 900 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 375.1 mm}, expect: 1050 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 525 mm}, expect: 1050 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 525.1 mm}, expect: 1200 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 600 mm}, expect: 1200 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 600.1 mm}, expect: 1350 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 675 mm}, expect: 1350 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 675.1 mm}, expect: 1500 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 900 mm}, expect: 1500 mm, tolerance: 0.001%, cite: Table 2.2, omits: overlap}
      - {given: {D_o: 900.1 mm}, expect: 1800 mm, tolerance: 0.001%, cite: Table 2.2, says: overlap}
      - {given: {D_o: 149.9 mm}, outcome: out_of_range}
      - {given: {D_o: 1799.9 mm}, expect: 1800 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_o: 1800 mm}, outcome: out_of_range}
      - {given: {D_o: 990 mm}, says: overlap}
      - {given: {D_o: 990.1 mm}, omits: overlap}
  largest_outlet:
    about: largest outlet that a chamber suits; the table sets no limit for a chamber of 1800 mm
    unit: mm
    display: D_max
    table:
      keys: [D_m]
      cells: {900 mm: 375, 1050 mm: 525, 1200 mm: 600, 1350 mm: 675, 1500 mm: 990, 1800 mm: null}
    cite: Table 2.2
    erratum:
      open: true
      when: D_m == 1500[mm]
      reason: >-
        The 990 mm printed for this chamber overlaps the next row of Table 2.2, which requires an 1800 mm chamber for
        outlets over 900 mm. It may be a misprint of 900.
      evidence:
        - {given: {D_o: 950 mm, D_m: 1500 mm}, holds: D_o < largest_outlet and smallest_chamber > D_m}
    examples:
      - {given: {D_m: 900 mm}, expect: 375 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_m: 1050 mm}, expect: 525 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_m: 1200 mm}, expect: 600 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_m: 1350 mm}, expect: 675 mm, tolerance: 0.001%, cite: Table 2.2}
      - {given: {D_m: 1500 mm}, expect: 990 mm, tolerance: 0.001%, cite: Table 2.2, says: overlaps}
ledger:
  - {item: Table 2.2, about: chamber diameter against outlet diameter, encoded: [smallest_chamber, largest_outlet]}
