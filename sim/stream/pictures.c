#include "sim/stream/pictures.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/stream/sampling.h"
#include "sim/support/error.h"
#include "sim/support/names.h"

static bool has_own_id(const vd_findings *findings, const vd_line_format *format) {
    for (size_t i = 0; i < findings->channel_count; i++) {
        const vd_line_format *other = &findings->channels[i].format;
        if (other->layout.multiplex == format->layout.multiplex && other->lane != format->lane &&
            vd_format_id(other) == vd_format_id(format)) {
            return false;
        }
    }
    return vd_format_id(format) != VD_ABSENT;
}

static bool is_wanted(const vd_pictures *pictures, const char *extension) {
    return pictures->only_path == NULL || vd_has_suffix(pictures->only_path, extension);
}

static vdsim_status tag_only_path(const char *only_path, const vd_channel *channel, const char *tag,
                                  char **path) {
    const char *dot = strrchr(only_path, '.');
    const bool alone =
        channel->format.layout.multiplex == 1 && channel->index == 0 && !channel->takes_turns;
    if (asprintf(path, "%.*s%s%s%s", (int)(dot - only_path), only_path, alone ? "" : "-",
                 alone ? "" : tag, dot) < 0) {
        *path = NULL;
        return VD_FAIL_MEMORY();
    }
    return VDSIM_OK;
}

static vdsim_status make_path(const vd_pictures *pictures, const vd_channel *channel,
                              const char *extension, char **path) {
    const char *tag = pictures->channels[channel->index].tag;
    if (pictures->only_path != NULL) {
        return tag_only_path(pictures->only_path, channel, tag, path);
    }
    const bool piped = strcmp(pictures->stream_path, "-") == 0;
    const char *slash = strrchr(pictures->stream_path, '/');
    const char *stem = piped ? "stdin" : slash != NULL ? slash + 1 : pictures->stream_path;
    const char *dot = strrchr(stem, '.');
    const size_t length = dot != NULL && dot != stem ? (size_t)(dot - stem) : strlen(stem);
    char *name = NULL;
    if (asprintf(&name, "%.*s-%s.%s", (int)length, stem, tag, extension) < 0) {
        return VD_FAIL_MEMORY();
    }
    *path = vd_join_path(pictures->folder, name);
    free(name);
    if (*path == NULL) {
        return VD_FAIL_MEMORY();
    }
    if (vd_same_file(*path, piped ? "/dev/stdin" : pictures->stream_path)) {
        return VD_FAIL(VDSIM_INVALID, "'%s' would overwrite the stream that is being read", *path);
    }
    return VDSIM_OK;
}

static void choose_tag(const vd_pictures *pictures, const vd_line_format *format,
                       vd_channel_pictures *own) {
    const bool by_id = has_own_id(pictures->findings, format);
    snprintf(own->label, sizeof own->label, "%s%" PRId32, by_id ? "ch" : "lane",
             by_id ? vd_format_id(format) : format->lane);
    uint32_t uses = 0;
    for (size_t i = 0; i < VD_MAX_CHANNELS; i++) {
        uses += strcmp(pictures->channels[i].label, own->label) == 0;
    }
    snprintf(own->tag, sizeof own->tag, uses > 1 ? "%s-%" PRIu32 : "%s", own->label, uses);
}

/* A stream has no clock. The line count settles SD's rate, but not HD's. */
static const char *guess_rate(const vd_geometry *geometry) {
    const int64_t lines = geometry->lines[0];
    const int64_t rows = vd_geometry_rows(geometry, 0);
    if (lines == 525) {
        return "30000:1001"; /* one field of each frame */
    }
    if (lines != 0 ? lines == 262 || lines == 263 : rows >= 240 && rows <= 244) {
        return geometry->interlaced ? "30000:1001" : "60000:1001";
    }
    const bool is_625 = lines != 0 ? lines == 312 || lines == 313 : rows == 288;
    return is_625 && !geometry->interlaced ? "50:1" : "25:1";
}

/* Even rows come from the first field, and odd rows from the second. */
static vdsim_status weave(vd_stream_image *image, const vd_channel *channel,
                          const vd_field *const fields[2]) {
    const size_t row_bytes = 2 * (size_t)vd_format_width(&channel->format);
    const int64_t height = vd_geometry_height(&channel->geometry);
    VD_TRY(vd_stream_image_resize(image, row_bytes / 2, (size_t)height));
    for (int64_t y = 0; y < height; y++) {
        const vd_field *field = fields[y % 2];
        const int64_t row = vd_min(channel->geometry.interlaced ? y / 2 : y, field->rows - 1);
        vd_stream_image_set_row(image, (size_t)y, field->bytes + (size_t)row * row_bytes);
    }
    return VDSIM_OK;
}

static vdsim_status take_field(void *context, const vd_channel *channel, const vd_field *field,
                               const vd_field *const frame[2]) {
    vd_pictures *pictures = context;
    if (channel->index == VD_ABSENT) {
        return VDSIM_OK;
    }
    vd_channel_pictures *own = &pictures->channels[channel->index];
    if (own->tag[0] == '\0') {
        choose_tag(pictures, &channel->format, own);
    }
    if (own->png_path == NULL && is_wanted(pictures, "png")) {
        VD_TRY(make_path(pictures, channel, "png", &own->png_path));
    }
    if (frame == NULL) {
        const vd_field *const doubled[2] = {field, field};
        return channel->frames == 0 ? weave(&own->latest, channel, doubled) : VDSIM_OK;
    }
    VD_TRY(weave(&own->latest, channel, frame));
    if (!is_wanted(pictures, "y4m")) {
        return VDSIM_OK;
    }
    if (own->y4m_path == NULL) {
        VD_TRY(make_path(pictures, channel, "y4m", &own->y4m_path));
        VD_TRY(vd_output_open(&own->y4m, own->y4m_path));
        VD_TRY(vd_write_y4m_header(&own->y4m, &own->latest, guess_rate(&channel->geometry),
                                   channel->geometry.interlaced));
    }
    return vd_write_y4m_frame(&own->y4m, &own->latest);
}

vd_field_sink vd_pictures_sink(vd_pictures *pictures) {
    return (vd_field_sink){.take = take_field, .context = pictures};
}

vdsim_status vd_pictures_commit(vd_pictures *pictures) {
    vd_channel_pictures *const end = pictures->channels + VD_MAX_CHANNELS;
    for (vd_channel_pictures *own = pictures->channels; own < end; own++) {
        if (own->png_path != NULL) {
            VD_TRY(vd_check_cancelled());
            VD_TRY(vd_output_open(&own->png, own->png_path));
            VD_TRY(vd_write_png(&own->png, &own->latest));
            free(own->latest.planes);
            own->latest.planes = NULL;
        }
    }
    for (vd_channel_pictures *own = pictures->channels; own < end; own++) {
        if (own->y4m_path != NULL) {
            VD_TRY(vd_output_commit(&own->y4m));
        }
        if (own->png_path != NULL) {
            VD_TRY(vd_output_commit(&own->png));
        }
    }
    return VDSIM_OK;
}

void vd_pictures_release(vd_pictures *pictures) {
    for (size_t i = 0; i < VD_MAX_CHANNELS; i++) {
        vd_channel_pictures *own = &pictures->channels[i];
        vd_output_discard(&own->y4m);
        vd_output_discard(&own->png);
        free(own->latest.planes);
        free(own->y4m_path);
        free(own->png_path);
    }
}
