# A mirrored picture-in-picture. Channel 1 lies under channel 0 until it pops up.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: bars}
steps:
  - write: [0, 0x90, 0x0B, 0x3F, 0xFF, 0x3F, 0xFF] # scaler 1: VIN0 at a quarter
  - write: [1, 0x30, 0, 180, 0, 120, 120, 165, 80, 110]
  - write: [1, 0x10, 0x80]
  - write: [1, 0x18, 0x81, 0x22] # H_MIRROR and BOUND
  - set: {MEM_INIT: 1, ENC_MODE: 1}
  - run: 150ms
  - capture: {VDOX: under.bt656, for: 70ms}
  - expect: {capture: under.bt656, errors: 0, pattern: bars}
  - set: {POP_UP_X_1: 1}
  - capture: {VDOX: over.bt656, for: 85ms}
  - expect: {capture: over.bt656, pixel: [626, 380], colour: yellow, tolerance: 8}
