# AHD 4M at 15p, which only bank 0x11 tells from 3M, with the vendor driver's mode, clock and window
# values. The camera starts late in a frame, so that a whole one comes soon.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: ahd4m15, pattern: bars, start: 59ms}
steps:
  - write: [0x00, 0x00]                     # power up
  - write: [0x0C, 0x00, 0x00, 0x00, 0x00, 0x80, 0x80, 0x80, 0x80, 0x80] # brightness, contrast and sharpness at unity
  - write: [0x3C, 0x80]                     # and saturation
  - write: [0x80, 0x0F, 0x04]               # separate control; the mode
  - write: [0x85, 0x04]
  - write: [0x58, 0x80]                     # the window
  - write: [0x8E, 0x00]
  - write: [0x64, 0x80]
  - write: [0xFF, 0x09]
  - write: [0x50, 0x2C, 0xE7, 0xCF, 0x52]   # subcarrier
  - write: [0xFF, 0x11]
  - write: [0x03, 0x0A, 0x00, 0x0C, 0xE4]   # 2560 of 3300 pixels
  - write: [0x0A, 0x05, 0xA0, 0x05, 0xDB]   # 1440 of 1500 lines
  - write: [0x00, 0x0F]
  - write: [0xFF, 0x01]
  - write: [0x84, 0x00]                     # the channel's clocks
  - write: [0x8C, 0x40]
  - write: [0xCD, 0x46]                     # the port's
  - write: [0xCA, 0x66]
  - run: 4ms
  - capture: {VDO1: port1.bt656, for: 72ms}
  - expect: {capture: port1.bt656, rate: 148.5MHz, width: 2560, height: 1440, pattern: bars, errors: 0}
