# A 2D box in motion mode colours the cells in which the detector sees the picture change.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: black}
steps:
  - set: {MEM_INIT: 1, ENC_MODE: 1}
  - set: {MD_LVSENS_0: 10, MD_SPEED_0: 20, MD_MASK_ROW1_0: 0x01} # the top left cell is masked
  - set: {2DBOX_HW_0: 21, 2DBOX_VW_0: 19} # with its line, a cell is the detector's 44 x 20
  - set: {MDAREA_COL_0: 6, DETAREA_COL_0: 5, MASKAREA_EN_0: 1, DETAREA_EN_0: 1}
  - set: {2DBOX_MODE_0: 1, 2DBOX_EN_X_0: 1}
  - run: 100ms
  - set: {BRT_0: 40}
  - expect: {DET_MD_M_0: 1, within: 80ms}
  - run: 40ms
  - capture: {VDOX: motion.bt656, for: 70ms}
  - expect: {capture: motion.bt656, errors: 0, pixel: [20, 20], colour: blue, tolerance: 0}
  - expect: {capture: motion.bt656, pixel: [360, 260], colour: red, tolerance: 0}
