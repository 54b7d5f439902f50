# The record path labels its fields. The auto ID has a byte for each quadrant (Table 4), and the
# detection ID a nibble for each camera (Table 5).
version: 1
chips:
  dec:
    model: tw2837
    inputs: {VIN2A: {standard: ntsc-j, pattern: bars}}
steps:
  - write: [1, 0x80, 0xFF, 0, 0x51, 7] # every ID, as recommended
  - write: [1, 0x90, 0x20, 0x26]       # the user ID
  - write: [1, 0x60, 0x82]             # channel 0 shows VIN2
  - set: {PIC_SIZE0: 3, CCIR_IN_Y: 2, MEM_INIT: 1, ENC_MODE: 1}
  - run: 120ms
  - expect: {AUTO_CHID0: 0xC2, AUTO_CHID3: 0xC2} # shown, new, by frames, VIN2
  - expect: {DET_CHID0: 0x88}                    # VIN0 and VIN1 have no video
  - capture: {VDOY: labelled.bt656, for: 70ms}
  - expect: {capture: labelled.bt656, errors: 0, pattern: bars}
