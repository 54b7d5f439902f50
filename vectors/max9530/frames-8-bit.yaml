# Whole frames of two channels take turns at 54 MHz. DISMSB gives channels 3 and 4 IDs 0 and 1.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      VIN3: {standard: ntsc, pattern: bars}
      VIN4: {standard: ntsc, pattern: black}
steps:
  - set: {SYSCLK: 3, CH3R: 2, CH4R: 3, ILMODE: 2, IDMODE: 1, DISMSB: 1}
  - set: {SATU_3: 0x80, SATV_3: 0x80, DDR2_START: 1}
  - run: 105ms
  - capture: {VOUT4: port4.bt656, for: 100ms}
  - expect: {capture: port4.bt656, rate: 54MHz, errors: 0, multiplex: 1, ids: [0, 1]}
  - expect: {capture: port4.bt656, id: 0, pattern: bars}
