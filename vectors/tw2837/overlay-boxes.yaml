# A privacy box, a table and the mouse pointer over a camera.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: bars}
steps:
  - set: {MEM_INIT: 1, ENC_MODE: 1, CCIR_IN_X: 1}
  - write: [1, 0x30, 0, 180, 0, 120]
  - set: {CH_EN_X_0: 1}
  # These fields hold bits 8:1, so a step is 4 pixels or 2 rows of a field.
  - set: {BOX_HL_0: 25, BOX_HW_0: 50, BOX_VT_0: 10, BOX_VW_0: 25}
  - set: {BOX_PLNCOL_0: 5, BOX_PLNEN_X_0: 1, BOX_BNDCOL_0: 3, BOX_BNDEN_X_0: 1}
  # Four by three cells of 80 pixels by 20 rows, lines included, from pixel 320 of row 120.
  - set: {2DBOX_HL_0: 80, 2DBOX_VT_0: 60, 2DBOX_HW_0: 39, 2DBOX_VW_0: 19, 2DBOX_HNUM_0: 3, 2DBOX_VNUM_0: 2}
  - set: {DETAREA0_COL: 8, 2DBOX_DETEN_0: 1, 2DBOX_MIX_0: 1, 2DBOX_BNDEN_0: 1, 2DBOX_EN_X_0: 1}
  - set: {MD_MASK_ROW2_0: 0x04, MASKAREA0_COL: 7, 2DBOX_MSKEN_0: 1, 2DBOX_CUREN_0: 1}
  - set: {CUR_HP: 60, CUR_VP: 28, CUR_TYPE: 1, CUR_SUB: 1, CUR_ON_X: 1}
  - run: 100ms
  - capture: {VDOX: boxes.bt656, for: 70ms}
  - expect: {capture: boxes.bt656, errors: 0, pixel: [102, 42], colour: red, tolerance: 0}
  - expect: {capture: boxes.bt656, pixel: [100, 100], colour: [180, 128, 128], tolerance: 0}
  - expect: {capture: boxes.bt656, pixel: [140, 38], colour: yellow}
  - expect: {capture: boxes.bt656, pixel: [480, 260], colour: black, tolerance: 0}
  - expect: {capture: boxes.bt656, pixel: [248, 136], colour: white, tolerance: 0}
