# The last picture stays when the camera goes, and can be zoomed.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: ntsc-j, pattern: bars}
steps:
  - write: [1, 0x30, 0, 180, 0, 120]
  - set: {CH_EN_X_0: 1, NOVID_MODE_X: 1, FRZ_FLD_X: 2, MEM_INIT: 1, ENC_MODE: 1}
  - run: 180ms
  - unplug: VIN0A
  - set: {ZOOMH: 90, ZMENA: 1} # the top right quarter
  - expect: {VDLOSS_0: 1, within: 20ms}
  - run: 40ms
  - capture: {VDOX: zoom.bt656, for: 70ms}
  - expect: {capture: zoom.bt656, errors: 0, pixel: [90, 240], colour: magenta}
  - expect: {capture: zoom.bt656, pixel: [450, 240], colour: blue}
