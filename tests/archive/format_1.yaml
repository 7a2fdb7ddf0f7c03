# A stored profile with every key of format 1 that names no file. Never edit it: it must keep loading.
format: 1
device:
  name: Stored device
  model: S-1
  manufacturer: Maker
  fcc_id: 2ABCD-S1
  ic_id: 12345-S1
  pmn: S-1
  hvin: H1
  fvin: 1.10
  hmn: Host
  description: A device.
report:
  style: lab
  title: Stored title
  number: RF-1
  date: 2026-12-20
  author: Author
  paper: letter
  issuer:
    name: Issuer
    address: [First line, Second line]
    colour: teal
  addressee: [Addressee, Their address]
  revisions:
    - revision: A
      date: 2026-12-01
      description: First issue
      author: Author
  signatories:
    - name: Signer
      title: Position
      role: Approved by
  notes:
    notice: A notice.
    introduction: An introduction.
    method: A method.
    grant: A condition.
    conclusion: A conclusion.
exposure:
  rules: [fcc, ised, eu]
  populations: [general, occupational]
  distance: 30 cm
  enclosure: 1 in
  reflection: ground
  body_part: body
  antenna_spacing: 2 cm
radios:
  - name: A
    model: Module
    fcc_id: N7NMC7750
    ic_id: 2417C-MC7750
    gain: [3 dBi, 0.85 dBd]
    correlated: false
    modes:
      - name: Bursts
        frequency: 2400-2480 MHz
        power: 19 dBm
        tolerance: 1 dB
        loss: 3 dB
        measured: 19.5 dBm
        duty:
          burst: 1 s
          count: 2
          gap: 2 s
        duty_reason: A reason.
        eirp_limit: 4 W
        rule_part: 15C
        modulation: OFDM
        antenna: Dipole
      - name: Capped
        frequency: 1900 MHz
        erp: 100 ± 10 mW
        erp_limit: 2 W
        duty:
          burst: 1 s
          every: 10 s
          at_most: 9
  - name: B
    frequency: 5800 MHz
    eirp: 20 dBm
    duty: 50 %
    duty_basis: usage
    distance: 40 cm
    reported_sar: 0.1 W/kg
  - name: C
    frequency: 433.92 MHz
    field_strength: 80 dBuV/m @ 3 m
simultaneous:
  - [A, B]
accept: [duty-without-reason]
