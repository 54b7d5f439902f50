# AHD 720p30 at double width, by the datasheet's guide note: AHD_MD 0xA, and the usual subcarrier.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: ahd720p30, pattern: bars, start: 27ms}
steps:
  - write: [0x00, 0x00]                     # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80]                     # and saturation
  - write: [0x80, 0x0F, 0x0A]               # separate control; the mode
  - write: [0x58, 0x8B]                     # the window
  - write: [0x8E, 0x00]
  - write: [0x5C, 0x9E]
  - write: [0x64, 0xC0]
  - write: [0xFF, 0x09]
  - write: [0x50, 0xED, 0x00, 0xE5, 0x4E]   # subcarrier
  - write: [0xFF, 0x01]
  - write: [0x84, 0x08]                     # the channel's clocks
  - write: [0x8C, 0x48]
  - write: [0xCD, 0x46]                     # the port's
  - write: [0xCA, 0x66]
  - run: 3ms
  - capture: {VDO1: port1.bt656, for: 39ms}
  - expect: {capture: port1.bt656, rate: 148.5MHz, width: 2560, height: 720, pattern: bars, errors: 0}
