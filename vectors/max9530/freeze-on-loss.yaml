# A camera is pulled. IRQB rises, the status tells why, and the last good frame stays on the port.
version: 1
chips:
  dec:
    model: max9530
    inputs: {VIN1: {standard: ntsc, pattern: bars}}
steps:
  - set: {SYSCLK: 3, CH1FF: 3, ILSLCK1: 1, SATU_1: 0x80, SATV_1: 0x80, DDR2_START: 1}
  - run: 90ms
  - expect: {IRQB: 0}
  - unplug: VIN1
  - expect: {IRQB: 1, within: 10ms}
  - write: [0x00, 0x00]
  - expect: {reg: 0x01, value: 0x10}
  - expect: {reg: 0x01, value: 0x00}
  - expect: {IRQB: 0}
  - run: 60ms
  - capture: {VOUT1: port1.bt656, for: 70ms}
  - expect: {capture: port1.bt656, errors: 0, pattern: bars}
