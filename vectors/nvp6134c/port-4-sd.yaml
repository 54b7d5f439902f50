# Four SD lanes.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: pal, pattern: bars, start: 33ms}
      VIN2: {standard: ntsc, pattern: bars, start: 26ms}
      VIN3: {standard: ntsc, pattern: bars, start: 26ms}
      VIN4: {standard: pal, pattern: bars, start: 33ms}
steps:
  - write: [0x00, 0x00, 0x00, 0x00, 0x00]   # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80, 0x80, 0x80, 0x80]   # and saturation
  - write: [0x80, 0x0F, 0x70, 0x00, 0x00, 0x70] # separate control; the modes
  - write: [0x08, 0xDD, 0xA0, 0xA0, 0xDD]
  - write: [0x34, 0x02, 0x42, 0x42, 0x02]   # NTSC has a pedestal
  - write: [0x56, 0x32]                     # IDs of channels 3 and 4
  - write: [0xFF, 0x01]
  - write: [0xC2, 0x10, 0x32]               # the lanes
  - write: [0xC8, 0x80, 0x00, 0x66]         # how many; outputs on
  - write: [0xCD, 0x46]
  - run: 3ms
  - capture: {VDO1: port1.bt656, for: 46ms}
  - expect: {capture: port1.bt656, rate: 148.5MHz, multiplex: 4, errors: 0}
  - expect: {capture: port1.bt656, id: 0, width: 720, height: 576, pattern: bars}
  - expect: {capture: port1.bt656, id: 1, width: 960, height: 480, pattern: bars}
  - expect: {capture: port1.bt656, id: 2, width: 960, height: 480, pattern: bars}
  - expect: {capture: port1.bt656, id: 3, width: 720, height: 576, pattern: bars}
