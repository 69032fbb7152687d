# Example 9.2 of HEC-22, 4th edition. Run it with --flow uniform for the manual's own procedure.
format: 1
name: HEC-22 Example 9.2
notes:
  - >-
    The manual works pipe 42-43 at a slope of 0.001, but prints inverts that give 0.0007, at which the pipe could not
    carry the flow part full. The inverts here keep the slope of 0.001.
defaults:
  manholes: {diameter: 4 ft, benching: flat}
  pipes: {n: 0.013}
outfalls:
  - {id: 44, tailwater: 333.5 ft}
manholes:
  - {id: 40, rim: 370.00 ft, surface_flow: 3.3 cfs}
  - {id: 41, rim: 360.00 ft, surface_flow: 1.8 cfs}
  - {id: 42, rim: 349.31 ft, surface_flow: 1.65 cfs}
  - {id: 43, rim: 347.76 ft}
pipes:
  - {id: 40-41, from: 40, to: 41, diameter: 18 in, length: 361 ft, upstream_invert: 365.50 ft, downstream_invert: 354.67 ft, deflection: 0 deg}
  - {id: 41-42, from: 41, to: 42, diameter: 18 in, length: 328 ft, upstream_invert: 354.07 ft, downstream_invert: 344.23 ft, deflection: 90 deg}
  - {id: 42-43, from: 42, to: 43, diameter: 24 in, length: 14.1 ft, upstream_invert: 344.07 ft, downstream_invert: 344.056 ft, deflection: 45 deg}
  - {id: 43-44, from: 43, to: 44, diameter: 24 in, length: 55.8 ft, upstream_invert: 331.27 ft, downstream_invert: 330.71 ft}
checks:
  manholes: ["freeboard >= 1[ft]"]
  pipes: ["velocity <= 15[ft/s]"]
