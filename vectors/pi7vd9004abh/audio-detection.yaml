# A sound that comes or goes raises INT, and reading the status clears it.
version: 1
chips:
  dec: {model: pi7vd9004abh}
steps:
  - set: {IRQ_EN: 1}
  - plug: {LINE_IN2: {noise: true, level: -30dB}}
  - expect: {INT: 1, within: 5ms}
  - expect: {reg: 0xFD, mask: 0xF0, value: 0x40}
  - expect: {INT: 0}
  - set: {ADET2_ENA: 0}                  # a disabled input does not report
  - expect: {ADET2_STATE: 0}
  - set: {ADET2_ENA: 1}
  - unplug: LINE_IN2
  - expect: {INT: 1, within: 20ms}
  - expect: {ADET2_STATE: 0}
