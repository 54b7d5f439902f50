/* A small driver for the PI7VD9004ABH. It knows nothing of vdsim: its platform gives it two
 * functions, and calls decoder_service when the INT pin rises. */
#ifndef EXAMPLE_DRIVER_H
#define EXAMPLE_DRIVER_H

#include <stdbool.h>
#include <stdint.h>

enum { DECODER_CHANNELS = 4 };

typedef enum { CAMERA_NONE, CAMERA_525, CAMERA_625 } camera_format;

/* Both return false if the chip did not answer. */
typedef struct {
    bool (*write)(void *context, uint8_t address, uint8_t reg, uint8_t value);
    bool (*read)(void *context, uint8_t address, uint8_t reg, uint8_t *value);
    void *context;
} decoder_bus;

typedef struct {
    decoder_bus bus;
    uint8_t address;
    camera_format cameras[DECODER_CHANNELS];
} decoder;

/* Finds the chip at any of its addresses. */
bool decoder_probe(decoder *self, decoder_bus bus);

/* Puts all four channels on port 0 at 108 MHz, and asks for an interrupt when video comes or goes.
 */
bool decoder_start(decoder *self);

/* Ends the interrupt, and brings `cameras` up to date. */
bool decoder_service(decoder *self);

#endif
