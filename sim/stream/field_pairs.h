/* One channel in two streams: pairing its fields as they arrive, and comparing each pair. */
#ifndef VD_FIELD_PAIRS_H
#define VD_FIELD_PAIRS_H

#include "sim/stream/difference.h"
#include "sim/stream/frames.h"
#include "sim/stream/image.h"
#include "sim/stream/sampling.h"

enum { VD_Y, VD_CB, VD_CR, VD_COMPONENTS };

typedef struct {
    int32_t tolerance;
    bool align; /* pair from the first whole fields that fit, not those with the same number */
    bool wants_picture;
} vd_pairing_rules;

typedef struct {
    int64_t width;
    int64_t rows;
} vd_field_size;

/* Starts zeroed. Arrays of two are by stream. */
typedef struct {
    vd_channel_name name;
    uint64_t whole_fields[2];
    uint64_t compared_fields;
    uint64_t differing_fields;
    uint64_t misfit_fields;       /* pairs whose sizes differ */
    vd_field_size misfit_size[2]; /* of the first of those */
    vd_difference components[VD_COMPONENTS];

    /* The first sample that differs, if `differing_fields` is not 0. */
    int64_t first_field[2];
    int64_t first_line;
    vd_sample_place first_place;
    uint8_t first_values[2];
    vd_stream_image picture; /* of that field, if wanted: what differs is red */

    struct vd_held_field *oldest[2]; /* waiting for the other stream */
    struct vd_held_field *newest[2];
    size_t held_bytes[2];
    int64_t number_shift;
    bool is_aligned;
} vd_field_pairs;

vdsim_status vd_field_pairs_take(vd_field_pairs *pairs, const vd_pairing_rules *rules,
                                 size_t stream, const vd_field *field);
vdsim_status vd_field_pairs_end(vd_field_pairs *pairs, const vd_pairing_rules *rules);
void vd_field_pairs_release(vd_field_pairs *pairs);

#endif
