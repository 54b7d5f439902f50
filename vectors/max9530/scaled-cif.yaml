# CIF from both fields. With TRSPOS clear, SAV and EAV frame the small picture.
version: 1
chips:
  dec:
    model: max9530
    inputs: {VIN1: {standard: pal, pattern: bars}}
steps:
  - set: {SYSCLK: 3, FROUT: 1, SCALEH_1: 2, SCALEV_1: 1, INT_1: 1}
  - set: {SATU_1: 0x80, SATV_1: 0x80, DDR2_START: 1}
  - run: 125ms
  - capture: {VOUT1: port1.bt656, for: 120ms}
  - expect: {capture: port1.bt656, errors: 0, width: 360, height: 288, lines: 625, pattern: bars}
