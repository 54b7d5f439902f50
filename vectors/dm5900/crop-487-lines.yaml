# The middle 640 pixels of 487 NTSC lines.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: ntsc, pattern: bars}
steps:
  - set: {SETUP_7_5IRE: 1}               # this camera has a pedestal
  - set: {NTSC_CCIREXT: 1}
  - write: [0x40, 0x10, 0x20, 40, 0x80]  # crop to 0x280 pixels from pixel 40
  - expect: {NTSC_M: 1, within: 150ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, width: 640, height: 487, line_bytes: 1716, errors: 0}
