# QCIF at pixel 256 and row 64 of a whole screen, whose rest has the colour of YRST and CHRST.
version: 1
chips:
  dec:
    model: max9530
    inputs: {VIN1: {standard: ntsc, pattern: bars}}
steps:
  - set: {SYSCLK: 3, SCALEH_1: 5, SCALEV_1: 2, TRSPOS: 1, YRST: 0x60, CHRST: 0x80}
  - write: [0x63, 0x01, 0x01, 0x00]
  - set: {DDR2_START: 1}
  - run: 105ms
  - capture: {VOUT1: port1.bt656, for: 70ms}
  - expect: {capture: port1.bt656, width: 720, height: 480, pixel: [266, 140], colour: white}
  - expect: {capture: port1.bt656, errors: 0, pixel: [250, 140], colour: [0x60, 0x80, 0x80]}
