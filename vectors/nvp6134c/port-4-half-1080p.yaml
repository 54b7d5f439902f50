# Four 1080p lanes at half width, on both edges of 148.5 MHz. The other inputs are empty, and their
# lanes run free.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN2: {standard: ahd1080p30, pattern: bars, start: 27ms}
steps:
  - write: [0x00, 0x00, 0x00, 0x00, 0x00]   # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80, 0x80, 0x80, 0x80]   # and saturation
  - write: [0x80, 0x0F, 0x02, 0x02, 0x02, 0x02] # separate control; the modes
  - write: [0x56, 0x32]                     # IDs of channels 3 and 4
  - write: [0xFF, 0x09]
  - write: [0x50, 0x2C, 0xAF, 0xCA, 0x52, 0x2C, 0xAF, 0xCA, 0x52] # subcarrier
  - write: [0xFF, 0x01]
  - write: [0xC2, 0x98, 0xBA]               # the lanes
  - write: [0xC8, 0x80, 0x00, 0x66]         # how many; outputs on
  - write: [0xCD, 0x46]
  - run: 3ms
  - capture: {VDO1: port1.bt656, for: 39ms}
  - expect: {capture: port1.bt656, rate: 297MHz, multiplex: 4, errors: 0}
  - expect: {capture: port1.bt656, id: 1, width: 960, height: 1080, pattern: bars}
