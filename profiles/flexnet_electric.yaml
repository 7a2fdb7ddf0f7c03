# Sensus FlexNet electricity meter, from the figures of a public FCC filing of 2012.
format: 1
extends: common/flexnet.yaml           # the style, rule sets, populations and distance
device:
  name: FlexNet electric meter
  description: An electricity meter that sends its own readings and relays those of other meters.
report:
  number: EXAMPLE-FLEXNET-E
  figures:                             # a real filing would show a photograph
    - file: figures/antenna_under_glass.svg
      caption: The antenna lies 2.2 cm under the glass. This is a sketch, not to scale.
exposure:
  enclosure: 2.2 cm                    # the antenna is this far under the glass
radios:
  - name: FlexNet radio
    frequency: 880-925 MHz
    power: 30 dBm                      # into the antenna
    gain: 0 dBi
    duty: {burst: 107 ms, count: 2, gap: 6 s}   # two messages back to back, then a pause
    duty_reason: >-
      The worst case is relaying for another meter: two messages of 107 ms, after which the meter
      cannot transmit for 6 s while a capacitor recharges.
