# One PAL camera on the whole display, as BT.656 on VDOX.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: pal, pattern: bars}
steps:
  - set: {SYS_5060: 1, MEM_INIT: 1, ENC_MODE: 1, VDELAY_XY_0: 5}
  - expect: {MEM_INIT: 0, within: 1ms}
  - write: [1, 0x30, 0, 180, 0, 144] # window 0: left, right, top, bottom
  - set: {CH_EN_X_0: 1}
  - run: 180ms
  - capture: {VDOX: display.bt656, for: 85ms}
  - expect: {capture: display.bt656, errors: 0, rate: 27MHz, lines: 625, line_bytes: 1728, pattern: bars}
