# Whole frames of four channels take turns at 54 MHz, with luma on VOUT3 and chroma on VOUT4.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      VIN1: {standard: ntsc, pattern: bars}
      VIN2: {standard: ntsc, pattern: ramp, start: 3ms}
      VIN4: {standard: ntsc, pattern: black, start: 20ms}
steps:
  - set: {SYSCLK: 3, ILMODE: 2, ILC: 1, ILW: 1, CHMUX: 0, IDMODE: 3}
  - write: [0x60, 0xE4]
  - set: {SATU_1: 0x80, SATV_1: 0x80, DDR2_START: 1}
  - run: 105ms
  - capture: {VOUT3: luma.bt656, VOUT4: chroma.bt656, for: 70ms}
  - expect: {capture: luma.bt656, pair: chroma.bt656, rate: 54MHz, errors: 0, ids: [0, 1, 2, 3]}
  - expect: {capture: luma.bt656, pair: chroma.bt656, id: 0, pattern: bars}
