# Channel 0 changes from its PAL camera on input A to the NTSC one on input B.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs:
      CV_INA0: {standard: pal, pattern: bars}
      CV_INB0: {standard: ntsc, pattern: moving}
steps:
  - write: [0x65, 0x01]  # port 0 drives its pins
  - expect: {DET50_0: 1, within: 100ms}
  - write: [0x85, 0x01]
  - expect: {STANDARD_NOW_0: 0, DET50_0: 0, SLOCK_0: 1, within: 150ms}
  - capture: {PIXOUT_0: port0.bt656, for: 60ms}
  - expect: {capture: port0.bt656, height: 480, errors: 0}
