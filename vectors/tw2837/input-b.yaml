# A decoder has two inputs. Video loss has a bit for each.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0B: {standard: ntsc-j, pattern: bars}
steps:
  - set: {MPP_MD1: 2, MPPSET1_MSB: 3, MPPSET1_LSB: 4, MPPCLK_OEB: 1, OUT_CHID: 1}
  - expect: {DET_NOVID_M_0: 1, within: 80ms}
  - set: {ANA_SW1: 1}
  - expect: {VDLOSS_0: 0, SLOCK_0: 1, DET_NOVID_S_0: 0, within: 100ms}
  - capture: {MPP1: mpp1.bt656, for: 80ms}
  - expect: {capture: mpp1.bt656, id: 0, errors: 0, pattern: bars}
