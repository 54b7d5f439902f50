# The adaptive equaliser restores a picture that has come through 500 m of coax.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs:
      CV_INA0: {standard: pal, pattern: multiburst, coax: 500m}
steps:
  - write: [0x65, 0x01]  # port 0 drives its pins
  - expect: {reg: 0x00, value: 0x69, within: 150ms}
  - run: 100ms
  - capture: {PIXOUT_0: port0.bt656, for: 60ms}
  - expect: {capture: port0.bt656, height: 576, errors: 0}
