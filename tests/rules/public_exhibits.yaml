# Figures from public exhibits and calculators. Each is the source's own unless `differs` says not.
# `expect` names fields of the first mode or of its evaluation; `a.b` is field b of exemption a.

- case: Zigbee module at 20 cm
  source: https://fcc.report/FCC-ID/XXMJN5189M16/4304587
  exposure: {rules: fcc, populations: general, distance: 20 cm}
  radio: {frequency: 2405 MHz, power: 20.37 dBm, gain: 2 dBi}
  expect: {power_density_mw_cm2: 0.034334, max_gain_dbi: 16.643}

- case: Point-to-point radio at 36 dBm EIRP
  source: https://fcc.report/FCC-ID/SWX-AF2X/2713940
  exposure: {rules: fcc, populations: general, distance: 20 cm}
  radio: {frequency: 2400-2483.5 MHz, power: 985.37 mW, gain: 6 dBi}
  expect: {power_density_mw_cm2: 0.78, verdict: complies}

- case: The same radio under the Canadian limit
  source: https://fcc.report/FCC-ID/SWX-AF2X/2713940
  differs: Our own figures, for the radio of that filing.
  exposure: {rules: ised-6, populations: general, distance: 20 cm}
  radio: {frequency: 2400-2483.5 MHz, power: 985.37 mW, gain: 6 dBi}
  expect: {ratio: 1.459, verdict: exceeds, eirp.met: false}

- case: ERP is not EIRP
  source: https://fcc.report/FCC-ID/MTFGSMUSDUAL/361741
  differs: The source has 7.0 cm, because it uses the ERP as an EIRP.
  exposure: {rules: fcc, populations: occupational, distance: 20 cm}
  radio: {frequency: 848.8 MHz, erp: 32.4 dBm}
  expect: {limit_mw_cm2: 2.83, min_distance_cm: 8.955}

- case: Tune-up and antenna gain
  source: https://fcc.report/FCC-ID/2AL3B-ESP-M/3413972
  differs: The source has 0.00445 mW/cm², because it converts the gain as a voltage ratio.
  exposure: {rules: fcc, populations: general, distance: 20 cm}
  radio: {frequency: 2412 MHz, power: 12 dBm, tolerance: 1 dB, gain: 1 dBi}
  expect: {power_mw: 19.953, power_density_mw_cm2: 0.004997}

- case: Four correlated chains
  source: https://fcc.report/FCC-ID/PY316200344/3358541
  differs: The source gives the gains alone.
  exposure: {rules: fcc, populations: general, distance: 20 cm}
  radio: {frequency: 5745 MHz, power: 20 dBm, gain: [1.41 dBi, 1.41 dBi, 1.41 dBi, 0.86 dBi]}
  expect: {gain_dbi: 7.3}

- case: Canadian limit at 763 MHz, public
  source: https://fcc.report/FCC-ID/OWDTR-0160-E/4023217
  differs: The source gives the limit alone.
  exposure: {rules: ised-5, populations: general, distance: 20 cm}
  radio: {frequency: 763 MHz, eirp: 1 W}
  expect: {limit_mw_cm2: 0.24}

- case: Canadian limit at 763 MHz, controlled
  source: https://fcc.report/FCC-ID/OWDTR-0160-E/4023217
  differs: The source gives the limit alone.
  exposure: {rules: ised-5, populations: occupational, distance: 20 cm}
  radio: {frequency: 763 MHz, eirp: 1 W}
  expect: {limit_mw_cm2: 1.8}

- case: EIRP exemption at the lowest channel
  source: https://github.com/ruuvi/certifications
  differs: The source has 2736 mW, which holds at the highest channel.
  exposure: {rules: ised-6, populations: general, distance: 20 cm}
  radio: {frequency: 2402-2480 MHz, eirp: 1.7 dBm, tolerance: 1 dB, gain: 2.41 dBi}
  expect: {eirp.threshold: 2676.0, eirp.met: true}

- case: VHF base station with a tolerance in per cent
  source: https://www.manualshelf.com/manual/radio-activity/ka900/user-s-manual-english/page-8.html
  exposure: {rules: fcc, populations: general, distance: 3 m}
  radio: {frequency: 150 MHz, power: 25 W, tolerance: 20 %, gain: 8 dBi}
  expect: {min_distance_cm: 275.0}

- case: HF station over ground
  source: https://www.qsl.net/w3zr/rfsafety.html
  exposure: {rules: fcc, populations: general, distance: 100 ft, reflection: ground}
  radio: {frequency: 3.75 MHz, power: 1500 W, gain: 2.2 dBi}
  expect: {power_density_mw_cm2: 0.0546, limit_mw_cm2: 12.8}

- case: Power from a field reading
  source: https://fcc.report/FCC-ID/2AFEJ-HWT19A/4433181
  differs: The source does not round, so `value` is our own.
  exposure: {rules: fcc-d01, populations: general, distance: 5 mm}
  radio: {frequency: 2406 MHz, field_strength: 96.72 dBuV/m @ 3 m, gain: 0 dBi}
  expect: {eirp_mw: 1.41, sar-exclusion.unrounded: 0.44, sar-exclusion.value: 0.3}

- case: Wi-Fi at 5 mm under D01
  source: https://device.report/m/64a521294f5b6870cf6c90ecc971dde5fd9af4e6c19605608bad7bc9a8c6fbfa
  differs: The gain is ours; step a does not use it.
  exposure: {rules: fcc-d01, populations: general, distance: 5 mm}
  radio: {frequency: 2412 MHz, power: 8 dBm, tolerance: 1 dB, gain: 0 dBi}
  expect: {sar-exclusion.unrounded: 2.467, sar-exclusion.met: true}

- case: Bluetooth at 5 mm under the SAR-based exemption
  source: https://device.report/m/47137bc52a4d6728f424feb51ad7f2ed9691f6bac06083ee20d4df3f64e1aa02
  differs: The source compares the ERP, where the rule takes the greater of power and ERP.
  exposure: {rules: fcc, populations: general, distance: 5 mm}
  radio: {frequency: 2402-2480 MHz, power: 2.16 dBm, gain: -0.68 dBi}
  expect: {sar-based.threshold: 2.72, sar-based.value: 1.644, sar-based.met: true}

- case: SAR-based threshold at 450 MHz
  source: FCC 19-126 Table 1, as tested in https://github.com/zimolzak/fcc-rf-formulas
  exposure: {rules: fcc, populations: general, distance: 1 cm}
  radio: {frequency: 450 MHz, power: 5 mW, gain: 0 dBi}
  expect: {sar-based.threshold: 44.37}

- case: Threshold ERP at 444 MHz
  source: https://github.com/zimolzak/fcc-rf-formulas
  exposure: {rules: fcc, populations: general, distance: 1 m}
  radio: {frequency: 444 MHz, erp: 5 W}
  expect: {mpe-based.threshold: 5683.2, mpe-based.met: true}

- case: Field strength for the EU
  source: https://github.com/ruuvi/certifications
  exposure: {rules: eu, populations: general, distance: 20 cm}
  radio: {frequency: 2480 MHz, power: -0.11 dBm, gain: 2.41 dBi}
  expect: {e_field_v_m: 1.128}
