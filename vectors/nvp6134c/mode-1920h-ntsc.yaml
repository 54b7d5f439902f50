# NTSC at 1920 pixels a line, with the vendor driver's mode, clock and window values. The camera
# starts late in a frame, so that a whole one comes soon.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: ntsc, pattern: bars, start: 26ms}
steps:
  - write: [0x00, 0x00]                     # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80]                     # and saturation
  - write: [0x80, 0x0F, 0xA0]               # separate control; the mode
  - write: [0x08, 0xA0]
  - write: [0x34, 0x42]                     # this camera has a pedestal
  - write: [0x58, 0x80]                     # the window
  - write: [0x8E, 0x00]
  - write: [0x5C, 0x1E]
  - write: [0x64, 0x28]
  - write: [0xFF, 0x01]
  - write: [0x84, 0x47]                     # the channel's clocks
  - write: [0x8C, 0x06]
  - write: [0xCD, 0x16]                     # the port's
  - write: [0xCA, 0x66]
  - run: 3ms
  - capture: {VDO1: port1.bt656, for: 39ms}
  - expect: {capture: port1.bt656, rate: 74.25MHz, width: 1920, height: 480, pattern: bars, errors: 0}
