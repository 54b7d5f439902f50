# The AGC brings a quiet input up to its -10 dB target. An input that overdrives the ADC latches
# its clip flag.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      AIN1: {tone: 1kHz, level: -20dB}
steps:
  - set: {SYSCLK: 3, AUDEN: 1, AFREQ: 2}
  - set: {AGCTH_1: 8, AGCLP_1: 1, ADCLEV_1: 3, ADCEN_1: 1}
  - set: {RMAS: 1, RBS: 4, SOENA: 1}
  - run: 150ms
  - capture: {SDOUT: record.wav, for: 20ms}
  - expect: {capture: record.wav, slot: 0, tone: 1kHz, level: -10dB}
  - expect: {AUDA1: 1, CLDAD1: 0}
  - plug: {AIN1: {tone: 1kHz, level: 3dB}}
  - expect: {CLDAD1: 1, within: 5ms}
