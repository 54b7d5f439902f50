# 4:1:1, mirrored: 1080 bytes a row.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: bars}
steps:
  - set: {PIX411EN: 1, INVEN: 1}
  - expect: {reg: 0x10, value: 0x40, within: 100ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, sampling: "4:1:1", width: 720, errors: 0}
  - expect: {capture: vd.bt656, sampling: "4:1:1", pixel: [585, 100], colour: yellow}
