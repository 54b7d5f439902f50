# A camera whose lines follow the mains while its subcarrier follows a crystal.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: bars, line_error: 2000ppm}
steps:
  - set: {HLOCKDET1: 1, LLCFASTMD: 0, PALSWOPT: 1}
  - expect: {LOCKCAM_DET: 1, PAL_I: 1, within: 150ms}
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, pattern: bars, errors: 0}
