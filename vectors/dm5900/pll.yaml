# The PLL is set to the datasheet's 54 MHz. Its reset lasts 1 ms, and spares only its own
# registers. Then the memories test themselves.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: bars}
steps:
  - set: {BRIGHTNESS: 0x20}
  - write: [0x61, 0x10, 14, 0]  # OD = 2, M = 14, N = 0
  - write: [0x60, 0x81]
  - run: 1ms
  - expect: {SWPLL_RST: 0, SWPLL1_M: 14, BRIGHTNESS: 0}
  - write: [0x5B, 0x80]
  - expect: {reg: 0x5B, value: 0x04, within: 5ms}
  - expect: {reg: 0x10, value: 0x40, within: 100ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, rate: 27MHz, pattern: bars, errors: 0}
