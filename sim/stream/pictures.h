/* A Y4M and a PNG for each channel of a stream: what goes in them, and what they are called. */
#ifndef VD_PICTURES_H
#define VD_PICTURES_H

#include "sim/stream/frames.h"
#include "sim/stream/image.h"

typedef struct {
    vd_stream_image latest;
    vd_output y4m;
    vd_output png;
    char label[16]; /* ch3, lane0 */
    char tag[32];   /* the label, numbered if another channel took it first */
    char *y4m_path; /* NULL until it has a frame */
    char *png_path; /* NULL until it has a field */
} vd_channel_pictures;

/* Starts zeroed, but for the first four members, which are borrowed. The folder must exist. */
typedef struct {
    const char *stream_path;
    /* NULL for both kinds, named after the stream. Else the .y4m or .png to write, which gets a tag
     * only if there are several channels. With "" the latest pictures just stay in memory. */
    const char *only_path;
    const char *folder;
    const vd_findings *findings;
    vd_channel_pictures channels[VD_MAX_CHANNELS];
} vd_pictures;

vd_field_sink vd_pictures_sink(vd_pictures *pictures);

/* No file appears before this. Only the paths stay in memory. */
vdsim_status vd_pictures_commit(vd_pictures *pictures);
void vd_pictures_release(vd_pictures *pictures);

#endif
