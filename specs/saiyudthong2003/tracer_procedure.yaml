# Preparing and fitting a tracer record (sections 2.10, 3.2, 3.7.2 and 6.5).
# Fluorescence and concentration are pure numbers here, so any linear scale will do.
format: 1
namespace: saiyudthong2003
symbols:
  reading:
    about: output of the fluorometer
    unit: V
  calibration_slope:
    about: concentration per volt
    unit: 1/V
    display: m
    domain: calibration_slope != 0
  calibration_intercept:
    about: concentration at zero volts
    unit: "1"
    display: C_0
  C_calibrated:
    about: concentration from a straight calibration line
    unit: "1"
    display: C
    expr: calibration_slope*reading + calibration_intercept
    cite: Section 3.2
    examples:
      - given: {reading: 2.6 V, calibration_slope: 0.3685 1/V, calibration_intercept: -0.1385}
        expect: 0.819600
        about: the line of the thesis's upstream fluorometer
  temperature:
    about: water temperature
    unit: degC
    plausible:
      - {when: "0[degC] <= temperature <= 45[degC]", about: it may be in Fahrenheit}
    display: t
    domain: 273.15[K] <= temperature <= 373.15[K]
  n:
    about: temperature exponent of the dye; that of Rhodamine WT unless given
    unit: 1/K
    use: smart1977.n
    cite: Section 3.2
    valid:
      - {when: n <= 0, cite: Section 3.2, about: fluorescence falls as the water warms}
    examples:
      - {expect: -0.027 1/K, cite: Section 3.2}
  F_0:
    about: fluorescence at 0 °C
    unit: "1"
    domain: F_0 >= 0
  F:
    about: fluorescence at the water temperature
    unit: "1"
    expr: F_0*exp(n*temperature)
    fitted_in: {temperature: degC, n: 1/K}
    cite: Eq. 3.1
    domain: F >= 0
    examples:
      - {given: {F_0: 2.6, temperature: 14 degC}, expect: 1.78160}
      - {given: {F_0: 2.6, temperature: 0 degC}, expect: 2.60000}
      - {given: {F_0: 2.6, temperature: -0.01 degC}, outcome: impossible}
      - {given: {F_0: 2.6, temperature: 100 degC}, outcome: ok}
      - {given: {F_0: 2.6, temperature: 100.01 degC}, outcome: impossible}
  temperature_factor:
    about: factor that takes a reading at the water temperature to its value at 20 °C
    unit: "1"
    display: f_20
    expr: exp(n*(20 - temperature))
    fitted_in: {temperature: degC, n: 1/K}
    cite: Eq. 3.1 and section 3.7.2
    domain: temperature_factor > 0
    examples:
      - {given: {temperature: 14 degC}, expect: 0.850441, about: cold dye glows more}
      - {given: {temperature: 77 degF, n: -0.0036 1/K}, expect: 1.01816}
      - {given: {temperature: 14 degC, n: 0.027 1/K}, outcome: out_of_range}
  C_20:
    about: concentration corrected to 20 °C
    unit: "1"
    expr: temperature_factor*C_calibrated
    cite: Section 3.7.2
    examples:
      - {given: {C_calibrated: 0.82, temperature: 14 degC}, expect: 0.697362}
  area_up:
    about: area under the upstream curve, after its baseline is removed
    unit: s
    display: A_u
    domain: area_up > 0
  area_down:
    about: area under the downstream curve, after its baseline is removed
    unit: s
    display: A_d
    domain: area_down > 0
  MF:
    about: mass balance factor, by which the downstream curve is multiplied
    unit: "1"
    expr: area_up/area_down
    cite: Eq. 3.4
    rebuilt: The copy garbles the limits of the two integrals; the text calls them the areas under the curves.
    examples:
      - {given: {area_up: 17.3 s, area_down: 16.4 s}, expect: 1.05488}
  residual_squares:
    about: sum of the squares of observed less predicted concentration
    unit: "1"
    display: SS_res
    domain: residual_squares >= 0
  observed_squares:
    about: sum of the squares of observed concentration, taken about zero and not about the mean
    unit: "1"
    display: SS_obs
    domain: observed_squares > 0
  Rt2:
    about: goodness of fit, 1 for a perfect prediction
    unit: "1"
    display: R_t^2
    expr: 1 - residual_squares/observed_squares
    cite: Eq. 2.49
    examples:
      - {given: {residual_squares: 3.1, observed_squares: 47}, expect: 0.934043}
  mixing_length:
    about: length of pipe to exceed between the injection and the first fluorometer, for full mixing
    unit: m
    display: L_mix
    expr: 100*D
    cite: Section 3.7.2
    examples:
      - {given: {D: 88 mm}, expect: 8.80000 m}

  baseline_window:
    about: time averaged at each end of a record to fix the two points of its baseline
    unit: s
    value: 30
    cite: Section 3.7.2
    examples:
      - {expect: 30 s, tolerance: 0.001%, cite: Section 3.7.2}
  cutoff_fraction:
    about: share of the peak below which a curve is taken to have ended
    unit: "1"
    value: 0.01
    cite: Section 3.7.2
    examples:
      - {expect: 0.01, tolerance: 0.001%, cite: Section 3.7.2}
  cutoff_samples:
    about: consecutive samples below the cut-off, searching out from the peak, that mark an end of a curve
    unit: "1"
    value: 10
    cite: Section 3.7.2
    examples:
      - {expect: 10, tolerance: 0.001%, cite: Section 3.7.2}
  head_gain_limit:
    about: largest share of the tracer that the head cell may carry
    unit: "1"
    value: 0.75
    cite: Section 6.5.1
    examples:
      - {expect: 0.75, tolerance: 0.001%, cite: Section 6.5.1}
  highest_order:
    about: most cells in series that are tried
    unit: "1"
    value: 9
    cite: Section 6.5.2
    examples:
      - {expect: 9, tolerance: 0.001%, cite: Section 6.5.2}
  peak_factor_min:
    about: smallest share of the upstream samples used to fit the head cell; the largest is all of them
    unit: "1"
    value: 0.3
    cite: Section 6.5.1
    examples:
      - {expect: 0.3, tolerance: 0.001%, cite: Section 6.5.1}
  peak_factor_count:
    about: number of evenly spaced peak factors that are tried
    unit: "1"
    value: 26
    cite: Section 6.5.1
    examples:
      - {expect: 26, tolerance: 0.001%, cite: Section 6.5.1}
  grid_points:
    about: trial values of each of the two parameters in one pass of the grid search
    unit: "1"
    value: 11
    cite: Section 2.10
    examples:
      - {expect: 11, tolerance: 0.001%, cite: Section 2.10}
  time_resolution:
    about: resolution of travel time or delay at which the grid search stops
    unit: s
    value: 0.01
    cite: Sections 2.10 and 6.5.1
    examples:
      - {expect: 0.01 s, tolerance: 0.001%, cite: Sections 2.10 and 6.5.1}
  dispersion_resolution:
    about: resolution of the dispersion coefficient at which the grid search stops
    unit: m^2/s
    value: 0.0001
    cite: Section 2.10
    examples:
      - {expect: 0.0001 m^2/s, tolerance: 0.001%, cite: Section 2.10}
  residence_resolution:
    about: resolution of the tail cell's residence time at which the grid search stops
    unit: s
    value: 0.001
    cite: Section 6.5.1
    examples:
      - {expect: 0.001 s, tolerance: 0.001%, cite: Section 6.5.1}
