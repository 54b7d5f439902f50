/* Fault injection (docs/faults.md). Include vdsim.h, not this. */
#ifndef VDSIM_FAULTS_H
#define VDSIM_FAULTS_H

typedef enum {
    /* These strike transfers to the chip. */
    VDSIM_FAULT_NACK_ADDRESS,
    VDSIM_FAULT_NACK_DATA, /* it refuses a written byte, and does not take it */
    VDSIM_FAULT_CUT_SHORT, /* it drops out of a message: writes get a NACK, and reads 0xFF */
    /* These strike at a time. */
    VDSIM_FAULT_SDA_LOW,
    VDSIM_FAULT_BROWN_OUT,
    VDSIM_FAULT_CAMERA_LOSS,
    VDSIM_FAULT_STANDARD_CHANGE,
} vdsim_fault_kind;

/* As a scenario spells it, such as "nack-address"; NULL past the last kind. */
const char *vdsim_fault_name(vdsim_fault_kind kind);

/* Zero it, then set what you need. */
typedef struct {
    vdsim_fault_kind kind;
    int64_t at_ps; /* when it starts; 0 is now */
    /* For transfers, how long it stays armed; otherwise how long each strike lasts. 0 is for ever,
     * but a brown-out then lasts an instant, and SDA stays low for nine clocks on SCL. */
    int64_t duration_ps;
    /* The most strikes. 0 is no limit if it is seeded or is armed for a time, and otherwise 1. */
    uint32_t count;

    uint32_t after_bytes; /* the data bytes of a message that get through first */

    /* Seeded: each message is struck with a chance, or strikes come at random times. */
    uint32_t chance_ppm;
    int64_t mean_gap_ps;
    uint64_t seed;

    const char *pin;            /* the video input, for a camera fault */
    const vdsim_source *source; /* what the camera changes to */
} vdsim_fault;

vdsim_status vdsim_fault_inject(vdsim_chip *chip, const vdsim_fault *fault);
/* Whether its members make sense together, for this part. */
vdsim_status vdsim_fault_check(const vdsim_part *part, const vdsim_fault *fault);

#endif
