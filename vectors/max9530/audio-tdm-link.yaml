# Two chips share SDOUT, each floating outside its own slots. The Audio Link brings device B's
# local mix to device A's analog output.
version: 1
chips:
  a: {model: max9530, address: 0x28, inputs: {AIN1: {tone: 1kHz}}}
  b: {model: max9530, address: 0x29, inputs: {AIN1: {tone: 2kHz}}}
wires:
  - [a.BCLKR, b.BCLKR]
  - [a.LRCLKR, b.LRCLKR]
  - [a.SDOUT, b.SDOUT]
  - [a.BCLKAL, b.BCLKAL]
  - [a.LRCLKAL, b.LRCLKAL]
  - [a.SDIOAL, b.SDIOAL]
steps:
  - {chip: a, set: {SYSCLK: 3, AUDEN: 1, AFREQ: 2, ADCEN_1: 1, RTDM: 1, RDLY: 1}}
  - {chip: b, set: {SYSCLK: 3, AUDEN: 1, AFREQ: 2, ADCEN_1: 1, RTDM: 1, RDLY: 1}}
  - {chip: b, set: {IDNUM: 1, AD1SLOT: 3, MIG1: 1, ALENA: 1, SOENA: 1}}
  - {chip: a, set: {RMAS: 1, RBS: 3, ALMAS: 1, ALENA: 1, SOENA: 1, DAC1EN: 1, DAC1SEL: 0x15}}
  - run: 5ms
  - capture: {a.SDOUT: record.wav, a.AOUT1: out.wav, for: 20ms}
  - expect: {capture: record.wav, rate: 16kHz, slots: 4, slot: 0, tone: 1kHz}
  - expect: {capture: record.wav, slot: 3, tone: 2kHz}
  - expect: {capture: out.wav, slot: 0, tone: 2kHz}
