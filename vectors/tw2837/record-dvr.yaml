# DVR mode sends a quadrant as one run of pixels: two of its lines on each line, in a quarter of the
# height. BT.601 mode then splits luma and chroma between the ports.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: bars}
steps:
  - set: {HSCALE_Y_0: 1, VSCALE_Y_0: 1, CH_EN_Y_0: 1, PIC_POS0: 1, DIS_MODE: 1}
  - set: {CCIR_IN_Y: 2, MEM_INIT: 1, ENC_MODE: 1}
  - run: 150ms
  - capture: {VDOY: dvr.bt656, for: 70ms}
  - expect: {capture: dvr.bt656, errors: 0, pixel: [67, 120], colour: yellow}
  - expect: {capture: dvr.bt656, pixel: [427, 238], colour: yellow}
  - expect: {capture: dvr.bt656, pixel: [67, 240], colour: [104, 128, 128]}
  - set: {CCIR_601: 1, CCIR_OUT_X: 1, ENC_CLK_FR_X: 3, ENC_CLK_FR_Y: 3}
  - capture: {VDOX: luma.bt656, VDOY: chroma.bt656, for: 20ms}
  - expect: {capture: luma.bt656, rate: 13.5MHz}
