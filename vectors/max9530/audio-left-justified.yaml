# Left-justified A-law bytes at 44.1 kHz on a 3.375 MHz clock, which is no whole number of clocks a
# frame. The high-pass filter resets to 400 Hz, where it is 3 dB down.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      AIN1: {tone: 400Hz}
steps:
  - set: {SYSCLK: 3, AUDEN: 1, AFREQ: 4}
  - set: {ADCEN_1: 1, ADCLEV_1: 3}
  - set: {RMAS: 1, RBS: 7, SO8: 1, SOFMT: 2, SOENA: 1}
  - run: 5ms
  - capture: {SDOUT: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 44.1kHz, slots: 8, slot: 0, tone: 400Hz, level: -9dB}
