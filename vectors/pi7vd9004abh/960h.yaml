# 960 pixels a line at 36 MHz, with the standard forced and the F bit inverted.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs:
      CV_INA0: {standard: ntsc, pattern: bars}
steps:
  - write: [0x0E, 0x00]  # NTSC-M
  - write: [0x62, 0x10]  # channel 0 at 36 MHz
  - write: [0xF9, 0x03]  # and the clock pins too
  - set: {FBITINV0: 1}
  - write: [0x65, 0x01]  # port 0 drives its pins
  - expect: {reg: 0x00, value: 0x68, within: 100ms}
  - expect: {reg: 0x57, value: 0xB8}
  - capture: {PIXOUT_0: port0.bt656, for: 60ms}
  - expect: {capture: port0.bt656, rate: 36MHz, width: 960, line_bytes: 2288, pattern: bars, errors: 0}
