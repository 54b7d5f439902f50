# Pelco's "up", as the vendor's driver sends it to an SD camera: 16 pulses on each of lines 18 and 19.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs: {VIN1: {standard: pal, pattern: bars}}
steps:
  - set: {PD_VCH1: 0, AHD_MD_1: 0, SD_MD_1: 7, VIDEO_FORMAT_1: 0x1D}
  - expect: {NOVID_01: 0, within: 50ms}
  - write: [0xFF, 0x03]
  - write: [0x07, 0x0E]
  - write: [0x0D, 0x20, 0x06]
  - write: [0x20, 0x00, 0x10, 0x00, 0x4C]
  - write: [0x0C, 0x01]
  - trace: {file: coax.vcd, pins: [MPP1], for: 25ms}
  - expect: {camera: VIN1, protocol: pelco, received: [0x00, 0x10, 0x00, 0x4C]}
