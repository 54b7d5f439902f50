# The display path leaves as PAL on VAOYX, and a DM5900 decodes it.
version: 1
chips:
  quad:
    model: tw2837
    inputs: {VIN0A: {standard: pal, pattern: bars}}
  monitor: {model: dm5900}
wires: [[quad.VAOYX, monitor.INA0]]
steps:
  - {chip: quad, write: [1, 0xA9, 0x4C]} # PAL, from Table 7
  - {chip: quad, write: [1, 0x30, 0, 180, 0, 144]}
  - {chip: quad, set: {SYS_5060: 1, CH_EN_X_0: 1, MEM_INIT: 1, ENC_MODE: 1, DAC_OUT_YX: 1, VOGAINYX: 3}}
  - run: 170ms
  - capture: {quad.VAOYX: line.wav, for: 1ms}
  - capture: {monitor.VD: decoded.bt656, for: 81ms}
  - expect: {capture: decoded.bt656, errors: 0, pattern: bars}
