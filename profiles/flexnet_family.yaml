# The three FlexNet meters in one document, as they were filed in 2012.
format: 1
extends: common/public_filing.yaml
device:
  name: FlexNet meter family
  description: Electricity, gas and water meters that share one 1 W radio design.
report:
  style: engineering
  number: EXAMPLE-FLEXNET
chapters:                              # in place of `radios`: each is a whole profile
  - flexnet_electric.yaml
  - flexnet_gas.yaml
  - flexnet_water.yaml
