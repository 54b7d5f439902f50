# A camera is unplugged. INT rises, and falls when the firmware reads the detection status.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs:
      CV_INA2: {standard: pal, pattern: bars}
steps:
  - set: {VDET_MODE: 2, IRQ_EN: 1}
  - expect: {VDLOSS_2: 0, within: 100ms}
  - expect: {INT: 0}
  - unplug: CV_INA2
  - expect: {INT: 1, within: 20ms}
  - expect: {reg: 0xFD, mask: 0x0F, value: 0}
  - expect: {INT: 0}
