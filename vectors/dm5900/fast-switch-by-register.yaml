# Firmware asks for camera B, and gets it at the end of the frame. MPOUT shows who has the port.
version: 1
chips:
  dec:
    model: dm5900
    inputs:
      INA0: {standard: pal, pattern: bars}
      INA1: {standard: pal, pattern: moving, start: 7.3ms, clock_error: 80ppm}
steps:
  - set: {MPOUTMD: 1, MPP_OPT: 3, MPOUT_CSR_OE: 1}
  - set: {OFASTSW: 1, OFSWOPT: 1, EAVCHIDEN: 1, FASTSWEN: 1}
  - expect: {VDET_0: 1, VDET_1: 1, within: 100ms}  # both cameras are seen
  - expect: {MPOUT: 0}
  - set: {OFSWSEL: 1}
  - expect: {MPOUT: 1, within: 41ms}
  - run: 40ms
  - capture: {VD: vd.bt656, for: 60ms}
  - expect: {capture: vd.bt656, id: 1, height: 576, errors: 0}
