version: 1
chips:
  dec:
    model: nvp6134c
    inputs:
      VIN1: {standard: ntsc, pattern: black, rate: 13.5MHz, clock_error: 200ppm, snr: 30dB, hum: 10%}
steps:
  - expect: {camera: VIN1, received: [0, 8, 0, 0x32], protocol: pelco}
