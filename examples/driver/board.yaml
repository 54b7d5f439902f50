# A PAL camera that is unplugged, and an NTSC camera that comes later.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs: {CV_INA0: {standard: pal, pattern: bars}}
steps:
  - {unplug: CV_INA0, at: 150ms}
  - {plug: {CV_INA2: {standard: ntsc, pattern: bars}}, at: 200ms}
