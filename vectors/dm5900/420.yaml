# 4:2:0: Cb on one row and Cr on the next, 1080 bytes each.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: bars}
steps:
  - set: {PIX420EN: 1}
  - expect: {reg: 0x10, value: 0x40, within: 100ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, sampling: "4:2:0", width: 720, pattern: bars, errors: 0}
