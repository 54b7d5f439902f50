# The steps run at full speed before the testbench starts, and leave the chip locked.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: ramp}
steps:
  - run: 108ms
