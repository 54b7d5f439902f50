# Four cameras on one port at 108 MHz, with IDs 4 to 7, as on the second chip of a recorder.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs:
      CV_INA0: {standard: pal, pattern: bars}
      CV_INA1: {standard: ntsc, pattern: moving, start: 7ms}
      CV_INA2: {standard: pal, pattern: ramp, start: 13ms}
      CV_INA3: {standard: ntsc, pattern: bars}
steps:
  - write: [0xCA, 0xAA]              # four channels a port
  - write: [0xFA, 0x4A]              # both clocks at four times 27 MHz
  - write: [0x63, 0x54, 0x76, 0x01]  # the IDs; port 0 on
  - expect: {reg: 0xFD, mask: 0x0F, value: 0x0F, within: 100ms}
  - run: 30ms
  - capture: {PIXOUT_0: port0.bt656, for: 60ms}
  - expect: {capture: port0.bt656, rate: 108MHz, ids: [4, 5, 6, 7], id_location: both, errors: 0}
