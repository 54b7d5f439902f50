# VIN2 and VIN3 on MPP2, with no channel IDs. NTSC-M needs SET7, or its black comes out grey.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN2A: {standard: ntsc, pattern: bars}
      VIN3A: {standard: ntsc-443, pattern: bars}
steps:
  - set: {MPP_MD2: 2, MPPSET2_MSB: 5, MPPSET2_LSB: 6, MPPCLK_OEB: 1, SET7: 1}
  - expect: {STDNOW_2: 0, STDNOW_3: 3, VDLOSS_3: 0, within: 100ms}
  - capture: {MPP2: mpp2.bt656, for: 80ms}
  - expect: {capture: mpp2.bt656, multiplex: 2, errors: 0, id_location: none, height: 480, pattern: bars}
