# Four chips give 16 channels on the first one's ADATR. The last chip has channels 12 to 15.
version: 1
chips:
  a: {model: tw2837, address: 0x42, inputs: {AIN0: {tone: 500Hz}}}
  b: {model: tw2837, address: 0x43, inputs: {AIN1: {tone: 1kHz}}}
  c: {model: tw2837, address: 0x44, inputs: {AIN2: {tone: 1.5kHz}}}
  d: {model: tw2837, address: 0x45, inputs: {AIN3: {tone: 2kHz}}}
wires:
  - [d.ALINKO, c.ALINKI]
  - [c.ALINKO, b.ALINKI]
  - [b.ALINKO, a.ALINKI]
steps:
  - {chip: d, set: {FIRSTCNUM: 3}}
  - {chip: c, set: {FIRSTCNUM: 3}}
  - {chip: b, set: {FIRSTCNUM: 3}}
  - {chip: a, set: {FIRSTCNUM: 3, R_MULTCH: 3}}
  - run: 5ms
  - capture: {a.ADATR: record.wav, for: 20ms}
  - expect: {capture: record.wav, slots: 16, slot: 0, tone: 500Hz}
  - expect: {capture: record.wav, slot: 5, tone: 1kHz}
  - expect: {capture: record.wav, slot: 10, tone: 1.5kHz}
  - expect: {capture: record.wav, slot: 15, tone: 2kHz}
