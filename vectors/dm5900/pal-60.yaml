# The chip finds PAL-60 by itself, and its port runs from reset.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal-60, pattern: bars}
steps:
  - expect: {reg: 0x10, value: 0x10, within: 150ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, height: 480, line_bytes: 1716, pattern: bars, errors: 0}
