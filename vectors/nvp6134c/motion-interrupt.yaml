# Motion raises IRQ and is held after the picture stops, until the firmware reads it.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs: {VIN1: {standard: ntsc, pattern: moving}}
steps:
  - set: {PD_VCH1: 0, AHD_MD_1: 0, SD_MD_1: 6, CH1_MOTION_OFF: 0, IRQ_SEL: 3}
  - expect: {IRQ: 0}
  - expect: {IRQ: 1, within: 100ms}
  - unplug: VIN1
  - run: 10ms
  - expect: {IRQ: 1}
  - expect: {MOTION_01B: 1}
  - expect: {MOTION_01B: 0}
  - expect: {IRQ: 0}
