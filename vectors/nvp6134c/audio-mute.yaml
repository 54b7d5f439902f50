# An input counts as mute after the time in ADET_FILTER, here half a second, and raises the
# interrupt. AOUT plays the input that is alive.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      AIN1: {tone: 500Hz}
steps:
  - set: {AIGAIN_01: 8, AOGAIN: 8, A_DAC_GAIN: 3, MIX_OUTSEL: 0, ADET_FILTER: 7, IRQ_SEL: 2}
  - run: 5ms
  - capture: {AOUT: out.wav, for: 20ms}
  - expect: {capture: out.wav, slot: 0, tone: 500Hz, level: -6dB}
  - run: 460ms
  - expect: {MUTE_02: 0}
  - expect: {IRQ: 1, within: 20ms}
  - expect: {MUTE_01: 0, MUTE_02: 1}
