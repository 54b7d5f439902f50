# Every second frame is dropped, which leaves 12.5 a second.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: moving}
steps:
  - set: {FRDROP: 2, FRDROPEN: 1}
  - expect: {reg: 0x10, value: 0x40, within: 100ms}
  - capture: {VD: vd.bt656, for: 200ms}
  - expect: {capture: vd.bt656, blank_frames: 2, errors: 0}
