/* What `vdsim diff` prints. */
#ifndef VDSIM_DIFF_REPORT_H
#define VDSIM_DIFF_REPORT_H

#include <jansson.h>

#include "sim/stream/compare.h"
#include "sim/stream/compare_slots.h"

enum { VIDEO_PEAK = 255, SOUND_PEAK = 32767 };

/* `pictures` has the path of each channel's difference picture, or NULL. */
void print_stream_differences(const vd_comparison_request *request, const vd_comparison *result,
                              char *const *pictures);
void print_slot_differences(const vd_slot_comparison *result);

/* NULL if out of memory. */
json_t *stream_differences_json(const vd_comparison_request *request, const vd_comparison *result,
                                char *const *pictures);
json_t *slot_differences_json(const vd_slot_comparison *result);

#endif
