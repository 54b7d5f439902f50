# A slave takes its clock and its timing from a master, so their frames begin on the same strobe
# although their crystals differ.
version: 1
chips:
  master: {model: max9530, crystal_error: 50ppm}
  slave: {model: max9530, address: 0x29}
wires:
  - [master.REF27O, slave.REF27I]
  - [master.HREF, slave.HREF]
  - [master.FREF, slave.FREF]
steps:
  - {set: {CBAR_1: 2, TGTIM_1: 1, DDR2_START: 1}, chip: slave} # SYSCLK is 0 from reset
  - {set: {SYSCLK: 3, CBAR_1: 2, TGTIM_1: 1, DDR2_START: 1}, chip: master}
  - run: 70ms
  - capture: {master.VOUT1: master.bt656, slave.VOUT1: slave.bt656, for: 70ms}
  - expect: {master.FREF: 0, within: 20ms}
  - expect: {capture: slave.bt656, errors: 0, line_bytes: 1716, pattern: bars}
