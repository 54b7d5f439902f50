/* Comparing two video streams in one pass: byte by byte, and picture by picture. */
#ifndef VD_COMPARE_H
#define VD_COMPARE_H

#include "sim/stream/field_pairs.h"

/* Arrays of two are by stream. */
typedef struct {
    const char *paths[2];
    vd_reading readings[2];
    vd_pairing_rules rules;
} vd_comparison_request;

typedef struct {
    vd_findings findings[2];
    int64_t lengths[2];

    /* Bytes are compared only if the streams are not aligned. */
    uint64_t differing_bytes;
    int64_t first_offset;
    uint8_t first_values[2];
    bool first_is_in_pair; /* in the other half of a 16-bit port */

    vd_field_pairs channels[2 * VD_MAX_CHANNELS];
    size_t channel_count;
    bool differ;
} vd_comparison;

vdsim_status vd_compare_streams(const vd_comparison_request *request, vd_comparison **comparison);
void vd_comparison_destroy(vd_comparison *comparison);

/* Where the first differing byte lies. */
typedef struct {
    vd_channel_name channel; /* "" if it lies outside every line */
    int64_t field;           /* VD_ABSENT in a frame that is to be discarded */
    int64_t line;            /* from the field's first row; VD_ABSENT before the capture's first */
    const char *part;        /* EAV, blanking, SAV, vertical blanking, picture */
    int64_t index;           /* within the part; in the picture, the pixel */
    const char *component;   /* NULL outside the picture */
    bool in_cut_line;        /* the one that the capture starts in, which has no number */
} vd_byte_place;

vd_byte_place vd_place_first_byte(const vd_comparison *comparison);

#endif
