# Motion raises IRQ, and reading its status register clears the request.
version: 1
chips:
  dec:
    model: tw2837
    inputs:
      VIN0A: {standard: pal, pattern: bars}
steps:
  - write: [2, 0x80, 0x17, 0x88, 0x08, 0x6A, 0x07, 0x24] # the recommended sensitivities
  - run: 100ms
  - set: {IRQENA_MD: 0x01}
  - run: 100ms
  - expect: {IRQ: 0}
  - plug: {VIN0A: {standard: pal, pattern: moving}}
  - expect: {IRQ: 1, within: 250ms}
  - expect: {IRQENA_MD: 0x01}
  - expect: {IRQ: 0}
