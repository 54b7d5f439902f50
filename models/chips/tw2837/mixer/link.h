/* The link of a cascade, from one chip's VDOX to the DLINKI of the chip above it. The datasheet
 * says what it carries but not how, so this format is the model's own: one long BT.656 line at 54
 * MB/s for each line of the raster. */
#ifndef TW_MIXER_LINK_H
#define TW_MIXER_LINK_H

#include "models/chips/tw2837/mixer/id_encoder.h"
#include "models/chips/tw2837/mixer/paint.h"
#include "models/chips/tw2837/mixer/zoom.h"
#include "models/port/line_reader.h"

#define TW_LINK_CLOCK ((vd_clock){54000000, 1})

/* A line lasts no longer than this on the link, in edges of the raster's clock. */
enum { TW_LINK_LINE_EDGES = 1700 };

/* All bytes, so that it is the same on every machine. */
typedef struct {
    uint8_t line[2]; /* its number, high byte first */
    uint8_t stage;
    uint8_t sync_delay;
    uint8_t zoom[TW_ZOOM_BYTES];
    tw_switch_plans switches;
    tw_field_ids ids;
} tw_link_header;

typedef struct {
    tw_link_header header;
    tw_ranked_row rows[TW_PATHS];
} tw_link_line;

/* Makes a line of the link from a line that has only its start time. */
void tw_link_pack(const tw_link_line *content, vd_line *line);

typedef struct {
    tw_link_line content;
    int64_t start_edge; /* of the raster's clock, at which it began to arrive */
    int32_t number;
} tw_link_arrival;

/* Starts zeroed. */
typedef struct {
    vd_line_reader reader;
    int64_t count; /* ever received; line n is in slot n mod VD_QUEUE_LINES */
    tw_link_arrival lines[VD_QUEUE_LINES];
} tw_link_input;

/* Takes the bytes that arrived between two times. */
void tw_link_receive(tw_link_input *input, const vd_port_feed *feed, int64_t from_ps,
                     int64_t until_ps);

/* Whether a line has come lately. */
bool tw_link_is_alive(const tw_link_input *input, const vd_output_raster *raster);

/* Call as a field begins. From its next line on, the raster runs two lines behind the link. */
void tw_link_align(const tw_link_input *input, vd_output_raster *raster);

/* Which of the lines received belongs to the raster's present one; -1 if none does. */
int64_t tw_link_find(const tw_link_input *input, const vd_output_raster *raster);

/* NULL for -1. */
const tw_link_line *tw_link_line_at(const tw_link_input *input, int64_t index);

#endif
