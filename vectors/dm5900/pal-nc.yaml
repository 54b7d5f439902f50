# The chip finds PAL-Nc by itself, and its port runs from reset.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal-nc, pattern: bars}
steps:
  - expect: {reg: 0x10, value: 0x80, within: 150ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, height: 576, line_bytes: 1728, pattern: bars, errors: 0}
