# DSP framing with 8-bit u-law at 8 kHz. A gain of 4 is one half.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      AIN1: {tone: 500Hz}
      AIN2: {tone: 1kHz}
steps:
  - set: {AIGAIN_01: 8, AIGAIN_02: 4}
  - set: {RM_SYNC: 1, RM_SAMRATE: 0, RM_BITWID: 1, RM_FORMAT: 2, R_MULTCH: 0}
  - run: 5ms
  - capture: {ADATA_REC: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 8kHz, slots: 2, slot: 0, tone: 500Hz, level: -6dB}
  - expect: {capture: record.wav, slot: 1, tone: 1kHz, level: -12dB}
