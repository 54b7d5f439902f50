# With no camera the chip sends a panel: here a green one with 525 lines.
version: 1
chips:
  dec:
    model: dm5900
steps:
  - set: {NTSCBLPANL: 1, COLOROUT: 3}
  - expect: {reg: 0x10, value: 0x00}  # no standard is detected
  - run: 1ms
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, lines: 525, pixel: [360, 240], colour: [145, 54, 34], errors: 0}
