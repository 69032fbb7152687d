# A 300 mm sewer that turns through 45 deg at manhole B, and is surcharged by the river.
format: 1
name: High Street
defaults:
  manholes: {diameter: 1200 mm, benching: half}
  pipes: {diameter: 300 mm, length: 40 m, n: 0.013}
outfalls:
  - {id: River, tailwater: 11.0 m}
manholes:
  - {id: A, rim: 12.8 m, surface_flow: 90 L/s}
  - {id: B, rim: 12.6 m}
pipes:
  - {from: A, to: B, upstream_invert: 10.4 m, downstream_invert: 10.2 m, deflection: 45 deg}
  - {from: B, to: River, upstream_invert: 10.2 m, downstream_invert: 10.0 m}
