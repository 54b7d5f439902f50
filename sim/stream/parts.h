/* Dividing a capture into parts that a person can name: the fields of each channel, or stretches of
 * each slot. A part says where its bytes lie, so it can be hashed again with no reader at all. */
#ifndef VD_PARTS_H
#define VD_PARTS_H

#include "sim/stream/digest.h"
#include "sim/stream/reading.h"

enum { VD_PART_DIGITS = 16, VD_MAX_PARTS = 4000 };

typedef struct {
    vd_span span;
    char hash[VD_PART_DIGITS + 1]; /* the start of its SHA-256 */
    char channel[24];              /* one word: ch0, slot3, file */
    char label[56];                /* field 3 */
    char note[96];                 /* what it holds; may be empty */
} vd_part;

/* A zeroed list is empty. The caller frees `items`. */
typedef struct {
    vd_part *items;
    size_t count;
} vd_parts;

vdsim_status vd_parts_add(vd_parts *parts, const vd_part *part);

/* In the order of offset. A very long capture has its end in one part. */
vdsim_status vd_divide_capture(const char *path, const vd_reading *reading, vd_parts *parts);

#endif
