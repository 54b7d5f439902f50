#include "sim/stream/json.h"

#include <stdlib.h>

#include "sim/support/error.h"
#include "sim/support/output.h"

/* Jansson's packing fails as a whole if any part is NULL, so one check at the end does. */

static json_t *measurement(uint32_t value) {
    return value != 0 ? json_integer(value) : json_null();
}

static json_t *count(uint64_t value) {
    return json_integer((json_int_t)value);
}

static json_t *channel_json(const vdsim_stream_channel *channel) {
    /* clang-format off */
    return json_pack("{so so sb so ss so so so so so so so so so so so sb so so ss? ss? ss so}",
        "lane", count(channel->lane),
        "multiplex", count(channel->multiplex),
        "bit_reversed", channel->bit_reversed,
        "id", channel->id != VDSIM_NO_ID ? json_integer(channel->id) : json_null(),
        "id_location", channel->id_location,
        "offset", channel->lines != 0 ? count(channel->offset) : json_null(),
        "width", measurement(channel->width),
        "height", measurement(channel->height),
        "interlaced", channel->height != 0 ? json_boolean(channel->interlaced) : json_null(),
        "lines_per_frame", measurement(channel->lines_per_frame),
        "min_line_bytes", measurement(channel->min_line_bytes),
        "max_line_bytes", measurement(channel->max_line_bytes),
        "lines", count(channel->lines),
        "fields", count(channel->fields),
        "frames", count(channel->frames),
        "dropped_fields", count(channel->dropped_fields),
        "no_video", channel->no_video_lines != 0,
        "no_video_lines", count(channel->no_video_lines),
        "errors", count(channel->error_count),
        "y4m", channel->y4m_path,
        "png", channel->png_path,
        "content", channel->content,
        "blank_frames", count(channel->blank_frames));
    /* clang-format on */
}

static json_t *error_json(const vdsim_stream_error *error) {
    return json_pack("{so so ss ss}", "offset", count(error->offset), "lane", count(error->lane),
                     "code", error->code, "message", error->message);
}

static json_t *bytes_json(bool present, const uint8_t *bytes, size_t size) {
    json_t *list = present ? json_array() : json_null();
    for (size_t i = 0; present && i < size; i++) {
        if (json_array_append_new(list, json_integer(bytes[i])) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static json_t *record_ids_json(const vdsim_record_ids *ids) {
    uint8_t channels[16];
    size_t named = 0;
    for (size_t channel = 0; channel < sizeof channels; channel++) {
        if ((ids->boundary_channels >> channel & 1) != 0) {
            channels[named++] = (uint8_t)channel;
        }
    }
    /* clang-format off */
    return json_pack("{so so si sb so so so so so so}",
        "offset", count(ids->offset),
        "lane", count(ids->lane),
        "f", ids->second_field,
        "digital", ids->digital,
        "analog_lines", count(ids->analog_lines),
        "auto", bytes_json(ids->has_automatic, ids->automatic, sizeof ids->automatic),
        "detection", bytes_json(ids->has_detection, ids->detection, sizeof ids->detection),
        "user", bytes_json(ids->has_user, ids->user, sizeof ids->user),
        "boundary_ids", count(ids->boundary_ids),
        "boundary_channels", bytes_json(true, channels, named));
    /* clang-format on */
}

/* Only a stream that has such IDs gets these keys. */
static int add_record_ids(json_t *root, const vdsim_inspection *inspection) {
    json_t *fields = json_array();
    int failed = json_object_set_new(root, "fields_with_ids", count(inspection->fields_with_ids));
    for (size_t i = 0; vdsim_inspection_record_ids_at(inspection, i) != NULL; i++) {
        failed |= json_array_append_new(
            fields, record_ids_json(vdsim_inspection_record_ids_at(inspection, i)));
    }
    return failed | json_object_set_new(root, "record_ids", fields);
}

json_t *vd_inspection_json(const vdsim_inspection *inspection) {
    json_t *channels = json_array();
    json_t *errors = json_array();
    int failed = 0;
    for (size_t i = 0; i < inspection->channel_count; i++) {
        failed |= json_array_append_new(channels,
                                        channel_json(vdsim_inspection_channel_at(inspection, i)));
    }
    for (size_t i = 0; vdsim_inspection_error_at(inspection, i) != NULL; i++) {
        failed |=
            json_array_append_new(errors, error_json(vdsim_inspection_error_at(inspection, i)));
    }
    /* clang-format off */
    json_t *root = json_pack("{so so sb so sb so so}",
        "bytes", count(inspection->bytes),
        "multiplex", count(inspection->multiplex),
        "bit_reversed", inspection->bit_reversed,
        "channels", channels,
        "channels_omitted", inspection->channels_omitted,
        "errors", count(inspection->error_count),
        "first_errors", errors);
    /* clang-format on */
    if (failed || (inspection->fields_with_ids > 0 && add_record_ids(root, inspection) != 0)) {
        json_decref(root);
        return NULL;
    }
    return root;
}

vdsim_status vd_write_json(json_t *root, const char *path) {
    char *text = json_dumps(root, JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    json_decref(root);
    if (text == NULL) {
        return VD_FAIL_MEMORY();
    }
    vd_output output;
    vdsim_status status = vd_output_open(&output, path);
    if (status == VDSIM_OK) {
        fprintf(output.file, "%s\n", text);
        status = vd_output_commit(&output);
    }
    free(text);
    return status;
}
