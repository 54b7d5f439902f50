# AHD 720p25, with the vendor driver's mode, clock and window values. The camera starts late in a
# frame, so that a whole one comes soon.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: ahd720p25, pattern: bars, start: 34ms}
steps:
  - write: [0x00, 0x00]                     # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80]                     # and saturation
  - write: [0x80, 0x0F, 0x07]               # separate control; the mode
  - write: [0x58, 0x80]                     # the window
  - write: [0x8E, 0x00]
  - write: [0x5C, 0x1E]
  - write: [0x64, 0x31]
  - write: [0xFF, 0x09]
  - write: [0x50, 0x45, 0x08, 0x10, 0x4F]   # subcarrier
  - write: [0xFF, 0x01]
  - write: [0x84, 0x00]                     # the channel's clocks
  - write: [0x8C, 0x0A]
  - write: [0xCD, 0x16]                     # the port's
  - write: [0xCA, 0x66]
  - run: 3ms
  - capture: {VDO1: port1.bt656, for: 46ms}
  - expect: {capture: port1.bt656, rate: 74.25MHz, width: 1280, height: 720, pattern: bars, errors: 0}
