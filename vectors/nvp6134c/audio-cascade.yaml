# Four chips give 18 channels on the first one's pin. At 320 clocks a frame, the two microphones
# follow the 16 channels.
version: 1
chips:
  a: {model: nvp6134c, address: 0x30, inputs: {AIN1: {tone: 500Hz}}}
  b: {model: nvp6134c, address: 0x31, inputs: {MICIN: {tone: 1kHz}}}
  c: {model: nvp6134c, address: 0x32, inputs: {AIN1: {tone: 1.5kHz}}}
  d: {model: nvp6134c, address: 0x33, inputs: {AIN4: {tone: 2kHz}}}
wires:
  - [d.ADATA_CASO, c.ADATA_CASI]
  - [c.ADATA_CASO, b.ADATA_CASI]
  - [b.ADATA_CASO, a.ADATA_CASI]
steps:
  - {chip: d, set: {CHIP_STAGE: 1, CAS_4CH: 1, AIGAIN_04: 8}}
  - {chip: c, set: {CHIP_STAGE: 2, CAS_4CH: 1, AIGAIN_01: 8}}  # the vendor driver's code for the middle
  - {chip: b, set: {CHIP_STAGE: 0, CAS_4CH: 1, MIGAIN_01: 8}}
  - {chip: a, set: {CHIP_STAGE: 2, CAS_4CH: 1, AIGAIN_01: 8}}
  - {chip: a, set: {RM_SYNC: 1, RM_BITRATE: 2, MIC_SEQ_01: 0x10, MIC_SEQ_02: 0x11}}
  - run: 5ms
  - capture: {a.ADATA_REC: record.wav, for: 20ms}
  - expect: {capture: record.wav, slots: 18, slot: 0, tone: 500Hz}
  - expect: {capture: record.wav, slot: 8, tone: 1.5kHz}
  - expect: {capture: record.wav, slot: 15, tone: 2kHz}
  - expect: {capture: record.wav, slot: 17, tone: 1kHz}
