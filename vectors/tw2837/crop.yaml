# The middle of the picture: 360 pixels from pixel 180, and 120 lines of each field.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: bars}
steps:
  - set: {MPP_MD1: 2, MPPSET1_MSB: 3, MPPSET1_LSB: 4, MPPCLK_OEB: 1, OUT_CHID: 1}
  - write: [0, 0x02, 195, 0x68, 66, 120, 0x04] # HDELAY, HACTIVE, VDELAY, VACTIVE, their high bits
  - run: 40ms
  - capture: {MPP1: mpp1.bt656, for: 80ms}
  - expect: {capture: mpp1.bt656, id: 0, errors: 0, width: 360, height: 240, pixel: [45, 100], colour: cyan}
