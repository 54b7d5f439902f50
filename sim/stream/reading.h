/* What the user says about a stream, where its bytes cannot tell. */
#ifndef VD_READING_H
#define VD_READING_H

#include "vdsim.h"

typedef enum { VD_SAMPLING_422, VD_SAMPLING_411, VD_SAMPLING_420 } vd_sampling;

/* What names a field's channel when the codes and the blanking do not. */
typedef enum {
    VD_ID_NOWHERE,
    VD_ID_IN_FIELD,    /* the F bit */
    VD_ID_IN_PICTURE,  /* the low half of a row's first byte */
    VD_ID_IN_ORDER,    /* frames take turns, from the start of the capture */
    VD_ID_IN_SEQUENCE, /* the same, from a frame that an MG3500 ID line marks */
} vd_id_place;

/* A zeroed one reads plain BT.656. */
typedef struct {
    const char *pair; /* borrowed: the path of the other half of a 16-bit port, or NULL */
    vd_sampling sampling;
    vd_id_place id_place;
    int32_t interleave; /* the channels that take turns, with VD_ID_IN_ORDER */
} vd_reading;

/* The keys are pair, sampling, id_in and interleave. */
vdsim_status vd_reading_set(vd_reading *reading, const char *key, const char *value);
bool vd_same_reading(const vd_reading *a, const vd_reading *b);

const char *vd_sampling_name(vd_sampling sampling);
const char *vd_id_place_name(vd_id_place place);

#endif
