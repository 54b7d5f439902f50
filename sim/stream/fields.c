#include "sim/stream/fields.h"

#include <stdlib.h>
#include <string.h>

#include "sim/stream/sampling.h"
#include "sim/support/error.h"

enum { MAX_SD_ROWS = 288, MAX_SD_FRAME_LINES = 625 };

/* The number of pairs in an MG3500 ID line is three flags. */
enum { ID_LINE_FIRST = 1, ID_LINE_NULL = 2, ID_LINE_CHANNELS = 4 };

void vd_fields_begin(vd_fields *fields, const vd_line_format *format) {
    memset(fields->f_seen, 0, sizeof fields->f_seen);
    memset(fields->f_seen_since, 0, sizeof fields->f_seen_since);
    fields->turn = VD_ABSENT;
    fields->has_id_lines = fields->after_turn = fields->after_alone = false;
    vd_frames_begin(&fields->frames, format);
}

static bool is_interlaced(const vd_fields *fields) {
    const vd_field *field = &fields->field;
    if (field->alone || fields->reading->id_place == VD_ID_IN_FIELD) {
        return false;
    }
    /* Next to another camera's field, F says nothing about this one. */
    const bool at_turn = field->before_turn || fields->after_turn;
    return fields->f_seen[!field->f] || (at_turn && field->rows <= MAX_SD_ROWS);
}

static vdsim_status hand_on(vd_fields *fields) {
    vd_field *field = &fields->field;
    field->alone = field->has_end ? fields->f_changes == 2 && !field->before_turn &&
                                        field->lines > 2 * field->rows
                                  : fields->after_alone;
    if (!field->has_end && fields->f_changes > 0 &&
        field->lines - fields->lines_at_f_change <= MAX_SD_FRAME_LINES) {
        field->lines = fields->lines_at_f_change; /* the rest may be part of a blank frame */
    }
    field->interlaced = is_interlaced(fields);
    fields->after_alone = field->alone;
    fields->after_turn = field->before_turn;
    fields->in_field = false;
    fields->f_changes = 0;
    return vd_frames_take(&fields->frames, field);
}

static void label(vd_line_format *format, vd_id_place place, int32_t id) {
    format->other_id_place = place;
    format->other_id = id;
}

/* The format of the field that this row begins. */
static vd_line_format identify(vd_fields *fields, const vd_checked_line *line) {
    const vd_reading *reading = fields->reading;
    vd_line_format format = *line->format;
    if (fields->has_id_lines) {
        if (fields->turn != VD_ABSENT) {
            fields->turn = (fields->turn + !line->f) % ID_LINE_CHANNELS;
            label(&format, VD_ID_IN_SEQUENCE, fields->turn);
        }
    } else if (reading->id_place == VD_ID_IN_ORDER) {
        fields->turn =
            (fields->turn + (!line->f || fields->turn == VD_ABSENT)) % reading->interleave;
        label(&format, VD_ID_IN_ORDER, fields->turn);
    } else if (reading->id_place == VD_ID_IN_FIELD) {
        label(&format, VD_ID_IN_FIELD, line->f);
    } else if (reading->id_place == VD_ID_IN_PICTURE) {
        label(&format, VD_ID_IN_PICTURE,
              line->spoils_field ? fields->field.format.other_id : line->bytes[0] & VD_STATUS_LOW);
    }
    return format;
}

static vdsim_status start_field(vd_fields *fields, const vd_checked_line *line) {
    vd_field *field = &fields->field;
    const bool has_start = fields->in_field || fields->after_blanking;
    const vd_line_format format = identify(fields, line);
    if (fields->in_field) {
        field->has_last_row = true;
        field->has_end = true;
        /* A row that the capture cuts short may hide a turn, as its ID cannot be read. */
        field->before_turn = !vd_same_format(&field->format, &format) ||
                             (line->cut && format.other_id_place == VD_ID_IN_PICTURE);
        VD_TRY(hand_on(fields));
    }
    memcpy(fields->f_seen, fields->f_seen_since, sizeof fields->f_seen);
    fields->in_field = true;
    field->offset = line->tally.offset;
    field->format = format;
    field->f = line->f;
    field->has_start = has_start;
    field->discarded = fields->has_id_lines && fields->turn == VD_ABSENT;
    return VDSIM_OK;
}

static vdsim_status store_row(vd_field *field, const vd_checked_line *line) {
    const size_t size = 2 * (size_t)vd_format_width(&field->format);
    const size_t used = (size_t)field->rows * size;
    if (used + size > field->capacity) {
        const size_t capacity = 2 * (used + size);
        uint8_t *grown = realloc(field->bytes, capacity);
        if (grown == NULL) {
            return VD_FAIL_MEMORY();
        }
        field->bytes = grown;
        field->capacity = capacity;
    }
    vd_unpack_row(&field->format, field->rows, line->bytes, line->other_bytes, field->bytes + used);
    return VDSIM_OK;
}

static vdsim_status take_row(vd_fields *fields, const vd_checked_line *line) {
    vd_field *field = &fields->field;
    if (!fields->in_field || fields->after_blanking || line->f != field->f) {
        VD_TRY(start_field(fields, line));
    }
    fields->f_seen_since[!line->f] = false;
    field->ends_in_row = line->cut;
    field->spoiled |= line->spoils_field || field->rows >= VD_MAX_FIELD_ROWS;
    if (fields->frames.sink != NULL && !field->spoiled && !line->cut) {
        VD_TRY(store_row(field, line));
    }
    field->rows++;
    field->lines++;
    return VDSIM_OK;
}

/* F goes on alternating through a frame that is sent as blanking. */
static void follow_f(vd_fields *fields) {
    vd_field *field = &fields->field;
    fields->f_changes++;
    if (fields->f_changes == 1) {
        fields->lines_at_f_change = field->lines;
    } else if (fields->f_changes == 3 &&
               field->lines - fields->lines_at_f_change > 2 * field->rows) {
        field->lines = fields->lines_at_f_change;
        field->tally.blank_frames++;
        fields->f_changes = 1;
    }
}

static void apply_id_line(const vd_fields *fields, int32_t flags, vd_field *field) {
    field->discarded = fields->turn == VD_ABSENT || (flags & ID_LINE_NULL) != 0;
    label(&field->format, VD_ID_IN_SEQUENCE, fields->turn);
}

/* The line ends a frame, and speaks for both of its fields. */
static void take_id_line(vd_fields *fields, int32_t flags) {
    fields->has_id_lines = true;
    fields->turn = (flags & ID_LINE_FIRST) != 0 ? 0 : fields->turn;
    vd_field *first = vd_frames_latest(&fields->frames);
    if (fields->in_field) {
        apply_id_line(fields, flags, &fields->field);
        fields->field.tally.blank_frames += (flags & ID_LINE_NULL) != 0;
    }
    if (fields->in_field && first != NULL && !first->f) {
        apply_id_line(fields, flags, first);
    }
}

static void note_probe(vd_fields *fields, bool in_row) {
    vd_probe *probe = &fields->frames.findings->probe;
    probe->in_row = in_row;
    probe->line = fields->in_field ? fields->field.lines - 1 : VD_ABSENT;
    fields->field.holds_probe = true;
}

vdsim_status vd_fields_take(vd_fields *fields, const vd_checked_line *line) {
    vd_field *field = &fields->field;
    fields->f_seen[line->f] = true;
    fields->f_seen_since[line->f] = true;
    if (line->id_pairs != 0) {
        take_id_line(fields, line->id_pairs);
    }
    const bool is_row = !line->v && line->id_pairs == 0;
    const bool may_be_id_line = line->cut && fields->has_id_lines;
    if (fields->in_field && line->f != fields->last_f) {
        follow_f(fields);
    }
    if (is_row && !may_be_id_line) {
        VD_TRY(take_row(fields, line));
    } else if (!is_row && fields->in_field) {
        field->has_last_row = true;
        field->spoiled |= line->spoils_field;
        field->lines++;
    }
    if (line->holds_probe) {
        note_probe(fields, is_row);
    }
    fields->last_f = line->f;
    fields->after_blanking = !is_row;
    vd_add_tally(&field->tally, &line->tally);
    return VDSIM_OK;
}

vdsim_status vd_fields_end(vd_fields *fields) {
    VD_TRY(hand_on(fields));
    return vd_frames_end(&fields->frames);
}

void vd_fields_release(vd_fields *fields) {
    free(fields->field.bytes);
    vd_frames_release(&fields->frames);
}
