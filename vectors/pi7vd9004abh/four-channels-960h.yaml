# Four 960H channels on one port at 144 MHz.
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
  - write: [0x62, 0xF0]
  - write: [0xCA, 0xAA]
  - write: [0xF9, 0x03, 0x4A]
  - write: [0x65, 0x01]  # port 0 drives its pins
  - expect: {reg: 0xFD, mask: 0x0F, value: 0x0F, within: 100ms}
  - run: 30ms
  - expect: {HBLEN1: 0xC0, HBLEN2: 0xB8}
  - capture: {PIXOUT_0: port0.bt656, for: 60ms}
  - expect: {capture: port0.bt656, rate: 144MHz, ids: [0, 1, 2, 3], width: 960, errors: 0}
