# The one radio and housing of the gas and water meters.
extends: flexnet.yaml
report:
  notes:
    method: >-
      The circuit board lies 0.5 in inside the housing and the antenna a further 0.5 in from the
      edge of the board, so the antenna is 1 in from any surface that can be touched.
    grant: The antenna must be installed at least 20 cm from all persons.
exposure:
  enclosure: 1 in
radios:
  - name: FlexNet radio
    frequency: 880-925 MHz
    power: 30 dBm                      # into the antenna
    gain: 0 dBi
    duty: {burst: 1.2 s, every: 6 s, at_most: 31}
    duty_reason: >-
      The worst case is commissioning in boost mode, when the meter sends 31 messages of 1.2 s, one
      every 6 s. In service it sends at most one message in 15 minutes.
