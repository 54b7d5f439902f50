# S-Video: luma on INA0 and chroma on INB.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: bars, component: luma}
      INB: {standard: pal, pattern: bars, component: chroma}
steps:
  - write: [0x54, 0xA8]  # ADC B on, for chroma
  - set: {S_VIDEO: 1}
  - expect: {reg: 0x10, value: 0x40, within: 100ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, pattern: bars, errors: 0}
