# SSP framing on the host's clock, with unsigned samples, low bit first.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      AIN1: {tone: 500Hz}
      AIN2: {tone: 1kHz}
steps:
  - set: {AIGAIN_01: 8, AIGAIN_02: 8}
  - set: {RM_MASTER: 0, RM_SYNC: 1, RM_SSP: 1, RM_FORMAT: 1, RM_BIT_SWAP: 1, R_MULTCH: 0}
  - drive: {ACLK_REC: {clock: 2.048MHz}, ASYNC_REC: {clock: 8kHz}}
  - run: 5ms
  - capture: {ADATA_REC: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 8kHz, slots: 2, slot: 1, tone: 1kHz, level: -6dB}
