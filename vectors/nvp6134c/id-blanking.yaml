# CHID_TYPE 2: the ID is in horizontal blanking.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: pal, pattern: bars, start: 33ms}
steps:
  - write: [0x00, 0x00]                     # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80]                     # and saturation
  - write: [0x80, 0x0F, 0x70]               # separate control; the modes
  - write: [0x08, 0xDD]
  - write: [0xFF, 0x01]
  - set: {CHID_TYPE_14: 2, CHID_VIN1: 5, VPORT_1_OCLK_SEL: 8, VCLK_1_EN: 1, VDO_1_EN: 1}
  - run: 7ms
  - capture: {VDO1: port1.bt656, for: 10ms}
  - expect: {capture: port1.bt656, id_location: blanking, ids: [5], errors: 0}
