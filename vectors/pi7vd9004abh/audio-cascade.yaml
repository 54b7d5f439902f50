# Four chips give 20 channels on the first one's pin. At 320 clocks a frame, the fifth inputs
# follow the 16 channels.
version: 1
chips:
  a: {model: pi7vd9004abh, address: 0x28, inputs: {LINE_IN0: {tone: 500Hz}}}
  b: {model: pi7vd9004abh, address: 0x29, inputs: {LINE_IN4: {tone: 1kHz}}}
  c: {model: pi7vd9004abh, address: 0x2a, inputs: {LINE_IN2: {tone: 1.5kHz}}}
  d: {model: pi7vd9004abh, address: 0x2b, inputs: {LINE_IN4: {tone: 2kHz}}}
wires:
  - [d.SD_LINKO, c.SD_LINKI]
  - [c.SD_LINKO, b.SD_LINKI]
  - [b.SD_LINKO, a.SD_LINKI]
steps:
  - {chip: d, set: {SMD: 2}}
  - {chip: c, set: {SMD: 2}}
  - {chip: b, set: {SMD: 2}}
  - {chip: a, set: {SMD: 2, ACLKRMASTER: 1, ASYNROEN: 0, RM_SYNC: 1, AIN5MD: 1}}
  - run: 5ms
  - capture: {a.SDOUT_R: record.wav, for: 20ms}
  - expect: {capture: record.wav, slots: 20, slot: 0, tone: 500Hz}
  - expect: {capture: record.wav, slot: 10, tone: 1.5kHz}
  - expect: {capture: record.wav, slot: 17, tone: 1kHz}
  - expect: {capture: record.wav, slot: 19, tone: 2kHz}
