# An imagined body-worn sensor. At 5 mm an exemption decides, and not the power density.
format: 1
extends: common/letterhead.yaml
device:
  name: BLE wearable
  model: W-1
  description: A battery-powered sensor that clips to clothing and uses Bluetooth Low Energy.
report:
  style: summary
  number: EXAMPLE-W1
  notes:
    notice: This example describes an imagined device.
exposure:
  rules: [fcc, ised-6, eu]
  distance: 5 mm
  body_part: body                      # `limb` for a device worn only on the wrist
radios:
  - name: Bluetooth LE
    frequency: 2402-2480 MHz
    power: 2 dBm
    tolerance: 1 dB
    gain: -0.5 dBi
# ISED's SAR table is one that the signer must compare with the standard. Accepting the warning
# quiets the terminal; the PDF still prints it.
accept: [unchecked-table]
