# The shortest way to a picture: no frame memory, and the standard found by line count.
version: 1
chips:
  dec:
    model: max9530
    inputs: {VIN1: {standard: pal, pattern: bars}}
steps:
  - set: {SYSCLK: 3, FRMBYP: 1, ADJTBC: 0x40, SATU_1: 0x80, SATV_1: 0x80}
  - expect: {VIDA1: 1, within: 60ms}
  - expect: {L525_1: 0}
  - capture: {VOUT1: port1.bt656, for: 85ms}
  - expect: {capture: port1.bt656, rate: 27MHz, errors: 0, height: 576, lines: 625, pattern: bars}
