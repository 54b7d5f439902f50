# Two channels on each of two ports, with a byte on each edge of 27 MHz.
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
  - write: [0xCA, 0x55]        # two channels a port
  - write: [0xCC, 0xDD, 0x88]  # 0 and 1 on port 0; 2 and 3 on port 1
  - write: [0xFA, 0x40]
  - write: [0x65, 0x03]
  - expect: {reg: 0xFD, mask: 0x0F, value: 0x0F, within: 100ms}
  - run: 30ms
  - capture: {PIXOUT_0: port0.bt656, PIXOUT_1: port1.bt656, for: 60ms}
  - expect: {capture: port0.bt656, rate: 54MHz, ids: [0, 1], errors: 0}
  - expect: {capture: port1.bt656, ids: [2, 3], id_location: both, errors: 0}
