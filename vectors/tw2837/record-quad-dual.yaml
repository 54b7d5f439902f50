# A record quad and the display path share VDOY at 54 MHz, byte by byte.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: bars}
      VIN3A: {standard: ntsc-j, pattern: black}
steps:
  - set: {HSCALE_Y_0: 1, VSCALE_Y_0: 1, HSCALE_Y_3: 1, VSCALE_Y_3: 1}
  - write: [1, 0x60, 0x80]
  - write: [1, 0x69, 0x83, 0, 0, 0x00, 0xE4] # PIC_SIZE: quadrants; PIC_POS: in order
  - set: {CCIR_IN_Y: 2, CCIR_OUT_Y: 2, ENC_CLK_FR_Y: 0, MEM_INIT: 1, ENC_MODE: 1}
  - run: 150ms
  - capture: {VDOY: dual.bt656, for: 70ms}
  - expect: {capture: dual.bt656, rate: 54MHz, multiplex: 2, lines: 525, errors: 0}
  - set: {CCIR_OUT_Y: 1}
  - capture: {VDOY: quad.bt656, for: 70ms}
  - expect: {capture: quad.bt656, rate: 27MHz, pixel: [67, 100], colour: yellow}
  - expect: {capture: quad.bt656, pixel: [540, 340], colour: black}
  - expect: {capture: quad.bt656, pixel: [540, 100], colour: [104, 128, 128]}
