# The hidden status names a 720p50 camera while the channel is still in its reset mode, 1080p25.
version: 1
chips:
  dec:
    model: nvp6134c
    inputs: {VIN2: {standard: ahd720p50, pattern: bars, start: 16ms}}
steps:
  - set: {PD_VCH2: 0}
  - expect: {FORMAT_CLASS_2: 0x23, within: 45ms}
  - expect: {LINE_PERIOD_MSB_2: 0x02, LINE_PERIOD_2: 0xD0}  # 720 clocks of 27 MHz
  - expect: {LINE_COUNT_MSB_2: 0x02, LINE_COUNT_2: 0xEE}    # 750 lines
  - expect: {NOVID_02: 1}
