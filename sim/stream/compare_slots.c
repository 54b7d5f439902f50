#include "sim/stream/compare_slots.h"

#include "models/core/fixed.h"
#include "sim/support/error.h"

enum { BLOCK_SAMPLES = 16 * VD_MAX_COMPARED_SLOTS };

static void compare_frame(vd_slot_comparison *result, int64_t number, const int16_t *a,
                          const int16_t *b, int32_t tolerance) {
    for (int32_t slot = 0; slot < result->slot_count; slot++) {
        result->slots[slot].samples++;
        if (vd_difference_add(&result->slots[slot], a[slot], b[slot], tolerance) &&
            result->differing_samples++ == 0) {
            result->first_slot = slot;
            result->first_sample = number;
            result->first_values[0] = a[slot];
            result->first_values[1] = b[slot];
        }
    }
}

static vdsim_status compare(const char *const paths[2], int32_t tolerance,
                            vd_slot_comparison *result) {
    vd_slot_reader *a = &result->files[0];
    vd_slot_reader *b = &result->files[1];
    VD_TRY(vd_slots_open(a, paths[0]));
    VD_TRY(vd_slots_open(b, paths[1]));
    const int64_t most_slots = vd_max(a->slots, b->slots);
    if (most_slots > VD_MAX_COMPARED_SLOTS) {
        return VD_FAIL(VDSIM_INVALID, "cannot compare more than %d slots", VD_MAX_COMPARED_SLOTS);
    }
    result->slot_count = (int32_t)vd_min(a->slots, b->slots);
    int16_t samples[2][BLOCK_SAMPLES];
    int64_t done = 0;
    size_t frames = (size_t)(BLOCK_SAMPLES / most_slots);
    while (frames > 0) {
        VD_TRY(vd_slots_read(a, samples[0], &frames));
        VD_TRY(vd_slots_read(b, samples[1], &frames));
        for (size_t i = 0; i < frames; i++) {
            compare_frame(result, done++, samples[0] + i * (size_t)a->slots,
                          samples[1] + i * (size_t)b->slots, tolerance);
        }
    }
    result->differ = result->differing_samples != 0 || a->frames != b->frames ||
                     a->slots != b->slots || a->rate_hz != b->rate_hz;
    return VDSIM_OK;
}

vdsim_status vd_compare_slots(const char *const paths[2], int32_t tolerance,
                              vd_slot_comparison *result) {
    *result = (vd_slot_comparison){0};
    const vdsim_status status = compare(paths, tolerance, result);
    vd_slots_close(&result->files[0]);
    vd_slots_close(&result->files[1]);
    return status;
}
