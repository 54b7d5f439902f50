/* BT.656 framing of one channel. A lane holds no state: any stretch of its bytes follows from the
 * queued lines and the format alone.
 *
 * A line's SAV goes out on the first even byte at or after its start time. The picture and an EAV
 * follow, and blanking fills the rest. A lane too slow for its lines cuts each one short. */
#ifndef VD_LANE_H
#define VD_LANE_H

#include "models/core/clock.h"
#include "models/dsp/dsp.h"
#include "models/video/line.h"

/* A 16-bit port is two lanes side by side, each with its own timing codes. */
typedef enum { VD_ALL_COMPONENTS, VD_LUMA_ONLY, VD_CHROMA_ONLY } vd_lane_content;

typedef struct {
    const vd_line_queue *lines; /* NULL: blanking alone */
    vd_lane_content content;
    bool half_width;
    uint8_t id;
    bool id_from_lines;  /* each line has its own */
    bool id_in_codes;    /* in place of the protection bits */
    bool id_in_blanking; /* added to the horizontal blanking levels */
    bool flag_no_video;  /* clears the top bit of the codes' last byte */
} vd_lane;

/* Writes the bytes that go out on edges `first` to `first + count - 1` of the lane's clock. */
void vd_lane_render(const vd_lane *lane, const vd_dsp *dsp, vd_clock byte_clock, int64_t first,
                    size_t count, uint8_t *out);

#endif
