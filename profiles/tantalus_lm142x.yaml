# Tantalus LM-142x, from the figures of a public FCC and Industry Canada filing of 2013.
format: 1
extends: common/public_filing.yaml
device:
  name: Tantalus LM-142x
  model: LM-142x
report:
  style: letter
exposure:
  rules: [fcc-d01, ised-4]             # as filed; a new filing uses ised-6
  distance: 5.3 cm                     # under 20 cm, so an exemption decides and not the density
  enclosure: 3.5 cm                    # from the antenna to the cover
radios:
  - name: 900 MHz transceiver
    frequency: 902-928 MHz
    eirp: 2.04 W                       # measured; with no gain stated, 0 dBi is assumed
    duty: 4 %
    duty_reason: The filing gives 4 % as the highest duty of the transmitter.
