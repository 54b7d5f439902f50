/* Comparing two WAV captures, slot by slot. */
#ifndef VD_COMPARE_SLOTS_H
#define VD_COMPARE_SLOTS_H

#include "sim/stream/difference.h"
#include "sim/stream/slots.h"

enum { VD_MAX_COMPARED_SLOTS = 1024 };

/* Arrays of two are by file. The slots and samples that both have are compared. */
typedef struct {
    vd_slot_reader files[2]; /* closed */
    vd_difference slots[VD_MAX_COMPARED_SLOTS];
    int32_t slot_count;
    int32_t first_slot;
    int64_t first_sample;
    uint64_t differing_samples;
    int16_t first_values[2];
    bool differ;
} vd_slot_comparison;

vdsim_status vd_compare_slots(const char *const paths[2], int32_t tolerance,
                              vd_slot_comparison *result);

#endif
