#include "sim/stream/parts.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/stream/reader.h"
#include "sim/stream/sampling.h"
#include "sim/stream/slots.h"
#include "sim/support/error.h"
#include "sim/support/names.h"

enum { STRETCHES = 8, MIN_STRETCH_SAMPLES = 256, MIN_BLOCK_BYTES = 65536, HEX_BYTES = sizeof "ff" };

vdsim_status vd_parts_add(vd_parts *parts, const vd_part *part) {
    const size_t count = parts->count;
    if ((count & (count - 1)) == 0) { /* full at each power of two */
        vd_part *grown = reallocarray(parts->items, count > 0 ? 2 * count : 1, sizeof *grown);
        if (grown == NULL) {
            return VD_FAIL_MEMORY();
        }
        parts->items = grown;
    }
    parts->items[parts->count++] = *part;
    return VDSIM_OK;
}

static vdsim_status add_block(vd_parts *parts, uint64_t offset, uint64_t size) {
    vd_part part = {.span = {offset, size, 1, 1}, .channel = "file"};
    snprintf(part.label, sizeof part.label, "bytes %" PRIu64 " to %" PRIu64, offset,
             offset + size - 1);
    return size > 0 ? vd_parts_add(parts, &part) : VDSIM_OK;
}

static vdsim_status divide_into_blocks(uint64_t size, vd_parts *parts) {
    const uint64_t block = (uint64_t)vd_max(MIN_BLOCK_BYTES, (int64_t)(size / STRETCHES + 1));
    for (uint64_t offset = 0; offset < size; offset += block) {
        VD_TRY(add_block(parts, offset, size - offset < block ? size - offset : block));
    }
    return VDSIM_OK;
}

/* Video */

typedef struct {
    vd_findings findings;
    vd_parts *parts;
    const vd_channel *channels[VD_MAX_PARTS]; /* named at the end, when all are known */
    size_t open[VD_MAX_LANES];                /* each lane's last part, from 1; 0 for none */
    int64_t multiplex;
    int64_t layout_offset; /* where this multiplex factor began */
} divider;

static void end_part(divider *state, size_t lane, int64_t end) {
    if (state->open[lane] != 0) {
        vd_span *span = &state->parts->items[state->open[lane] - 1].span;
        span->count =
            ((uint64_t)vd_max(end - (int64_t)span->offset, 0) + span->stride - 1) / span->stride;
        state->open[lane] = 0;
    }
}

static void end_all_parts(divider *state, int64_t end) {
    for (size_t lane = 0; lane < VD_MAX_LANES; lane++) {
        end_part(state, lane, end);
    }
}

static void describe_picture(const vd_field *field, vd_part *part) {
    const int64_t width = vd_format_width(&field->format);
    int64_t sums[4] = {0}; /* Cb Y Cr Y */
    for (int64_t row = 0; row < field->rows; row++) {
        const uint8_t *bytes = field->bytes + 2 * width * row;
        for (int64_t i = 0; i < width / 2 * 4; i += 4) {
            for (int64_t k = 0; k < 4; k++) {
                sums[k] += bytes[i + k];
            }
        }
    }
    const int64_t pairs = vd_max(width / 2 * field->rows, 1);
    const int64_t y = (sums[1] + sums[3]) * 50 / pairs;
    const int64_t cb = sums[0] * 100 / pairs;
    const int64_t cr = sums[2] * 100 / pairs;
    snprintf(part->note, sizeof part->note, "%dx%d, mean Y %d.%02d Cb %d.%02d Cr %d.%02d",
             (int)width, (int)field->rows, (int)(y / 100), (int)(y % 100), (int)(cb / 100),
             (int)(cb % 100), (int)(cr / 100), (int)(cr % 100));
}

static vdsim_status note_field(void *context, const vd_channel *channel, const vd_field *field,
                               bool whole) {
    divider *state = context;
    const size_t lane = (size_t)channel->format.lane;
    const int64_t multiplex = channel->format.layout.multiplex;
    int64_t start = field->tally.offset;
    if (state->parts->count == VD_MAX_PARTS ||
        (field->tally.lines == 0 && state->open[lane] != 0)) {
        return VDSIM_OK;
    }
    if (state->multiplex != multiplex) {
        end_all_parts(state, start);
        state->layout_offset = state->multiplex != 0 ? start : 0;
        state->multiplex = multiplex;
    }
    if (state->open[lane] == 0) { /* a lane's first part has all that precedes its first code */
        start = state->layout_offset / multiplex * multiplex + (int64_t)lane;
    }
    end_part(state, lane, start);
    vd_part part = {.span = {(uint64_t)start, 0, 1, (uint64_t)multiplex}};
    if (field->rows == 0 || field->discarded) {
        snprintf(part.label, sizeof part.label, "%s from byte %" PRId64,
                 field->discarded ? "discarded field" : "blanking", start);
    } else {
        snprintf(part.label, sizeof part.label, "field %" PRId64, field->number);
    }
    if (whole) {
        describe_picture(field, &part);
    }
    state->channels[state->parts->count] = channel;
    state->open[lane] = state->parts->count + 1;
    return vd_parts_add(state->parts, &part);
}

static vdsim_status ignore_field(void *context, const vd_channel *channel, const vd_field *field,
                                 const vd_field *const frame[2]) {
    (void)context, (void)channel, (void)field, (void)frame;
    return VDSIM_OK;
}

static vdsim_status read_fields(divider *state, vd_reader *reader) {
    while (!reader->window.at_end) {
        VD_TRY(vd_reader_fill(reader));
        VD_TRY(vd_reader_parse(reader));
    }
    for (size_t lane = 0; state->parts->count == VD_MAX_PARTS && lane < VD_MAX_LANES; lane++) {
        if (state->open[lane] != 0) {
            vd_part *last = &state->parts->items[state->open[lane] - 1];
            strncat(last->label, " and on", sizeof last->label - strlen(last->label) - 1);
        }
    }
    end_all_parts(state, reader->window.end);
    const uint64_t scale = reader->window.is_hex ? HEX_BYTES : 1;
    for (size_t i = 0; i < state->parts->count; i++) {
        vd_part *part = &state->parts->items[i];
        snprintf(part->channel, sizeof part->channel, "%s",
                 vd_name_channel(&state->findings, state->channels[i]).text);
        part->span = (vd_span){part->span.offset * scale, part->span.count, scale,
                               part->span.stride * scale};
    }
    return VDSIM_OK;
}

static vdsim_status divide_into_fields(const char *path, const vd_reading *reading,
                                       vd_parts *parts) {
    divider *state = calloc(1, sizeof *state);
    if (state == NULL) {
        return VD_FAIL_MEMORY();
    }
    state->parts = parts;
    const vd_field_sink sink = {.take = ignore_field, .note = note_field, .context = state};
    vd_reader *reader = NULL;
    vdsim_status status = vd_reader_open(path, reading, &state->findings, &sink, &reader);
    if (status == VDSIM_OK) {
        status = read_fields(state, reader);
        vd_reader_close(reader);
    }
    free(state);
    return status;
}

/* As vd_write_y4m_header and vd_write_y4m_frame lay it out. */
static vdsim_status divide_into_frames(const vd_mapping *file, vd_parts *parts) {
    char header[128] = "";
    memcpy(header, file->bytes, (size_t)vd_min((int64_t)file->size, sizeof header - 1));
    const char *width_tag = strstr(header, " W");
    const char *height_tag = strstr(header, " H");
    if (width_tag == NULL || height_tag == NULL) {
        return VDSIM_OK;
    }
    const uint64_t width = strtoul(width_tag + 2, NULL, 10);
    const uint64_t size =
        strlen("FRAME\n") + (width + (width + 1) / 2 * 2) * strtoul(height_tag + 2, NULL, 10);
    uint64_t offset = strcspn(header, "\n") + 1;
    VD_TRY(add_block(parts, 0, offset));
    for (; offset < file->size && parts->count < VD_MAX_PARTS; offset += size) {
        vd_part part = {.span = {offset, size, 1, 1}, .channel = "picture"};
        snprintf(part.label, sizeof part.label, "frame %zu", parts->count - 1);
        VD_TRY(vd_parts_add(parts, &part));
    }
    return offset < file->size ? add_block(parts, offset, file->size - offset) : VDSIM_OK;
}

/* Sound */

static void describe_sound(const vd_mapping *file, vd_part *part) {
    int32_t lowest = INT16_MAX;
    int32_t highest = INT16_MIN;
    for (uint64_t i = 0; i < part->span.count; i++) {
        const uint64_t offset = part->span.offset + i * part->span.stride;
        if (offset % VD_RESIDENT_BYTES < part->span.stride) {
            vd_release_pages(file);
        }
        const uint8_t *bytes = file->bytes + offset;
        const int16_t sample = (int16_t)(bytes[0] | bytes[1] << 8);
        lowest = sample < lowest ? sample : lowest;
        highest = sample > highest ? sample : highest;
    }
    snprintf(part->note, sizeof part->note, "values from %" PRId32 " to %" PRId32, lowest, highest);
}

/* A capture's samples have 16 bits, and end the file. */
static vdsim_status divide_into_slots(const char *path, const vd_mapping *file, vd_parts *parts) {
    vd_slot_reader reader;
    const vdsim_status status = vd_slots_open(&reader, path);
    vd_slots_close(&reader);
    const uint64_t frames = (uint64_t)reader.frames;
    const uint64_t stride = sizeof(int16_t) * (uint64_t)reader.slots;
    if (status != VDSIM_OK || frames * stride > file->size) {
        return VDSIM_OK;
    }
    const uint64_t start = file->size - frames * stride;
    const uint64_t stretch =
        (uint64_t)vd_max(MIN_STRETCH_SAMPLES, (reader.frames + STRETCHES - 1) / STRETCHES);
    VD_TRY(add_block(parts, 0, start));
    for (uint64_t first = 0; first < frames; first += stretch) {
        const uint64_t count = frames - first < stretch ? frames - first : stretch;
        for (int32_t slot = 0; slot < reader.slots; slot++) {
            vd_part part = {.span = {start + first * stride + sizeof(int16_t) * (uint64_t)slot,
                                     count, sizeof(int16_t), stride}};
            snprintf(part.channel, sizeof part.channel, "slot%" PRId32, slot);
            snprintf(part.label, sizeof part.label, "samples %" PRIu64 " to %" PRIu64, first,
                     first + count - 1);
            describe_sound(file, &part);
            VD_TRY(vd_parts_add(parts, &part));
        }
    }
    return VDSIM_OK;
}

static int by_offset(const void *a, const void *b) {
    const uint64_t first = ((const vd_part *)a)->span.offset;
    const uint64_t second = ((const vd_part *)b)->span.offset;
    return (first > second) - (first < second);
}

static vdsim_status divide(const char *path, const vd_reading *reading, const vd_mapping *file,
                           vd_parts *parts) {
    if (vd_has_suffix(path, ".wav")) {
        VD_TRY(divide_into_slots(path, file, parts));
    } else if (vd_has_suffix(path, ".y4m")) {
        VD_TRY(divide_into_frames(file, parts));
    } else if (!vd_has_suffix(path, ".png")) {
        VD_TRY(divide_into_fields(path, reading, parts));
    }
    VD_TRY(parts->count == 0 ? divide_into_blocks(file->size, parts) : VDSIM_OK);
    qsort(parts->items, parts->count, sizeof *parts->items, by_offset);
    for (vd_part *part = parts->items; part < parts->items + parts->count; part++) {
        vd_digest digest;
        VD_TRY(vd_digest_span(file, part->span, &digest));
        memcpy(part->hash, digest.hex, VD_PART_DIGITS);
    }
    return VDSIM_OK;
}

vdsim_status vd_divide_capture(const char *path, const vd_reading *reading, vd_parts *parts) {
    vd_mapping file;
    VD_TRY(vd_map_file(path, &file));
    const vdsim_status status = file.size > 0 ? divide(path, reading, &file, parts) : VDSIM_OK;
    vd_unmap_file(&file);
    return status;
}
