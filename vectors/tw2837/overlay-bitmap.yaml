# The TW2835's way to draw: load colours, clear by acceleration, then write words from the buffer.
version: 1
chips:
  dec: {model: tw2837}
steps:
  - set: {MEM_INIT: 1, ENC_MODE: 1, CCIR_IN_X: 1} # 1: the display path with its OSD
  - write: [2, 0x0B, 81, 90, 240, 0x81]  # colour 1 is red
  - write: [2, 0x0B, 41, 240, 110, 0x82] # colour 2 is blue
  # Transparent dots on words 0 to 179, from the odd field's row 0 to the even field's row 239.
  - write: [2, 0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 179, 0, 239, 0x02, 0xC0]
  - expect: {OSD_MEM_WR: 1}
  - expect: {OSD_MEM_WR: 0, within: 10ms}
  - write: [2, 0x00, 1, 1, 2, 2, 0x80]           # the buffer's word 0
  - write: [2, 0x00, 0x81, 0x81, 0xFF, 0xFF, 0x81] # word 1: bit 7 of a dot mixes it
  - write: [2, 0x05, 25, 0, 50, 0, 0x10, 0x80]   # both words to pixel 100 of the odd field's row 50
  - set: {OSD_FLD_X: 2}                          # show the odd field in both
  - run: 20ms
  - capture: {VDOX: bitmap.bt656, for: 70ms}
  - expect: {capture: bitmap.bt656, errors: 0, pixel: [100, 100], colour: [81, 90, 240], tolerance: 0}
  - expect: {capture: bitmap.bt656, pixel: [102, 101], colour: [41, 240, 110], tolerance: 0}
  - expect: {capture: bitmap.bt656, pixel: [104, 100], colour: [93, 109, 184], tolerance: 0}
  - expect: {capture: bitmap.bt656, pixel: [106, 100], colour: [104, 128, 128], tolerance: 0}
