/* What the steps of a scenario act on: the board with its chips, and the files around it. */
#ifndef VD_SETUP_H
#define VD_SETUP_H

#include "sim/scenario/claims.h"
#include "sim/scenario/node.h"

enum { VD_MAX_CHIPS = 32 };

typedef struct {
    const char *name;
    const vdsim_part *part;
    uint8_t address; /* at power-on */
    vdsim_chip *handle;
} vd_named_chip;

typedef struct {
    const vd_named_chip *chip;
    const char *name; /* without the chip's */
    size_t index;     /* within its kind */
    vdsim_pin_kind kind;
} vd_pin;

typedef struct vd_connection {
    vd_pin pin;
    const vdsim_source *source; /* NULL leaves the pin open */
    vd_place place;
    struct vd_connection *next;
} vd_connection;

typedef struct vd_setup {
    vdsim_board *board;
    vd_pool *pool;
    vd_claims claims;
    const char *in_folder; /* either may be NULL for the current folder */
    const char *out_folder;
    vd_named_chip chips[VD_MAX_CHIPS];
    size_t chip_count;
    vd_connection *inputs;               /* plugged at power-on */
    struct vd_recording *recordings;     /* the files of the capture steps, latest first */
    bool survives_bus_errors;            /* it injects faults, or allows no-ack */
    struct vd_camera_mark *camera_marks; /* how far `expect` has read each camera's commands */
    size_t script_orders;                /* of all scripts so far */
    size_t script_bytes;
} vd_setup;

/* The top-level keys `i2c`, `chips` and `wires`. */
vdsim_status vd_setup_read_i2c(vd_setup *setup, const vd_node *node);
vdsim_status vd_setup_read_chips(vd_setup *setup, const vd_node *node);
vdsim_status vd_setup_read_wires(vd_setup *setup, const vd_node *node);

/* Whether this is a failure on the bus that the scenario is ready for. */
static inline bool vd_setup_survives(const vd_setup *setup, vdsim_status status) {
    return setup->survives_bus_errors && (status == VDSIM_NACK || status == VDSIM_BUS_BUSY);
}

vdsim_status vd_setup_find_chip(const vd_setup *setup, const char *name,
                                const vd_named_chip **chip);
/* By its address at power-on; NULL if there is none. */
const vd_named_chip *vd_setup_chip_at(const vd_setup *setup, uint64_t address);
/* Refuses NULL, which stands for "the step does not say which". */
vdsim_status vd_setup_require_chip(const vd_setup *setup, const vd_named_chip *chip);

/* PIN of `chip`, which may be NULL, or NAME.PIN. */
vdsim_status vd_setup_find_pin(const vd_setup *setup, const vd_named_chip *chip,
                               vdsim_pin_kind kind, const char *text, vd_pin *pin);
/* The same for a video or audio input, and for whatever can be captured. */
vdsim_status vd_setup_find_input(const vd_setup *setup, const vd_named_chip *chip, const char *text,
                                 vd_pin *pin);
vdsim_status vd_setup_find_any_pin(const vd_setup *setup, const vd_named_chip *chip,
                                   const char *text, vd_pin *pin);
/* A logic pin or a video port. */
vdsim_status vd_setup_find_digital_pin(const vd_setup *setup, const vd_named_chip *chip,
                                       const char *text, vd_pin *pin);

/* The file that the node names: as the scenario spells it, with "-" for standard output, and as a
 * path in the folder of outputs. */
vdsim_status vd_setup_claim_output(vd_setup *setup, const vd_node *node, const char **name,
                                   const char **path);

#endif
