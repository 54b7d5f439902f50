# A camera is pulled. The interrupt follows, and the decoder shows blue.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc, pattern: bars}
steps:
  - set: {MPP_MD1: 2, MPPSET1_MSB: 3, MPPSET1_LSB: 4, MPPCLK_OEB: 1, OUT_CHID: 1}
  - set: {LCS: 1, CCS: 1, IRQ_POL: 1}
  - expect: {VDLOSS_0: 0, within: 100ms}
  - set: {IRQENA_NOVID: 0x01}
  - unplug: VIN0A
  - expect: {IRQ: 0, within: 100ms}
  - expect: {reg: [1, 0x78], mask: 0x01, value: 0x01}
  - expect: {IRQ: 1}
  - capture: {MPP1: mpp1.bt656, for: 80ms}
  - expect: {capture: mpp1.bt656, id: 0, errors: 0, pixel: [360, 240], colour: [41, 240, 110]}
