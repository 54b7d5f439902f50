# Four 720p lanes on a 297 MHz clock. The other inputs are empty, and their lanes run free.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: ahd720p30, pattern: bars, start: 27ms}
steps:
  - write: [0x00, 0x00, 0x00, 0x00, 0x00]   # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80, 0x80, 0x80, 0x80]   # and saturation
  - write: [0x80, 0x0F, 0x06, 0x06, 0x06, 0x06] # separate control; the modes
  - write: [0x56, 0x32]                     # IDs of channels 3 and 4
  - write: [0xFF, 0x09]
  - write: [0x50, 0xED, 0x00, 0xE5, 0x4E]   # subcarrier
  - write: [0xFF, 0x01]
  - write: [0xC2, 0x10, 0x32]               # the lanes
  - write: [0xC8, 0x80, 0x00, 0x66]         # how many; outputs on
  - write: [0xCD, 0x66]
  - run: 3ms
  - capture: {VDO1: port1.bt656, for: 39ms}
  - expect: {capture: port1.bt656, rate: 297MHz, multiplex: 4, errors: 0}
  - expect: {capture: port1.bt656, id: 0, width: 1280, height: 720, pattern: bars}
