# A slave takes its timing from a master's sync pins. CCIR_STD gives it BT.656's 487 active lines.
version: 1
chips:
  master: {model: tw2837, address: 0x42}
  slave: {model: tw2837, address: 0x43}
wires:
  - [master.HSENC, slave.HSENC]
  - [master.VSENC, slave.VSENC]
  - [master.FLDENC, slave.FLDENC]
steps:
  - {chip: master, set: {MEM_INIT: 1, ENC_MODE: 1}}
  - {chip: slave, set: {MEM_INIT: 1, CCIR_STD: 1, BGDCOL_X: 3}}
  - run: 40ms
  - capture: {slave.VDOX: slave.bt656, for: 70ms}
  - expect: {capture: slave.bt656, lines: 525, line_bytes: 1716, errors: 0}
  - expect: {capture: slave.bt656, pixel: [360, 240], colour: [41, 240, 110]}
