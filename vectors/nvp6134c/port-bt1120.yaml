# BT.1120: one 1080p channel, with chroma on port 1 and luma on port 2.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: ahd1080p30, pattern: bars, start: 27ms}
steps:
  - write: [0x00, 0x00]                     # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80]                     # and saturation
  - write: [0x80, 0x0F, 0x02]               # separate control; the modes
  - write: [0xFF, 0x09]
  - write: [0x50, 0x2C, 0xAF, 0xCA, 0x52]   # subcarrier
  - write: [0xFF, 0x01]
  - write: [0xC2, 0x0C, 0x0C, 0x04, 0x04]
  - write: [0xCA, 0x66]
  - write: [0xCD, 0x06, 0x06]               # 74.25 MHz on both
  - run: 3ms
  - capture: {VDO1: chroma.bt656, VDO2: luma.bt656, for: 39ms}
  - expect: {capture: luma.bt656, rate: 74.25MHz, errors: 0}
  - expect: {capture: luma.bt656, pair: chroma.bt656, width: 1920, height: 1080, pattern: bars}
