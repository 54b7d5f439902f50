# Strobe a frame, save it, and recall it after the camera has gone. Each request clears when done.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: bars}
steps:
  - write: [1, 0x30, 0, 180, 0, 120]
  - set: {CH_EN_X_0: 1, FUNC_MODE_X_0: 1, STRB_FLD_X: 3, MEM_INIT: 1, ENC_MODE: 1}
  - run: 100ms
  - set: {SAVE_FLD: 3, SAVE_ADDR: 4, STRB_REQ_X: 1}
  - set: {SAVE_REQ: 1}
  - expect: {STRB_REQ_X: 1, SAVE_REQ: 1}
  - expect: {STRB_REQ_X: 0, SAVE_REQ: 0, within: 140ms}
  - unplug: VIN0A
  - set: {FUNC_MODE_X_0: 0, RECALL_ADDR_0: 4, RECALL_EN_0: 1}
  - run: 40ms
  - capture: {VDOX: recalled.bt656, for: 70ms}
  - expect: {capture: recalled.bt656, errors: 0, pattern: bars}
