# The chip finds PAL-60 by itself. One write gives a picture.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs:
      CV_INA0: {standard: pal-60, pattern: bars}
steps:
  - write: [0x65, 0x01]                              # port 0 drives its pins
  - expect: {reg: 0x00, value: 0x68, within: 150ms}  # lines, fields and colour are locked
  - expect: {reg: 0x0E, value: 0x67, within: 50ms}   # the detected standard
  - expect: {reg: 0x57, value: 0x8A}                 # the blanking length
  - capture: {PIXOUT_0: port0.bt656, for: 60ms}
  - expect: {capture: port0.bt656, height: 480, line_bytes: 1716, pattern: bars, errors: 0}
