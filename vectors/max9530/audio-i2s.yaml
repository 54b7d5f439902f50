# Plain stereo I2S at 48 kHz: 32 clocks a frame leave room for slots 0 and 8. ADCLEV resets to +3
# dB.
version: 1
chips:
  dec:
    model: max9530
    inputs:
      AIN1: {tone: 500Hz}
      AIN2: {tone: 1kHz}
steps:
  - set: {SYSCLK: 3, AUDEN: 1, AFREQ: 5}
  - set: {ADCEN_1: 1, ADCHPF_1: 3, ADCEN_2: 1, ADCHPF_2: 3, ADCLEV_2: 9}
  - set: {RMAS: 1, RBS: 4, RDLY: 1, AD2SLOT: 8, SOENA: 1}
  - run: 5ms
  - capture: {SDOUT: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 48kHz, slots: 2, slot: 0, tone: 500Hz, level: -3dB}
  - expect: {capture: record.wav, slot: 1, tone: 1kHz, level: -12dB}
