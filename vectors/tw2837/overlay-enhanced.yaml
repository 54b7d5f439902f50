# The enhanced way: a pattern goes to the scratch buffer once, and a block move puts it on page 1.
version: 1
chips:
  dec: {model: tw2837}
steps:
  - set: {MEM_INIT: 1, ENC_MODE: 1, CCIR_IN_X: 1}
  - set: {OSD_EXTOP_EN: 1, OSD_NEWTABLE: 1, OSD_INDEX_SEL: 3, OSD_INDR_ADDR: 200}
  - write: [2, 0x48, 34, 54, 145] # Cr, Cb and Y of colour 200
  - set: {OSD_INDR_WR_EN: 1}
  - expect: {OSD_INDR_ADDR: 201}
  # A bitmap write of 2 x 1 dots. Both end positions count.
  - set: {OSD_OPMODE: 1, OSD_END_HPOS: 1, OSD_OPSTART: 1}
  - write: [2, 0x00, 200]
  - expect: {OSD_IN_IDLE: 0}
  - write: [2, 0x00, 200]
  - expect: {OSD_IN_IDLE: 1, within: 1ms}
  # Fill page 1 with the transparent dot, up to pixel 719 of line 479.
  - write: [2, 0x05, 0, 0xCF, 0, 0xDF, 0x01, 0x04]
  - set: {OSD_END_HPOS_MSB: 2, OSD_OPMODE: 2, OSD_FILL_COLOR: 0xFF, OSD_DSTLOC: 1, OSD_OPSTART: 1}
  - expect: {OSD_IN_IDLE: 1, within: 10ms}
  # Move the pattern to pixels 40 and 41 of line 31.
  - write: [2, 0x05, 40, 41, 31, 31, 0]
  - set: {OSD_END_HPOS_MSB: 0, OSD_OPMODE: 3, OSD_OPSTART: 1}
  - set: {OSD_RD_PAGE: 1, OSD_FLD_X: 3}
  - run: 20ms
  - capture: {VDOX: enhanced.bt656, for: 70ms}
  - expect: {capture: enhanced.bt656, errors: 0, pixel: [40, 31], colour: [145, 54, 34], tolerance: 0}
  - expect: {capture: enhanced.bt656, pixel: [40, 30], colour: [104, 128, 128], tolerance: 0}
