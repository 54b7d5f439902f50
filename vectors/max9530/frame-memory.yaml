# The frame synchroniser: cameras that are out of step leave with one exact timing.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      VIN1: {standard: pal, pattern: bars}
      VIN2: {standard: pal, pattern: ramp, start: 3ms}
steps:
  - set: {SYSCLK: 3, FROUT: 1, ILMODE: 1, ILC: 1, IDMODE: 3, SATU_1: 0x80, SATV_1: 0x80}
  - write: [0x60, 0xE4]
  - script: ddr2-setup.csv
  - run: 105ms
  - expect: {reg: 0x02, value: 0x00}
  - capture: {VOUT4: port4.bt656, for: 45ms}
  - expect: {capture: port4.bt656, errors: 0, ids: [0, 1, 2, 3], id_location: both, line_bytes: 1728}
  - expect: {capture: port4.bt656, id: 0, pattern: bars}
