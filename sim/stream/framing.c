#include "sim/stream/framing.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "sim/stream/sampling.h"
#include "sim/support/error.h"

/* Blanking can be long, but not this long: a whole SD line is 19008 bytes at 297 MB/s. */
enum { MAX_BLANKING_BYTES = 65536 };
enum { STATUS_FV = VD_STATUS_F | VD_STATUS_V };

#define REPORT(framing, checked, ...)                                                              \
    ((checked)->tally.errors++,                                                                    \
     vd_add_error((framing)->context->findings, (framing)->format.lane, __VA_ARGS__))

typedef struct {
    char text[48];
} phrase;

static phrase describe_id(const vd_line_format *format) {
    phrase id = {"none"};
    if (format->code_id != VD_ABSENT && format->blanking_id != 0) {
        snprintf(id.text, sizeof id.text, "%" PRId32 " in codes and %" PRId32 " in blanking",
                 format->code_id, format->blanking_id);
    } else if (vd_format_id(format) != VD_ABSENT) {
        snprintf(id.text, sizeof id.text, "%" PRId32 " in %s", vd_format_id(format),
                 format->code_id != VD_ABSENT ? "codes" : "blanking");
    }
    return id;
}

static bool ids_differ(const vd_line_format *a, const vd_line_format *b) {
    return a->code_id != b->code_id || a->blanking_id != b->blanking_id;
}

static void report_change(vd_framing *framing, const vd_line_format *old,
                          const vd_line_format *format, vd_checked_line *checked) {
    if (ids_differ(old, format)) {
        const phrase from = describe_id(old);
        const phrase to = describe_id(format);
        REPORT(framing, checked, checked->tally.offset, "id-change", "ID changes from %s to %s",
               from.text, to.text);
    }
    if (old->active_bytes != format->active_bytes) {
        REPORT(framing, checked, checked->tally.offset, "mode-change",
               "width changes from %" PRId32 " to %" PRId32, vd_format_width(old),
               vd_format_width(format));
    }
}

/* Whether the format has changed because it is another channel's turn. */
static bool is_turn(const vd_framing *framing, const vd_line_format *old) {
    const uint8_t status = vd_first_code(&framing->waiting[0])->status;
    const bool between_fields = ((status | framing->previous_status) & VD_STATUS_V) != 0;
    const bool same_kind = (old->code_id == VD_ABSENT) == (framing->format.code_id == VD_ABSENT);
    return between_fields && same_kind &&
           (ids_differ(old, &framing->format) || framing->fields.has_id_lines ||
            framing->context->reading->id_place == VD_ID_IN_ORDER);
}

static void note_turn(vd_framing *framing, const vd_line_format *old, int64_t offset) {
    if (ids_differ(old, &framing->format) && framing->turns++ == 0) {
        framing->around_first_turn[0] = *old;
        framing->around_first_turn[1] = framing->format;
        framing->first_turn_offset = offset;
    }
}

static vdsim_status follow_format(vd_framing *framing, vd_checked_line *checked) {
    vd_line_format *format = &framing->format;
    if (framing->has_format &&
        !vd_format_changes(format, framing->waiting, framing->waiting_count)) {
        return VDSIM_OK;
    }
    const vd_line_format old = *format;
    vd_format_vote(format, framing->waiting, framing->waiting_count);
    framing->context->findings->has_blanking_ids |= format->blanking_id != 0;
    if (framing->has_format && is_turn(framing, &old)) {
        note_turn(framing, &old, checked->tally.offset);
        return VDSIM_OK;
    }
    if (framing->has_format) {
        VD_TRY(vd_fields_end(&framing->fields));
        report_change(framing, &old, format, checked);
    }
    if (format->blanking_id != 0 && format->blanking_id != vd_format_id(format)) {
        const phrase id = describe_id(format);
        REPORT(framing, checked, checked->tally.offset, "id-conflict", "ID is %s", id.text);
    }
    framing->has_format = true;
    vd_fields_begin(&framing->fields, format);
    return VDSIM_OK;
}

/* Returns whether the code is there and its F and V can be believed. */
static bool check_code(vd_framing *framing, const vd_code *code, bool is_eav,
                       vd_checked_line *checked) {
    const char *name = is_eav ? "EAV" : "SAV";
    if (!code->present) {
        return false;
    }
    if (vd_format_fits_code(&framing->format, code)) {
        if (((code->status & VD_STATUS_H) != 0) == is_eav) {
            return true;
        }
        REPORT(framing, checked, code->offset, "timing-code", "%s %02X has the wrong H bit", name,
               code->status);
    } else if (framing->format.code_id == VD_ABSENT) {
        REPORT(framing, checked, code->offset, "protection", "%s %02X has wrong protection bits",
               name, code->status);
    } else {
        REPORT(framing, checked, code->offset, "id-change", "%s has ID %d, not %" PRId32, name,
               code->status & VD_STATUS_LOW, framing->format.code_id);
    }
    return false;
}

static void check_flags(vd_framing *framing, vd_checked_line *checked) {
    const vd_line *line = &framing->waiting[0];
    const int32_t differing = line->eav.status ^ line->sav.status;
    if ((differing & STATUS_FV) != 0) {
        REPORT(framing, checked, line->sav.offset, "flag-mismatch",
               "%s differs between EAV %02X and SAV %02X", differing & VD_STATUS_F ? "F" : "V",
               line->eav.status, line->sav.status);
    } else if ((differing & VD_STATUS_VIDEO) != 0 && framing->checked_count > 0 &&
               framing->waiting_count > 1) {
        /* Video may come or go in mid-line, but not for the length of one code. */
        const int32_t before = framing->previous_status;
        if (((before ^ vd_first_code(line + 1)->status) & VD_STATUS_VIDEO) == 0) {
            const vd_code *odd =
                (before ^ line->eav.status) & VD_STATUS_VIDEO ? &line->eav : &line->sav;
            REPORT(framing, checked, odd->offset, "timing-code",
                   "bit 7 of %02X differs from the codes around it", odd->status);
        }
    }
}

/* Returns the more credible status byte. When in doubt the line is like the one before it, so
 * that one bad bit does not split a field. */
static uint8_t check_codes(vd_framing *framing, vd_checked_line *checked) {
    const vd_line *line = &framing->waiting[0];
    const bool eav_sound = check_code(framing, &line->eav, true, checked);
    const bool sav_sound = check_code(framing, &line->sav, false, checked);
    if (eav_sound && sav_sound) {
        check_flags(framing, checked);
    }
    if (eav_sound != sav_sound) {
        return eav_sound ? line->eav.status : line->sav.status;
    }
    const uint8_t first = vd_first_code(line)->status;
    return ((first ^ framing->previous_status) & STATUS_FV) == 0 ? first
                                                                 : vd_last_code(line)->status;
}

/* Returns whether the line seems to be another channel's. */
static bool check_ids(vd_framing *framing, vd_checked_line *checked) {
    const vd_line *line = &framing->waiting[0];
    const vd_line_format *format = &framing->format;
    if (line->blanking_id != VD_ABSENT && line->blanking_id != format->blanking_id) {
        REPORT(framing, checked, checked->tally.offset, "id-change",
               "blanking has ID %" PRId32 ", not %" PRId32, line->blanking_id, format->blanking_id);
        return true;
    }
    return format->code_id != VD_ABSENT && !vd_format_fits_code(format, vd_first_code(line)) &&
           !vd_format_fits_code(format, vd_last_code(line));
}

/* Returns whether the lane fell silent. */
static bool check_blanking(vd_framing *framing, vd_checked_line *checked) {
    const vd_line *line = &framing->waiting[0];
    if (!line->eav.present) {
        return false;
    }
    const int64_t next = line->sav.present ? line->sav.offset : line->end_offset;
    const int64_t bytes =
        (next - line->eav.offset) / framing->format.layout.multiplex - VD_CODE_BYTES;
    if (bytes > MAX_BLANKING_BYTES) {
        REPORT(framing, checked, line->eav.offset, "missing-sav",
               "no timing code for %" PRId64 " bytes after this EAV", bytes);
    } else if (!line->sav.present && line->ending == VD_LINE_CLOSED) {
        REPORT(framing, checked, line->eav.offset, "missing-sav",
               "no SAV between this EAV and the next");
    } else if (line->sav.present && bytes % 2 != 0 && framing->format.layout.half == VD_WHOLE) {
        REPORT(framing, checked, line->eav.offset, "blanking-length",
               "blanking has an odd length, %" PRId64 " bytes", bytes);
    }
    return bytes > MAX_BLANKING_BYTES;
}

/* Returns whether the active bytes are a row of the format's width. */
static bool check_active(vd_framing *framing, vd_checked_line *checked) {
    const vd_line *line = &framing->waiting[0];
    const int32_t usual = framing->format.active_bytes;
    if (line->ending == VD_LINE_OVERRUN) {
        REPORT(framing, checked, line->end_offset, "missing-eav",
               "no EAV after the SAV at %" PRId64, line->sav.offset);
    } else if (line->active_bytes == usual && usual != 0) {
        return true;
    } else if (line->ending == VD_LINE_CLOSED && line->sav.present && line->id_pairs == 0) {
        REPORT(framing, checked, line->end_offset, "active-length",
               usual != 0 ? "line has %" PRId32 " active bytes, not %" PRId32
                          : "line has %" PRId32 " active bytes, which is no width",
               line->active_bytes, usual);
    }
    return false;
}

/* The line that the capture starts in can be counted only backwards, from the first code. */
static bool meets_probe_in_cut_line(const vd_framing *framing, vd_probe *probe) {
    const vd_line *line = &framing->waiting[0];
    const int64_t multiplex = framing->format.layout.multiplex;
    const int64_t distance = (vd_first_code(line)->offset - probe->offset) / multiplex;
    if (probe->channel != NULL || distance > framing->format.active_bytes) {
        return false;
    }
    probe->part = line->eav.present ? VD_IN_ACTIVE : VD_IN_BLANKING;
    probe->index =
        line->eav.present ? framing->format.active_bytes - distance : probe->offset / multiplex;
    probe->in_cut_line = true;
    return true;
}

/* Returns whether the line holds the byte that is to be located. */
static bool meets_probe(const vd_framing *framing) {
    const vd_line *line = &framing->waiting[0];
    vd_probe *probe = &framing->context->findings->probe;
    const int64_t multiplex = framing->format.layout.multiplex;
    if (!probe->is_set || probe->offset % multiplex != framing->format.lane ||
        probe->offset >= line->end_offset) {
        return false;
    }
    if (probe->offset < vd_first_code(line)->offset) {
        return framing->checked_count == 0 && meets_probe_in_cut_line(framing, probe);
    }
    const bool from_sav = line->sav.present && probe->offset >= line->sav.offset;
    const int64_t index = (probe->offset - (from_sav ? line->sav : line->eav).offset) / multiplex;
    const bool in_code = index < VD_CODE_BYTES;
    probe->index = in_code ? index : index - VD_CODE_BYTES;
    probe->part =
        from_sav ? (in_code ? VD_IN_SAV : VD_IN_ACTIVE) : (in_code ? VD_IN_EAV : VD_IN_BLANKING);
    return true;
}

static bool same_low_half(const vd_code *a, const vd_code *b) {
    return ((a->status ^ b->status) & VD_STATUS_LOW) == 0;
}

/* Whether a line may have another ID because channels take turns: the turn comes between its two
 * codes, or so near an end of the capture that it cannot be seen to last. */
static bool borders_on_turn(const vd_framing *framing) {
    const vd_line *line = &framing->waiting[0];
    const size_t count = framing->waiting_count;
    const bool in_blanking =
        (vd_first_code(line)->status & vd_last_code(line)->status & VD_STATUS_V) != 0;
    if (framing->format.code_id != VD_ABSENT &&
        !same_low_half(vd_first_code(line), vd_last_code(line))) {
        return in_blanking && count > 1 && same_low_half(&line->sav, vd_first_code(line + 1)) &&
               vd_format_changes(&framing->format, line + 1, count - 1);
    }
    const bool at_start = framing->checked_count < VD_VOTING_LINES &&
                          (vd_first_code(line + count - 1)->status & VD_STATUS_V) != 0;
    return at_start || (in_blanking && framing->turns > 0 && count < VD_VOTING_LINES);
}

static vdsim_status check_first(vd_framing *framing) {
    const vd_line *line = &framing->waiting[0];
    const size_t place = framing->checked_count % VD_VOTING_LINES;
    vd_checked_line checked = {.format = &framing->format,
                               .bytes = framing->active[place][0],
                               .other_bytes = framing->active[place][1],
                               .id_pairs = line->id_pairs,
                               .tally = {.lines = 1, .offset = vd_first_code(line)->offset}};
    VD_TRY(follow_format(framing, &checked));
    checked.holds_probe = meets_probe(framing);
    const bool at_turn = borders_on_turn(framing);
    const bool fits = vd_format_fits_code(&framing->format, vd_last_code(line));
    const bool has_other_id = at_turn && framing->format.code_id != VD_ABSENT && !fits;
    const uint8_t status =
        has_other_id ? vd_last_code(line)->status : check_codes(framing, &checked);
    const bool foreign = !at_turn && check_ids(framing, &checked);
    const bool silent = check_blanking(framing, &checked);
    const bool is_row = check_active(framing, &checked);
    checked.f = (status & VD_STATUS_F) != 0;
    checked.v = (status & VD_STATUS_V) != 0;
    checked.cut = line->ending == VD_LINE_CUT && !is_row;
    checked.spoils_field = silent || (!checked.v && line->id_pairs == 0 && (foreign || !is_row));
    checked.tally.no_video_lines =
        ((vd_first_code(line)->status | vd_last_code(line)->status) & VD_STATUS_VIDEO) == 0;
    if (is_row && !silent && line->eav.present && line->ending == VD_LINE_CLOSED) {
        checked.tally.min_line_bytes = checked.tally.max_line_bytes =
            (int32_t)((line->end_offset - line->eav.offset) / framing->format.layout.multiplex);
    }
    framing->previous_status =
        (uint8_t)((status & STATUS_FV) | (vd_last_code(line)->status & VD_STATUS_VIDEO));
    framing->checked_count++;
    framing->waiting_count--;
    memmove(framing->waiting, framing->waiting + 1, framing->waiting_count * sizeof *line);
    return vd_fields_take(&framing->fields, &checked);
}

void vd_framing_begin(vd_framing *framing, const vd_stream_context *context, vd_layout layout,
                      int32_t lane) {
    framing->context = context;
    framing->format = (vd_line_format){.layout = layout,
                                       .lane = lane,
                                       .code_id = VD_ABSENT,
                                       .sampling = context->reading->sampling,
                                       .paired = context->pair != NULL};
    framing->has_format = false;
    framing->checked_count = framing->turns = 0;
    framing->fields.after_blanking = false;
    framing->fields.reading = context->reading;
    framing->fields.frames.findings = context->findings;
    framing->fields.frames.sink = context->sink;
}

static void keep_active_bytes(vd_framing *framing, const vd_view *view, const vd_line *line) {
    const size_t place = (framing->checked_count + framing->waiting_count) % VD_VOTING_LINES;
    const int64_t start = vd_lane_step(view, line->sav.offset, VD_CODE_BYTES);
    const vd_view other = {framing->context->pair, view->layout};
    vd_lane_copy(view, start, (size_t)line->active_bytes, framing->active[place][0]);
    if (other.window != NULL) {
        vd_lane_copy(&other, start, (size_t)line->active_bytes, framing->active[place][1]);
    }
}

vdsim_status vd_framing_take(vd_framing *framing, const vd_view *view, const vd_line *line) {
    const vd_stream_context *context = framing->context;
    if (line->active_bytes > 0 &&
        (context->sink != NULL || context->reading->id_place == VD_ID_IN_PICTURE)) {
        keep_active_bytes(framing, view, line);
    }
    vd_record_ids_take(&context->findings->record_ids, view, framing->format.lane, line);
    framing->waiting[framing->waiting_count++] = *line;
    return framing->waiting_count == VD_VOTING_LINES ? check_first(framing) : VDSIM_OK;
}

vdsim_status vd_framing_end(vd_framing *framing) {
    while (framing->waiting_count > 0) {
        VD_TRY(check_first(framing));
    }
    if (!framing->has_format) {
        vd_fields_begin(&framing->fields, &framing->format); /* a silent lane is listed too */
    }
    VD_TRY(vd_fields_end(&framing->fields));
    if (framing->turns == 1 && framing->context->reading->id_place != VD_ID_IN_ORDER) {
        vd_checked_line change = {.tally.offset = framing->first_turn_offset};
        report_change(framing, &framing->around_first_turn[0], &framing->around_first_turn[1],
                      &change);
        framing->fields.frames.channel->tally.errors += change.tally.errors;
    }
    return VDSIM_OK;
}

void vd_framing_release(vd_framing *framing) {
    vd_fields_release(&framing->fields);
}
