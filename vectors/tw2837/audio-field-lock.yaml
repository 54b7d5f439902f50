# With the loop closed, each PAL field gets the 40960 clocks of Table 11, which is 160 frames. The
# camera runs 1 % fast, so the audio does too: a tone of 1010 Hz is recorded as 1 kHz.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: pal, pattern: black, clock_error: 1%}
      AIN0: {tone: 1010Hz}
steps:
  - set: {ACKN_B0: 0x00, ACKN_B1: 0xA0, ACPL: 0}
  - run: 400ms
  - capture: {ADATR: record.wav, for: 100ms}
  - expect: {capture: record.wav, rate: 8kHz, slot: 0, tone: 1kHz}
