# With no camera, a channel shows CBAR's pattern with TGTIM's timing.
version: 1
chips:
  dec:
    model: max9530
steps:
  - set: {SYSCLK: 3, FRMBYP: 1, ADJTBC: 0x40, CBAR_1: 2, TGTIM_1: 1}
  - run: 5ms
  - capture: {VOUT1: port1.bt656, for: 70ms}
  - expect: {VIDA1: 0}
  - expect: {capture: port1.bt656, errors: 0, lines: 525, pattern: bars, tolerance: 1}
