version: 1
i2c: {speed: 100kHz}
chips:
  a: &chip {model: dm5900, address: 0x5C, crystal_error: -50ppm}
  b:
    <<: *chip
    model: nvp6134c
    address: 0x31
    reset: {BRIGHTNESS_1: 2Eh}
    inputs: {AIN1: {tone: 1kHz, level: -6dB}}
wires: [[b.ACLK_REC, b.ACLK_PB]]
diagnostics: {allow: [reserved], expect: [read-only]}
steps:
  - {write: [0xFF, 8'h01], chip: b}
  - {set: {HUE_1: 0b0010_1110}, chip: b, at: 1.5 s}
  - {read: 0xF4, chip: b}
  - {expect: {reg: 0xA8, mask: 0x0F, value: 8, within: 1ms}, chip: b}
  - run: 200us
  - capture: {b.VDO1: p.bt656, b.ADATA_REC: p.wav, for: 1ms, describe: true}
  - expect: {capture: p.bt656, ids: [0, 1], line_bytes: [1, 2], pixel: [1, 2], colour: red}
  - expect: {capture: p.wav, slot: 1, tone: 1kHz, level: -6dB}
  - trace: {file: t.vcd, pins: [SCL, b.IRQ], for: 1ms}
  - drive: {b.RSTB: z, b.ACLK_PB: {clock: 2.048MHz}}
  - unplug: [b.VIN1, a.INA0]
  - explain: b.VDO1
  - {fault: {kind: nack-data, chance: 5%, seed: 7, after: 1}, chip: b}
