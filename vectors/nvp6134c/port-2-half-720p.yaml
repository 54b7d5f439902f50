# Two 720p lanes at half width. The other input is empty, and its lane runs free.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN2: {standard: ahd720p30, pattern: bars, start: 27ms}
steps:
  - write: [0x00, 0x00, 0x00]               # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80, 0x80]               # and saturation
  - write: [0x80, 0x0F, 0x06, 0x06]         # separate control; the modes
  - write: [0xFF, 0x09]
  - write: [0x50, 0xED, 0x00, 0xE5, 0x4E, 0xED, 0x00, 0xE5, 0x4E] # subcarrier
  - write: [0xFF, 0x01]
  - write: [0xC2, 0x98, 0x98]               # the lanes
  - write: [0xC8, 0x20, 0x00, 0x66]         # how many; outputs on
  - write: [0xCD, 0x16]
  - run: 3ms
  - capture: {VDO1: port1.bt656, for: 39ms}
  - expect: {capture: port1.bt656, rate: 74.25MHz, multiplex: 2, errors: 0}
  - expect: {capture: port1.bt656, id: 1, width: 640, height: 720, pattern: bars}
