/* The slots of a WAV capture: reading them, and finding the tones in them. */
#ifndef VD_SLOTS_H
#define VD_SLOTS_H

#include "vdsim.h"

typedef struct {
    const char *path; /* borrowed */
    void *file;
    int64_t frames;
    int32_t slots;
    int32_t rate_hz;
} vd_slot_reader;

/* Close it whatever this returns. */
vdsim_status vd_slots_open(vd_slot_reader *reader, const char *path);
void vd_slots_close(vd_slot_reader *reader);
/* Reads up to `*frames` frames of 16-bit samples, and says how many there were. */
vdsim_status vd_slots_read(vd_slot_reader *reader, int16_t *samples, size_t *frames);

/* Levels are in dB against a sine of full scale. */
typedef struct {
    double frequency_hz;
    double level_db;
    double total_db; /* of everything in the slot but DC */
} vd_tone;

enum { VD_SILENCE_DB = -60 };

/* The strongest tone near the end of the capture: within about 2 % of `near_hz`, or anywhere if
 * that is 0. */
vdsim_status vd_slots_find_tone(vd_slot_reader *reader, int32_t slot, double near_hz,
                                vd_tone *tone);

#endif
