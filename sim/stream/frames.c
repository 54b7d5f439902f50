#include "sim/stream/frames.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/support/error.h"

#define REPORT(frames, field, ...)                                                                 \
    ((frames)->channel->tally.errors++,                                                            \
     vd_add_error((frames)->findings, (frames)->channel->format.lane, (field)->offset,             \
                  __VA_ARGS__))

typedef struct {
    int32_t rows;
    int32_t min_lines;
    int32_t max_lines;
    bool progressive;
} standard_field;

/* One field like these is believed at once. Any other size has to come twice. */
static const standard_field standard_fields[] = {
    {240, 262, 263, false},   {243, 262, 263, false},   {244, 262, 263, false},
    {288, 312, 313, false},   {720, 750, 750, true},    {1080, 1125, 1125, true},
    {1440, 1500, 1500, true}, {1536, 1650, 1650, true}, {1944, 1980, 1980, true},
};

static const standard_field *find_standard(const vd_field *field) {
    for (size_t i = 0; i < VD_COUNT_OF(standard_fields); i++) {
        if (standard_fields[i].rows == field->rows) {
            return &standard_fields[i];
        }
    }
    return NULL;
}

static size_t slot_of(const vd_field *field) {
    return field->interlaced && field->f;
}

static bool has_all_rows(const vd_field *field) {
    return field->has_start && field->has_last_row;
}

static bool has_usual_rows(const vd_geometry *usual, const vd_field *field) {
    return usual->interlaced == field->interlaced &&
           vd_geometry_rows(usual, slot_of(field)) == field->rows;
}

/* The field that waits `distance` behind the first one, if it has the same rows. */
static const vd_field *find_alike(const vd_frames *frames, size_t distance) {
    const vd_field *field = &frames->waiting[0];
    const vd_field *later = &frames->waiting[distance];
    const bool alike = distance < frames->waiting_count && has_all_rows(later) &&
                       later->interlaced == field->interlaced && later->rows == field->rows;
    return alike ? later : NULL;
}

/* Whether the same field of the next frame has the first one's size. */
static bool is_repeated(const vd_frames *frames) {
    const vd_field *field = &frames->waiting[0];
    const vd_field *later = find_alike(frames, field->interlaced ? 2 : 1);
    return later != NULL && later->has_end && later->lines == field->lines;
}

/* Weaker evidence, for a short capture of a size that is no standard's: the very next field has
 * the same rows, and as many lines as far as can be told. */
static bool is_echoed(const vd_frames *frames) {
    const vd_field *field = &frames->waiting[0];
    const vd_field *next = find_alike(frames, 1);
    return next != NULL &&
           (!next->has_end || vd_abs(next->lines - field->lines) <= field->interlaced);
}

/* A scaled, masked or shortened SD field is no standard's, but lasts about as long as one. */
static bool has_sd_period(const vd_field *field) {
    enum { LINES_525 = 263, LINES_625 = 313, MOST_REMOVED = 16 };
    const int64_t lines = field->alone ? field->lines / 2 : field->lines;
    return lines <= LINES_625 &&
           (lines <= LINES_525 ? LINES_525 : LINES_625) - lines <= MOST_REMOVED;
}

/* Whether the same field of the channel's next frame has another size. */
static bool is_contradicted(const vd_frames *frames) {
    const vd_field *field = &frames->waiting[0];
    const size_t distance = field->interlaced ? 2 : 1;
    const vd_field *later = &frames->waiting[distance];
    return distance < frames->waiting_count && has_all_rows(later) &&
           vd_same_format(&later->format, &field->format) &&
           (later->rows != field->rows ||
            (field->has_end && later->has_end && later->lines != field->lines));
}

/* For the first field of its kind in a channel, which has nothing to be like. */
static bool is_plausible(const vd_frames *frames) {
    const vd_field *field = &frames->waiting[0];
    const vd_geometry *usual = &frames->channel->geometry;
    const size_t slot = slot_of(field);
    const int64_t rows = vd_geometry_rows(usual, slot);
    const int64_t slack = usual->rows[slot] == 0 ? VD_UNEVEN_ROWS : 0;
    if (usual->lines[slot] != 0 || (rows != 0 && vd_abs(rows - field->rows) > slack) ||
        is_contradicted(frames)) {
        return false;
    }
    return field->has_end
               ? has_sd_period(field)
               : field->before_turn || (rows != 0 && field->lines <= usual->lines[!slot]);
}

/* Whether the first waiting field is like those before it, or else begins a new mode. */
static bool is_regular(const vd_frames *frames) {
    const vd_field *field = &frames->waiting[0];
    const vd_geometry *usual = &frames->channel->geometry;
    const size_t slot = slot_of(field);
    const bool usual_rows = has_usual_rows(usual, field);
    if (field->rows > VD_MAX_FIELD_ROWS) {
        return false;
    }
    if (usual_rows && usual->lines[slot] != 0) {
        return field->has_end ? field->lines == usual->lines[slot] || is_repeated(frames)
                              : field->lines <= usual->lines[slot];
    }
    const standard_field *standard = find_standard(field);
    if (standard != NULL && field->lines <= standard->max_lines &&
        (!field->has_end || field->lines >= standard->min_lines)) {
        return true;
    }
    if (usual_rows && (!field->has_end || vd_abs(field->lines - usual->lines[1 - slot]) <= 1)) {
        return true;
    }
    return is_plausible(frames) || is_repeated(frames) || (standard == NULL && is_echoed(frames));
}

static const char *scan_name(bool interlaced) {
    return interlaced ? "interlaced" : "progressive";
}

/* Moves to another channel if the field contradicts this one. */
static void adopt_geometry(vd_frames *frames, const vd_field *field) {
    const size_t slot = slot_of(field);
    const vd_geometry before = frames->channel->geometry;
    vd_geometry seen = {.interlaced = field->interlaced};
    seen.rows[slot] = field->rows;
    if (!vd_geometries_agree(&before, &seen)) {
        const vd_line_format format = frames->channel->format;
        frames->channel = vd_find_channel(frames->findings, &format, &seen);
        frames->previous_is_whole = false;
        REPORT(frames, field, "mode-change",
               "fields change from %" PRId64 " rows, %s, to %" PRId64 " rows, %s",
               vd_geometry_rows(&before, slot), scan_name(before.interlaced), field->rows,
               scan_name(field->interlaced));
    } else if (field->has_end && before.lines[slot] != 0 && before.lines[slot] != field->lines) {
        REPORT(frames, field, "mode-change", "fields change from %" PRId64 " to %" PRId64 " lines",
               before.lines[slot], field->lines);
    }
    vd_geometry *geometry = &frames->channel->geometry;
    geometry->interlaced = field->interlaced;
    geometry->rows[slot] = field->rows;
    if (field->has_end) {
        geometry->lines[slot] = field->lines;
    }
}

static void report_length(vd_frames *frames, const vd_field *field) {
    const vd_geometry *usual = &frames->channel->geometry;
    const int64_t rows = vd_geometry_rows(usual, slot_of(field));
    const int64_t lines = usual->lines[slot_of(field)];
    if (rows != 0 && rows != field->rows) {
        REPORT(frames, field, "field-length", "field has %s%" PRId64 " rows, not %" PRId64,
               has_all_rows(field) ? "" : "at least ", field->rows, rows);
    } else if (lines != 0 && lines != field->lines) {
        REPORT(frames, field, "field-length", "field has %s%" PRId64 " lines, not %" PRId64,
               field->has_end ? "" : "at least ", field->lines, lines);
    } else {
        REPORT(frames, field, "field-length",
               "field has the unusual size of %" PRId64 " rows in %" PRId64 " lines", field->rows,
               field->lines);
    }
}

/* Returns whether the first waiting field has the right size. */
static bool check_size(vd_frames *frames) {
    const vd_field *field = &frames->waiting[0];
    const vd_geometry *usual = &frames->channel->geometry;
    if (!has_all_rows(field)) {
        const int64_t rows = vd_geometry_rows(usual, slot_of(field));
        const int64_t slack = usual->rows[slot_of(field)] == 0 ? VD_UNEVEN_ROWS : 0;
        if (field->rows > (rows != 0 ? rows + slack : VD_MAX_FIELD_ROWS)) {
            report_length(frames, field);
        }
        /* A capture may end just after a last row. */
        const bool complete =
            field->has_start && !field->ends_in_row && has_usual_rows(usual, field);
        if (complete) {
            adopt_geometry(frames, field);
        }
        return complete;
    }
    const bool regular = is_regular(frames);
    if (regular) {
        adopt_geometry(frames, field);
    } else {
        report_length(frames, field);
    }
    frames->channel->dropped_fields += !regular || field->spoiled;
    return regular;
}

static vdsim_status accept(vd_frames *frames, const vd_field *field) {
    const bool follows_whole = field->interlaced && frames->previous_is_whole;
    if (follows_whole && frames->previous.f == field->f) {
        REPORT(frames, field, "field-order", "two fields in a row have F=%d", field->f);
    }
    const bool ends_frame =
        !field->interlaced || (follows_whole && !frames->previous.f && field->f);
    frames->channel->fields++;
    frames->channel->frames += ends_frame;
    if (frames->sink == NULL) {
        return VDSIM_OK;
    }
    const vd_field *const frame[2] = {field->interlaced ? &frames->previous : field, field};
    return frames->sink->take(frames->sink->context, frames->channel, field,
                              ends_frame ? frame : NULL);
}

/* Whether it has rows of a known channel, as MG3500 frames before the first marked one have not. */
static bool is_placed(const vd_field *field) {
    return field->rows > 0 && !(field->discarded && vd_format_id(&field->format) == VD_ABSENT);
}

/* Where channels take turns, moves to the one that the field belongs to. */
static void follow_turn(vd_frames *frames, const vd_field *field) {
    vd_channel *channel = frames->channel;
    if (!is_placed(field)) {
        return;
    }
    if (!channel->has_rows) {
        channel->format = field->format; /* it was listed on the word of its blanking alone */
    } else if (!vd_same_format(&channel->format, &field->format)) {
        const vd_geometry unknown = {0};
        frames->channel = vd_find_channel(frames->findings, &field->format, &unknown);
        frames->previous_is_whole = false;
    }
}

/* The blanking before a turn is two channels', so its length is noted and not judged. */
static void set_turn_aside(vd_frames *frames, vd_field *field) {
    if (field->f && frames->previous_is_whole && has_sd_period(field)) {
        frames->channel->geometry.lines_to_turn = field->lines;
    }
    field->has_end = false;
    field->lines = field->rows;
}

static vdsim_status account_for(vd_frames *frames, vd_field *field, bool whole) {
    vd_channel *channel = frames->channel;
    field->number = channel->numbered_fields;
    channel->numbered_fields += field->rows > 0 && !field->discarded;
    channel->has_rows |= is_placed(field);
    channel->takes_turns |= field->before_turn || frames->waiting[1].before_turn;
    vd_add_tally(&channel->tally, &field->tally);
    if (field->holds_probe) {
        frames->findings->probe.channel = channel;
        frames->findings->probe.field = field->discarded ? VD_ABSENT : field->number;
    }
    const vd_field_sink *sink = frames->sink;
    return sink != NULL && sink->note != NULL ? sink->note(sink->context, channel, field, whole)
                                              : VDSIM_OK;
}

static vdsim_status judge_first(vd_frames *frames) {
    follow_turn(frames, &frames->waiting[0]);
    if (frames->waiting[0].before_turn) {
        set_turn_aside(frames, &frames->waiting[0]);
    }
    vd_field field = frames->waiting[0];
    const bool whole = !field.discarded && check_size(frames) && !field.spoiled;
    VD_TRY(account_for(frames, &field, whole));
    if (whole) {
        VD_TRY(accept(frames, &field));
    }
    /* Rotate, so that every buffer keeps one owner. */
    memmove(frames->waiting, frames->waiting + 1, (VD_WAITING_FIELDS - 1) * sizeof field);
    frames->waiting[VD_WAITING_FIELDS - 1] = frames->previous;
    frames->waiting_count--;
    frames->previous = field;
    frames->previous_is_whole = whole;
    return VDSIM_OK;
}

void vd_frames_begin(vd_frames *frames, const vd_line_format *format) {
    const vd_geometry unknown = {0};
    frames->channel = vd_find_channel(frames->findings, format, &unknown);
    frames->previous_is_whole = false;
}

/* With no F bit to count them by, blank frames show only as a field many frames long. */
static void leave_out_blank_frames(vd_field *field, int64_t frame_lines) {
    const int64_t blank_frames = (field->lines - 1) / frame_lines;
    if (blank_frames > 0 && (!field->has_end || field->lines % frame_lines == 0)) {
        field->lines -= blank_frames * frame_lines;
        field->tally.blank_frames += (uint64_t)blank_frames;
    }
}

vdsim_status vd_frames_take(vd_frames *frames, vd_field *field) {
    /* An HD frame that borders on an SD mode has lines with F=1 next to it too. */
    const standard_field *standard = find_standard(field);
    field->interlaced &= standard == NULL || !standard->progressive;
    if (standard != NULL && standard->progressive) {
        leave_out_blank_frames(field, standard->max_lines);
    }
    vd_field *place = &frames->waiting[frames->waiting_count++];
    const vd_field empty = {.bytes = place->bytes, .capacity = place->capacity};
    *place = *field;
    *field = empty;
    return frames->waiting_count == VD_WAITING_FIELDS ? judge_first(frames) : VDSIM_OK;
}

vd_field *vd_frames_latest(vd_frames *frames) {
    return frames->waiting_count > 0 ? &frames->waiting[frames->waiting_count - 1] : NULL;
}

vdsim_status vd_frames_end(vd_frames *frames) {
    while (frames->waiting_count > 0) {
        VD_TRY(judge_first(frames));
    }
    return VDSIM_OK;
}

void vd_frames_release(vd_frames *frames) {
    for (size_t i = 0; i < VD_WAITING_FIELDS; i++) {
        free(frames->waiting[i].bytes);
    }
    free(frames->previous.bytes);
}
