# Two unsynchronised cameras take turns by field, with the camera's ID in
# SAV and EAV.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: bars}
      INA1: {standard: pal, pattern: moving, start: 7.3ms, clock_error: 80ppm}
steps:
  - write: [0x40, 0x02]
  - set: {FASTSWEN: 1, IFLDFASTSW: 1}
  - expect: {VDET_0: 1, VDET_1: 1, within: 100ms}  # both cameras are seen
  - capture: {VD: vd.bt656, for: 150ms}
  - expect: {capture: vd.bt656, ids: [0, 1], errors: 0}
  - expect: {capture: vd.bt656, id: 0, pattern: bars}
