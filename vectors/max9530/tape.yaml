# A protected tape: unsteady lines are straightened, and NSTD and ACP report what it is.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      VIN1: {standard: ntsc, pattern: bars, jitter: 4us, head_switch: 2us, copy_protection: true}
steps:
  # ACP takes 15 off the contrast.
  - set: {SYSCLK: 3, FRMBYP: 1, ADJTBC: 0x40, CONT_1: 143, SATU_1: 0x80, SATV_1: 0x80}
  - expect: {NSTD1: 1, ACP1: 1, within: 120ms}
  - run: 20ms
  - capture: {VOUT1: port1.bt656, for: 70ms}
  - expect: {capture: port1.bt656, errors: 0, width: 720, pattern: bars}
