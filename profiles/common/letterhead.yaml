# One letterhead for every report. A laboratory would put its own name, address and logo here.
report:
  issuer:
    name: mpe-report examples
    colour: "#17406b"
