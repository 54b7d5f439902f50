# From reset, ADATR carries places 0 and 8 of the record sequence at 8 kHz (Table 10), at a gain of
# 0.44. ADATM carries the mix and the playback input.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      AIN0: {tone: 500Hz}
      ADATP: {tone: 2kHz}
steps:
  - run: 5ms
  - capture: {ADATR: record.wav, ADATM: mix.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 8kHz, slots: 2, slot: 0, tone: 500Hz, level: -13.1dB}
  - expect: {capture: record.wav, slot: 1, tone: none}
  - expect: {capture: mix.wav, slot: 1, tone: 2kHz, level: -6dB}
