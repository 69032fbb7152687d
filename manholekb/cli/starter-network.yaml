# A network. Change it to yours, then run:  manholekb network "$file" -o report.html
# Every quantity needs its unit, and SI and US units may be mixed. docs/networks.md lists every key.
format: 1
name: My network
project:
author:

# These fill in whatever a row leaves out.
defaults:
  manholes: {diameter: 1200 mm, benching: half}     # flat, depressed, half, full or improved
  pipes: {n: 0.013}                                 # or k_s: 0.6 mm, for Colebrook-White

# In place of a list, each of the next three keys may name a CSV file or a workbook, as in
# "pipes: pipes.csv". To take the manholes and pipes from LandXML, add "geometry: site.xml".
outfalls:
  - {id: OUT, tailwater: 10.60 m, x: 90 m, y: -35 m}     # With no tailwater, it discharges freely.

manholes:
  - {id: MH1, rim: 12.90 m, surface_flow: 45 L/s, x: 0 m, y: 0 m}
  - {id: MH2, rim: 12.60 m, surface_flow: 20 L/s, x: 45 m, y: 0 m}
  - {id: MH3, rim: 12.80 m, surface_flow: 30 L/s, x: 45 m, y: 30 m}
  - {id: MH4, rim: 12.20 m, surface_flow: 15 L/s, x: 90 m, y: 0 m}

# Flows add up downstream, unless a pipe has its own "flow". The coordinates give the lengths and the
# turns. Without them, give each pipe a "length", and the "deflection" at its downstream end.
pipes:
  - {id: P1, from: MH1, to: MH2, diameter: 300 mm, upstream_invert: 10.90 m, downstream_invert: 10.65 m}
  - {id: P2, from: MH3, to: MH2, diameter: 225 mm, upstream_invert: 11.10 m, downstream_invert: 10.73 m}
  - {id: P3, from: MH2, to: MH4, diameter: 375 mm, upstream_invert: 10.58 m, downstream_invert: 10.35 m}
  - {id: P4, from: MH4, to: OUT, diameter: 375 mm, upstream_invert: 10.33 m, downstream_invert: 10.15 m}

# In a check, a unit goes in square brackets.
checks:
  manholes: ["freeboard >= 0.3[m]"]
  pipes: ["cover >= 0.9[m]", "velocity <= 4[m/s]", "flow <= capacity"]
