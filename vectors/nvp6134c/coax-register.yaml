# A-CP: write a register of the camera, and read it back. A 720p60 camera answers within two frames.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs: {VIN1: {standard: ahd720p60, pattern: black, colour: false, start: 12ms}}
steps:
  - set: {PD_VCH1: 0, AHD_MD_1: 4, COLOROFF_1: 1}
  - write: [0xFF, 0x03]
  - write: [0x00, 0x1A]                    # the datasheet's rate, line and position for this mode
  - write: [0x03, 0x0E, 0x00, 0x03]
  - write: [0x0A, 0x03, 0x10, 0x00, 0x20]
  - write: [0x60, 0x61]                    # receive only the answers to reads
  - write: [0x63, 0x01]
  - write: [0x10, 0x60, 0x82, 0x19, 0x5A]  # write 0x5A to 82:19
  - write: [0x09, 0x08]
  - expect: {camera: VIN1, protocol: a-cp, received: [0x60, 0x82, 0x19, 0x5A], within: 20ms}
  - write: [0x10, 0x61, 0x82, 0x19, 0x00]  # read it
  - expect: {CH1_RX_DONE: 1, CH1_PELCO_8_03: 0x5A, within: 40ms}
