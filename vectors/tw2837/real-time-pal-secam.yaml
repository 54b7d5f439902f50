# Two decoders share MPP1 at 54 MB/s, each with its own timing, and its number in the blanking.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: pal, pattern: bars}
      VIN1A: {standard: secam, pattern: bars}
steps:
  - expect: {reg: [0, 0xFE], value: 0x32}
  - set: {MPP_MD1: 2, MPPSET1_MSB: 3, MPPSET1_LSB: 4, MPPCLK_OEB: 1, OUT_CHID: 1}
  - set: {VDELAY_XY_0: 5, VDELAY_XY_1: 5}
  - expect: {STDNOW_0: 1, STDNOW_1: 2, within: 150ms}
  - capture: {MPP1: mpp1.bt656, for: 90ms}
  - expect: {capture: mpp1.bt656, rate: 54MHz, ids: [0, 1], id_location: blanking}
  - expect: {capture: mpp1.bt656, width: 720, height: 576, errors: 0}
  - expect: {capture: mpp1.bt656, id: 0, pattern: bars}
  - expect: {capture: mpp1.bt656, id: 1, pattern: bars, tolerance: 12} # SECAM colour is slow to arrive
