# Four windows with the recommended values. The channel with no camera is blanked in blue.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: bars}
      VIN1A: {standard: ntsc-j, pattern: black}
      VIN2A: {standard: ntsc-j, pattern: bars}
steps:
  - write: [0, 0x80, 0x01, 0x7F, 0xFF, 0x7F, 0xFF] # input and filters, VSCALE_X, HSCALE_X
  - write: [0, 0x90, 0x41, 0x7F, 0xFF, 0x7F, 0xFF]
  - write: [0, 0xA0, 0x81, 0x7F, 0xFF, 0x7F, 0xFF]
  - write: [0, 0xB0, 0xC1, 0x7F, 0xFF, 0x7F, 0xFF]
  - write: [1, 0x30, 0, 90, 0, 60, 90, 180, 0, 60, 0, 90, 60, 120, 90, 180, 60, 120]
  - write: [1, 0x10, 0x80, 0x02] # on, with a boundary
  - write: [1, 0x18, 0x81, 0x02]
  - write: [1, 0x20, 0x82, 0x02]
  - write: [1, 0x28, 0x83, 0x02]
  - set: {NOVID_MODE_X: 2, MEM_INIT: 1, ENC_MODE: 1}
  - run: 120ms
  - capture: {VDOX: quad.bt656, for: 70ms}
  - expect: {capture: quad.bt656, height: 480, lines: 525, line_bytes: 1716, errors: 0}
  - expect: {capture: quad.bt656, pixel: [67, 100], colour: yellow}
  - expect: {capture: quad.bt656, pixel: [427, 100], colour: black}
  - expect: {capture: quad.bt656, pixel: [112, 340], colour: cyan}
  - expect: {capture: quad.bt656, pixel: [540, 340], colour: [41, 240, 110]}
  - expect: {capture: quad.bt656, pixel: [360, 100], colour: white}
