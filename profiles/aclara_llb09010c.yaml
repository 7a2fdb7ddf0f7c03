# Aclara LLB09010C, from the figures of a public FCC filing of 2009.
format: 1
extends: common/public_filing.yaml
device:
  name: Aclara LLB09010C
  fcc_id: LLB09010C
report:
  style: letter
  notes:
    method: The filing states no antenna gain, so 0 dBi is used.
exposure:
  rules: [fcc-pre2021]                 # as filed, with the categorical exclusion; superseded
  distance: 20 cm
radios:
  - name: UHF transmitter
    frequency: 450-470 MHz
    modulation: FSK
    power: 1.44 W
    gain: 0 dBi
    duty: {burst: 100 ms, every: 15 min}
    duty_reason: The transmitter sends for 100 ms, four times an hour.
