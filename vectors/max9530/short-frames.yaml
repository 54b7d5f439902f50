# Frames that lack NLINE lines of blanking outrun the camera, so none is ever dropped.
version: 1
chips:
  dec:
    model: max9530
    inputs: {VIN1: {standard: ntsc, pattern: bars, start: 30ms}}
steps:
  - set: {SYSCLK: 3, FROUT: 2, NLINE: 3, SATU_1: 0x80, SATV_1: 0x80, DDR2_START: 1}
  - run: 98ms
  - capture: {VOUT1: port1.bt656, for: 135ms}
  - expect: {capture: port1.bt656, errors: 0, lines: 522, line_bytes: 1716, pattern: bars}
