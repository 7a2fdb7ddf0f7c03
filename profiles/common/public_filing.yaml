# What every example that reproduces a public filing says about itself.
extends: letterhead.yaml
report:
  notes:
    notice: >-
      This example is built from the figures of a public filing. It is not that company's document,
      and nobody has signed it.
