# The host supplies 256 clocks a frame, and the chip makes the sync from them. Samples are offset
# binary.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      AIN0: {tone: 500Hz}
      AIN1: {tone: 1kHz}
steps:
  - set: {ACLKRMASTER: 0, LAWMD: 1, R_SEQ_8: 1}
  - drive: {ACLKR: {clock: 2.048MHz}}
  - run: 5ms
  - capture: {ADATR: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 8kHz, slots: 2, slot: 1, tone: 1kHz}
