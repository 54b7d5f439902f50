# As master: DSP framing with four u-law bytes at 16 kHz.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs:
      LINE_IN0: {tone: 500Hz}
      LINE_IN1: {tone: 1kHz}
steps:
  - set: {ACLKRMASTER: 1, ASYNROEN: 0, AFMD: 1, MASCKMD: 1}
  - set: {RM_SYNC: 1, R_MULTCH: 1, RM_8BIT: 1, LAWMD: 2}
  - run: 5ms
  - capture: {SDOUT_R: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 16kHz, slots: 4, slot: 1, tone: 1kHz, level: -6dB}
