#include "sim/stream/findings.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "models/core/fixed.h"

bool vd_same_format(const vd_line_format *a, const vd_line_format *b) {
    return vd_same_layout(a->layout, b->layout) && a->lane == b->lane && a->code_id == b->code_id &&
           a->blanking_id == b->blanking_id && a->active_bytes == b->active_bytes &&
           a->other_id_place == b->other_id_place && a->other_id == b->other_id;
}

vd_channel *vd_find_channel(vd_findings *findings, const vd_line_format *format,
                            const vd_geometry *geometry) {
    for (size_t i = findings->channel_count; i-- > 0;) {
        vd_channel *channel = &findings->channels[i];
        if (vd_same_format(&channel->format, format) &&
            vd_geometries_agree(&channel->geometry, geometry)) {
            return channel;
        }
    }
    if (findings->channel_count == VD_MAX_CHANNELS) {
        findings->channels_omitted = true;
        findings->unlisted[format->lane] = (vd_channel){.format = *format, .index = VD_ABSENT};
        return &findings->unlisted[format->lane];
    }
    const size_t index = findings->channel_count++;
    findings->channels[index] = (vd_channel){.format = *format, .index = (int32_t)index};
    return &findings->channels[index];
}

void vd_add_error(vd_findings *findings, int32_t lane, int64_t offset, const char *code,
                  const char *format, ...) {
    findings->error_count++;
    /* Fields are judged late, so errors do not arrive in the order of offset. */
    vd_framing_error *errors = findings->errors;
    if (findings->listed_errors < VD_LISTED_ERRORS) {
        findings->listed_errors++;
    } else if (offset >= errors[VD_LISTED_ERRORS - 1].offset) {
        return;
    }
    size_t place = findings->listed_errors - 1;
    for (; place > 0 && errors[place - 1].offset > offset; place--) {
        errors[place] = errors[place - 1];
    }
    errors[place] = (vd_framing_error){.offset = offset, .lane = lane, .code = code};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(errors[place].message, sizeof errors[place].message, format, arguments);
    va_end(arguments);
}

void vd_add_tally(vd_tally *sum, const vd_tally *later) {
    if (sum->lines == 0) {
        sum->offset = later->offset;
    }
    sum->lines += later->lines;
    sum->no_video_lines += later->no_video_lines;
    sum->blank_frames += later->blank_frames;
    sum->errors += later->errors;
    if (sum->min_line_bytes == 0 ||
        (later->min_line_bytes != 0 && later->min_line_bytes < sum->min_line_bytes)) {
        sum->min_line_bytes = later->min_line_bytes;
    }
    sum->max_line_bytes = (int32_t)vd_max(sum->max_line_bytes, later->max_line_bytes);
}

int32_t vd_format_id(const vd_line_format *format) {
    if (format->code_id != VD_ABSENT) {
        return format->code_id;
    }
    if (format->blanking_id != 0) {
        return format->blanking_id;
    }
    return format->other_id_place != VD_ID_NOWHERE ? format->other_id : VD_ABSENT;
}

int32_t vd_implied_id(const vd_findings *findings, const vd_line_format *format) {
    const int32_t id = vd_format_id(format);
    return id == VD_ABSENT && findings->has_blanking_ids && format->active_bytes != 0 ? 0 : id;
}

static vd_channel_name plain_name(const vd_findings *findings, const vd_line_format *format) {
    const int32_t id = vd_implied_id(findings, format);
    bool by_id = id != VD_ABSENT;
    for (size_t i = 0; i < findings->channel_count; i++) {
        const vd_line_format *other = &findings->channels[i].format;
        by_id &= other->layout.multiplex != format->layout.multiplex ||
                 other->lane == format->lane || vd_implied_id(findings, other) != id;
    }
    vd_channel_name name;
    snprintf(name.text, sizeof name.text, "%s%" PRId32, by_id ? "ch" : "lane",
             by_id ? id : format->lane);
    return name;
}

vd_channel_name vd_name_channel(const vd_findings *findings, const vd_channel *channel) {
    vd_channel_name name = plain_name(findings, &channel->format);
    int32_t uses = 1;
    for (int32_t i = 0; i < channel->index; i++) {
        const vd_channel *earlier = &findings->channels[i];
        uses += earlier->fields > 0 &&
                strcmp(plain_name(findings, &earlier->format).text, name.text) == 0;
    }
    if (uses > 1) {
        const size_t length = strlen(name.text);
        snprintf(name.text + length, sizeof name.text - length, "-%d", (uint8_t)uses);
    }
    return name;
}

int64_t vd_geometry_lines(const vd_geometry *geometry) {
    const int64_t first = geometry->lines[0];
    if (!geometry->interlaced) {
        return first;
    }
    const int64_t second = geometry->lines[1] != 0 ? geometry->lines[1] : geometry->lines_to_turn;
    return first != 0 && second != 0 ? first + second : 0;
}

bool vd_geometries_agree(const vd_geometry *a, const vd_geometry *b) {
    if (vd_geometry_height(a) == 0 || vd_geometry_height(b) == 0) {
        return true;
    }
    for (size_t field = 0; field < 2; field++) {
        const int64_t slack = a->rows[field] == 0 || b->rows[field] == 0 ? VD_UNEVEN_ROWS : 0;
        if (vd_abs(vd_geometry_rows(a, field) - vd_geometry_rows(b, field)) > slack) {
            return false;
        }
    }
    return a->interlaced == b->interlaced;
}

int64_t vd_geometry_rows(const vd_geometry *geometry, size_t field) {
    return geometry->rows[field] != 0 ? geometry->rows[field] : geometry->rows[1 - field];
}

int64_t vd_geometry_height(const vd_geometry *geometry) {
    return vd_geometry_rows(geometry, 0) +
           (geometry->interlaced ? vd_geometry_rows(geometry, 1) : 0);
}
