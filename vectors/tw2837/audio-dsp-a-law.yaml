# DSP framing with packed A-law bytes at 16 kHz, on a square clock of 64 cycles a frame.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      AIN0: {tone: 500Hz}
      AIN1: {tone: 1kHz}
      AIN2: {tone: 1.5kHz}
      AIN3: {tone: 2kHz}
steps:
  - set: {AIGAIN0: 8, AIGAIN1: 8, AIGAIN2: 8, AIGAIN3: 8}
  - set: {AFAUTO: 1, AFMD: 1, MASCKMD: 1, ACLKR64: 1}
  - set: {RM_SYNC: 1, R_MULTCH: 1, RM_8BIT: 1, LAWMD: 3}
  - run: 5ms
  - capture: {ADATR: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 16kHz, slots: 4, slot: 3, tone: 2kHz, level: -6dB}
