/* The keys of a capture expectation that look at the picture: pixel, colour, pattern, tolerance. */
#ifndef VD_STEP_CAPTURE_COLOUR_H
#define VD_STEP_CAPTURE_COLOUR_H

#include "sim/scenario/step_capture_verdict.h"
#include "sim/stream/image.h"

typedef struct {
    const vd_node *pattern; /* each NULL if not asked */
    const vd_node *colour;
    uint64_t pixel[2];
    uint64_t codes[3]; /* Y, Cb, Cr, if `colour` is a list */
    size_t bar;        /* if it is a name */
    vd_wanted tolerance;
} vd_wanted_colours;

vdsim_status vd_want_colours(const vd_node *map, vd_wanted_colours *wanted);

/* `picture` may be NULL. `content` is the channel's, and says which components it has. */
void vd_check_colours(const vd_verdict *verdict, const vd_wanted_colours *wanted,
                      const vd_stream_image *picture, const char *content);

/* Exactly `count` numbers. `wanted` describes the list. */
vdsim_status vd_read_numbers(const vd_node *list, const char *wanted, size_t count, uint64_t high,
                             uint64_t *numbers);

#endif
