# Video comes and goes. Each event holds INTREQ until a 1 is written to its bit.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: bars}
steps:
  - write: [0x30, 0x03]
  - set: {INTREQ_CSR_OE: 1}
  - expect: {INTREQ: 1, within: 100ms}
  - expect: {reg: 0x31, value: 0x01}
  - write: [0x31, 0x01]
  - expect: {INTREQ: 0}
  - unplug: INA0
  - expect: {INTREQ: 1, within: 20ms}
  - expect: {reg: 0x31, value: 0x02}
