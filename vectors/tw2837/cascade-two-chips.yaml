# A slave's pop-up window lies above the master's plain one, and its channels count from 4.
version: 1
chips:
  master:
    model: tw2837
    inputs: {VIN0A: {standard: ntsc-j, pattern: black}}
  slave:
    model: tw2837
    address: 0x43
    inputs: {VIN0A: {standard: ntsc-j, pattern: bars}}
wires: [[slave.VDOX, master.DLINKI]]
steps:
  - {chip: slave, set: {LINK_NUM: 1, LINK_LAST_X: 1, LINK_LAST_Y: 1, MEM_INIT: 1, ENC_MODE: 1}}
  - {chip: slave, write: [1, 0x30, 0, 180, 0, 120]}
  - {chip: slave, set: {CH_EN_X_0: 1, POP_UP_X_0: 1, CH_EN_Y_0: 1}}
  - {chip: master, set: {LINK_EN_X: 1, LINK_EN_Y: 1, SYNC_DEL: 2, MEM_INIT: 1, ENC_MODE: 1}}
  - {chip: master, write: [1, 0x30, 0, 180, 0, 120]}
  - {chip: master, set: {CH_EN_X_0: 1}}
  - run: 120ms
  - {chip: master, expect: {AUTO_CHID0: 0xC4}}
  - capture: {master.VDOX: cascaded.bt656, for: 70ms}
  - expect: {capture: cascaded.bt656, errors: 0, pattern: bars}
