# Standards other than PAL and NTSC-M are chosen by hand. IDs are in the timing codes.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      VIN1: {standard: ntsc-j, pattern: bars}
      VIN2: {standard: ntsc-443, pattern: bars}
      VIN3: {standard: pal-m, pattern: bars}
      VIN4: {standard: pal-60, pattern: bars}
steps:
  - set: {SYSCLK: 3, FRMBYP: 1, ADJTBC: 0x40, ILMODE: 1, ILC: 1, IDMODE: 1}
  - write: [0x60, 0xE4] # at reset the router gives every channel VIN1
  - set: {AUTOD_1: 0, STDSEL_1: 6, SATU_1: 0x80, SATV_1: 0x80}
  - set: {AUTOD_2: 0, STDSEL_2: 5, SATU_2: 0x80, SATV_2: 0x80}
  - set: {AUTOD_3: 0, STDSEL_3: 3, SATU_3: 0x80, SATV_3: 0x80}
  - set: {AUTOD_4: 0, STDSEL_4: 7, SATU_4: 0x80, SATV_4: 0x80}
  - expect: {reg: 0x01, value: 0x0F, within: 60ms}
  - capture: {VOUT4: port4.bt656, for: 70ms}
  - expect: {capture: port4.bt656, rate: 108MHz, ids: [0, 1, 2, 3], id_location: codes}
  - expect: {capture: port4.bt656, errors: 0, height: 480, pattern: bars}
