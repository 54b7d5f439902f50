# Each decoder finds its own standard, and reports it in STDNOW.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: pal-m, pattern: bars}
      VIN1A: {standard: pal-nc, pattern: bars}
      VIN2A: {standard: pal-60, pattern: bars}
      VIN3A: {standard: pal-n, pattern: bars}
steps:
  - set: {MPP_MD1: 2, MPPSET1_MSB: 3, MPPSET1_LSB: 4, MPPCLK_OEB: 1, OUT_CHID: 1}
  - expect: {STDNOW_0: 4, STDNOW_1: 5, STDNOW_2: 6, STDNOW_3: 1, within: 150ms}
  - expect: {DET50_0: 0, DET50_1: 1, DETSTATUS_0: 0, DETSTATUS_1: 0, within: 50ms}
  - capture: {MPP1: mpp1.bt656, for: 90ms}
  - expect: {capture: mpp1.bt656, id: 0, errors: 0, lines: 525}
  - expect: {capture: mpp1.bt656, id: 1, lines: 625, pattern: bars}
