#include "models/chips/tw2837/mixer/link.h"

#include <string.h>

#include "models/core/fixed.h"

enum {
    PAIRS = VD_STORE_WIDTH / 2,
    MARK = 0x40, /* over a nibble, so that no byte looks like a timing code */
    HEADER_BYTES = 2 * sizeof(tw_link_header),
    RANKS_AT = HEADER_BYTES,
    ROWS_AT = RANKS_AT + PAIRS,
    LINE_BYTES = ROWS_AT + TW_PATHS * VD_STORE_STRIDE,
    CODE_BYTES = 4,
    LAG_LINES = 2,
    PATIENCE_LINES = 5,
};

_Static_assert(LINE_BYTES + 2 * CODE_BYTES <= 2 * TW_LINK_LINE_EDGES,
               "a link line must fit in a line's time");

void tw_link_pack(const tw_link_line *content, vd_line *line) {
    const uint8_t *header = (const uint8_t *)&content->header;
    line->width = LINE_BYTES / 2;
    for (size_t i = 0; i < HEADER_BYTES; i++) {
        line->pixels[i] = MARK | (header[i / 2] >> (4 * (i % 2)) & 0xF);
    }
    for (size_t i = 0; i < PAIRS; i++) {
        line->pixels[RANKS_AT + i] = (uint8_t)(MARK | content->rows[TW_RECORD].ranks[i] << 2 |
                                               content->rows[TW_DISPLAY].ranks[i]);
    }
    for (size_t path = 0; path < TW_PATHS; path++) {
        uint8_t *out = line->pixels + ROWS_AT + path * VD_STORE_STRIDE;
        memcpy(out, content->rows[path].pixels, VD_STORE_STRIDE);
        for (size_t i = 0; i < VD_STORE_STRIDE; i++) {
            out[i] = out[i] < UINT8_MAX ? out[i] : UINT8_MAX - 1;
        }
    }
}

static void unpack(const uint8_t *bytes, tw_link_line *content) {
    uint8_t *header = (uint8_t *)&content->header;
    for (size_t i = 0; i < sizeof content->header; i++) {
        header[i] = (uint8_t)(bytes[2 * i + 1] << 4 | (bytes[2 * i] & 0xF));
    }
    for (size_t path = 0; path < TW_PATHS; path++) {
        for (size_t i = 0; i < PAIRS; i++) {
            content->rows[path].ranks[i] = bytes[RANKS_AT + i] >> (2 * path) & 3;
        }
        memcpy(content->rows[path].pixels, bytes + ROWS_AT + path * VD_STORE_STRIDE,
               VD_STORE_STRIDE);
    }
}

void tw_link_receive(tw_link_input *input, const vd_port_feed *feed, int64_t from_ps,
                     int64_t until_ps) {
    uint8_t bytes[TW_MOST_BYTES_A_LINE];
    const size_t count = feed->read(feed->context, from_ps, until_ps, bytes, sizeof bytes);
    for (size_t taken = 0; taken < count;) {
        taken += vd_line_reader_take(&input->reader, bytes + taken, count - taken);
        if (input->reader.finished && input->reader.size == LINE_BYTES) {
            tw_link_arrival *line = &input->lines[input->count++ % VD_QUEUE_LINES];
            const int64_t age_bytes =
                (int64_t)(count - taken) + LINE_BYTES + CODE_BYTES + CODE_BYTES;
            unpack(input->reader.bytes, &line->content);
            line->number = line->content.header.line[0] << 8 | line->content.header.line[1];
            line->start_edge = vd_clock_edges_before(VD_RASTER_CLOCK, until_ps) - age_bytes / 2;
        }
    }
}

static bool is_recent(const tw_link_input *input, int64_t index, const vd_output_raster *raster) {
    return index >= 0 && index >= input->count - PATIENCE_LINES &&
           raster->sav_edge - input->lines[index % VD_QUEUE_LINES].start_edge <
               (int64_t)PATIENCE_LINES * vd_output_line_edges(&raster->format);
}

bool tw_link_is_alive(const tw_link_input *input, const vd_output_raster *raster) {
    return is_recent(input, input->count - 1, raster);
}

void tw_link_align(const tw_link_input *input, vd_output_raster *raster) {
    if (!tw_link_is_alive(input, raster)) {
        return;
    }
    const tw_link_arrival *newest = &input->lines[(input->count - 1) % VD_QUEUE_LINES];
    const int64_t length = vd_output_line_edges(&raster->format);
    const int64_t sav_edge = newest->start_edge + (LAG_LINES + 1) * length - VD_RASTER_SAV_TO_EAV;
    const int64_t frame = length * vd_rasters[raster->format.raster].lines;
    const int64_t error =
        (sav_edge + (raster->line - newest->number) * length - raster->sav_edge) % frame;
    /* The margin spares a locked raster the jitter of the arrival times. */
    if (vd_min(vd_abs(error), frame - vd_abs(error)) > length / 8) {
        vd_output_raster_align_line(raster, sav_edge);
        vd_output_raster_align_frame(raster, sav_edge, newest->number);
    }
}

int64_t tw_link_find(const tw_link_input *input, const vd_output_raster *raster) {
    for (int64_t index = input->count - 1; is_recent(input, index, raster); index--) {
        if (input->lines[index % VD_QUEUE_LINES].number == raster->line) {
            return index;
        }
    }
    return -1;
}

const tw_link_line *tw_link_line_at(const tw_link_input *input, int64_t index) {
    return index >= 0 ? &input->lines[index % VD_QUEUE_LINES].content : NULL;
}
