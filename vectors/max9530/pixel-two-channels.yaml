# Two channels to a port at 54 MHz, with IDs in blanking. In bypass they may differ in frame rate.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      VIN3: {standard: pal-nc, pattern: bars}
      VIN4: {standard: ntsc, pattern: bars}
steps:
  - set: {SYSCLK: 3, FRMBYP: 1, ADJTBC: 0x40, CH3R: 2, CH4R: 3, ILMODE: 1, IDMODE: 2}
  - set: {AUTOD_3: 0, STDSEL_3: 1, SATU_3: 0x80, SATV_3: 0x80}
  - expect: {reg: 0x01, value: 0x0C, within: 60ms}
  - capture: {VOUT4: port4.bt656, for: 85ms}
  - expect: {capture: port4.bt656, rate: 54MHz, multiplex: 2, ids: [2, 3], id_location: blanking}
  - expect: {capture: port4.bt656, errors: 0}
  - expect: {capture: port4.bt656, id: 2, height: 576, pattern: bars}
  - expect: {capture: port4.bt656, id: 3, height: 480}
