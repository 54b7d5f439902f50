# The host steps a switch queue. A channel shows four fields after the field that takes its trigger.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: black}
      VIN1A: {standard: ntsc-j, pattern: bars}
steps:
  - write: [1, 0x60, 0xA0, 0, 0, 0xA1] # channels 0 and 1 in switch mode
  - write: [1, 0x6C, 0x0F]             # and at full size
  - write: [1, 0x59, 1, 0x80]          # entry 0 is channel 1
  - write: [1, 0x59, 0, 0x81]          # entry 1 is channel 0
  - set: {QUE_SIZE: 1, CCIR_IN_Y: 2, MEM_INIT: 1, ENC_MODE: 1}
  - run: 80ms
  - set: {EXT_TRIG: 1}
  - expect: {EXT_TRIG: 0, QUE_ADDR: 1, within: 18ms}
  - run: 60ms
  - expect: {MUX_OUT_CH0_Y: 0, MUX_OUT_CH1_Y: 1}
  - expect: {MUX_OUT_CH0_Y: 1, within: 8ms}
  - capture: {VDOY: switched.bt656, for: 70ms}
  - expect: {capture: switched.bt656, errors: 0, pattern: bars}
