/* The channel IDs in a TW2837's record stream: digital and analog in vertical blanking, and at the
 * left edge of each channel. They are read apart from the model that writes them. */
#ifndef VD_RECORD_IDS_H
#define VD_RECORD_IDS_H

#include "sim/stream/lines.h"
#include "vdsim.h"

enum { VD_LISTED_ID_FIELDS = 256 };

/* Starts zeroed. */
typedef struct {
    struct {
        vdsim_record_ids *entry; /* NULL until the field has shown an ID */
        vdsim_record_ids unlisted;
        bool f;
    } lanes[VD_MAX_LANES];
    uint64_t field_count; /* with IDs, listed or not */
    vdsim_record_ids fields[VD_LISTED_ID_FIELDS];
} vd_record_ids;

/* Takes each line of a lane, while its active bytes are in the window. */
void vd_record_ids_take(vd_record_ids *found, const vd_view *view, int32_t lane,
                        const vd_line *line);

#endif
