# Replace the figures below with your device's. Every physical value carries its unit.
#   mpe-report check FILE     the verdict, in the terminal
#   mpe-report preview FILE   the draft in a browser, reloaded on every save
#   mpe-report build FILE     the PDF, HTML and JSON, in out/
format: 1

device:
  name: DEVICE_NAME
  # model: AB-100
  # manufacturer: Your company
  # fcc_id: 2ABCD-AB100
  # ic_id: 12345-AB100
  # description: What it is, and how it is installed or worn.

report:
  style: engineering           # engineering | summary | letter | lab
  # number: RF-0001
  # date: 2026-12-20           # default: today
  # issuer: {name: Your company, logo: logo.png}

exposure:
  rules: [fcc, ised-6]         # `mpe-report list` shows them all
  populations: [general]       # general, occupational
  distance: 20 cm              # the least distance from the antenna to a body

radios:
  - name: Main radio
    frequency: 2402-2480 MHz
    power: 10 dBm              # conducted; or give eirp, erp or field_strength
    tolerance: 1 dB            # tune-up, added to the power
    gain: 2 dBi                # for MIMO, one for each chain: [3 dBi, 2.5 dBi]
    # duty: 25 %               # default 100 %; or a schedule: {burst: 100 ms, every: 6 s}
    # duty_reason: What enforces that duty.

  # A radio with several bands uses one mode at a time. Its own keys are their defaults.
  # - name: Cellular
  #   power: 23 dBm
  #   modes:                   # or a spreadsheet: `modes: bands.xlsx`
  #     - {name: Band 2, frequency: 1850-1910 MHz, gain: 3 dBi}
  #     - {name: Band 12, frequency: 699-716 MHz, gain: 1 dBi}

simultaneous: all              # all | none | [[Main radio, Cellular]]
