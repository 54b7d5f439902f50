# One channel on the 297 MHz clock, with blanking as filler.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: ahd720p60, pattern: bars, start: 10ms}
steps:
  - write: [0x00, 0x00]                     # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80]                     # and saturation
  - write: [0x80, 0x0F, 0x04]               # separate control; the modes
  - write: [0xFF, 0x09]
  - write: [0x50, 0x2C, 0xE7, 0xCF, 0x52]   # subcarrier
  - write: [0xFF, 0x01]
  - write: [0xC2, 0x00, 0x00]               # the lanes
  - write: [0xC8, 0x00, 0x00, 0x66]         # how many; outputs on
  - write: [0xCD, 0x66]
  - run: 3ms
  - capture: {VDO1: port1.bt656, for: 22ms}
  - expect: {capture: port1.bt656, rate: 297MHz, multiplex: 1, errors: 0}
  - expect: {capture: port1.bt656, id: 0, width: 1280, height: 720, pattern: bars}
