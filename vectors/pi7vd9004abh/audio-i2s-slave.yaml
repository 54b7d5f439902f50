# From reset the chip is an I2S slave with 16 slots, so nothing comes out until the host supplies
# both clocks.
version: 1
chips:
  dec:
    model: pi7vd9004abh
    inputs:
      LINE_IN0: {tone: 500Hz}
      LINE_IN1: {tone: 1kHz}
      LINE_IN2: {tone: 1.5kHz}
      LINE_IN3: {tone: 2kHz}
steps:
  - drive: {SCLK_R: {clock: 2.048MHz}, LRCK_R: {clock: 8kHz}}
  - run: 5ms
  - capture: {SDOUT_R: record.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 8kHz, slots: 16, slot: 3, tone: 2kHz, level: -6dB}
  - expect: {capture: record.wav, slot: 4, tone: none}
