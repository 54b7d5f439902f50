# The chip finds NTSC-M by itself, and its port runs from reset.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: ntsc, pattern: bars}
steps:
  - set: {SETUP_7_5IRE: 1}  # this camera has a pedestal
  - expect: {reg: 0x10, value: 0x04, within: 150ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, height: 480, line_bytes: 1716, pattern: bars, errors: 0}
