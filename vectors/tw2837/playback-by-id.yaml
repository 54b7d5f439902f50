# The record path switches between two cameras, and is wired to the playback input. A display window
# picks VIN1's fields out again by their IDs.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: black}
      VIN1A: {standard: ntsc-j, pattern: bars}
wires: [[VDOY, PBDIN]]
steps:
  - write: [1, 0x60, 0xA0, 0, 0, 0xA1] # record channels 0 and 1 in switch mode
  - write: [1, 0x6C, 0x0F]             # and at full size
  - write: [1, 0x59, 1, 0x80]          # entry 0 is channel 1, and entry 1 channel 0
  - set: {QUE_SIZE: 1, TRIG_MODE: 1, VIS_CODE_EN: 1, CCIR_IN_Y: 2, MEM_INIT: 1, ENC_MODE: 1}
  - write: [1, 0x30, 0, 180, 0, 120]
  - write: [1, 0x10, 0x94]             # display channel 0: playback, in strobe mode
  - set: {VBI_CODE_EN: 1, PB_AUTO_EN: 1, PB_CH_NUM_0: 1}
  - run: 150ms
  - expect: {CHID_VALID: 0x1F}
  - capture: {VDOX: played.bt656, for: 70ms}
  - expect: {capture: played.bt656, errors: 0, pattern: bars}
