# The exec step makes the library, too, find the shim.
version: 1
chips:
  dec: {model: nvp6134c}
steps:
  - exec: [sleep, "0.01"]
  - expect: {reg: 0xF4, value: 0x90}
