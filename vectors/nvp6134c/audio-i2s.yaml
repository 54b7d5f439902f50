# I2S at 16 kHz is the default, but every gain resets to mute. With four slots the right half
# starts at R_SEQ_09, so inputs 3 and 4 must be moved there.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      AIN1: {tone: 500Hz}
      AIN2: {tone: 1kHz}
      AIN3: {tone: 1.5kHz}
      AIN4: {tone: 2kHz}
steps:
  - set: {AIGAIN_01: 8, AIGAIN_02: 8, AIGAIN_03: 8, AIGAIN_04: 8}
  - set: {R_MULTCH: 1, R_SEQ_09: 2, R_SEQ_10: 3}
  - run: 5ms
  - capture: {ADATA_REC: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 16kHz, slots: 4, slot: 0, tone: 500Hz, level: -6dB}
  - expect: {capture: record.wav, slot: 3, tone: 2kHz, level: -6dB}
