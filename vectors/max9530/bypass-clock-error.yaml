# A camera 100 ppm slow: the first line of each field grows by about 23 pixels, and no other does.
version: 1
chips:
  dec:
    model: max9530
    inputs: {VIN1: {standard: ntsc, pattern: bars, clock_error: -100ppm}}
steps:
  - set: {SYSCLK: 3, FRMBYP: 1, ADJTBC: 0x40, SATU_1: 0x80, SATV_1: 0x80}
  - run: 55ms
  - capture: {VOUT1: port1.bt656, for: 70ms}
  - expect: {capture: port1.bt656, errors: 0, lines: 525, line_bytes: [1716, 1764], pattern: bars}
