/* `expect` on a video capture: its rate, its channels, their geometry and their colours. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/scenario/step_capture_colour.h"
#include "sim/stream/survey.h"
#include "sim/support/names.h"

enum { MAX_ID = 15, MAX_LANE = 3 };

/* In four runs: settings, then checks of the size, of channels, and of the whole stream. */
static const char *const keys[] = {
    "capture", "pair",       "sampling",    "id_in",    "interleave", "tolerance",
    "pixel",   "rate",       "bytes",       "width",    "height",     "interlaced",
    "lines",   "line_bytes", "id_location", "no_video", "min_frames", "blank_frames",
    "pattern", "colour",     "id",          "lane",     "multiplex",  "bit_reversed",
    "ids",     "errors",     NULL};
enum { FIRST_CHECK = 7, FIRST_STREAM_CHECK = 9, FIRST_WHOLE_STREAM_CHECK = 22 };

typedef struct {
    vd_recording *recording;
    vd_recording *pair; /* or NULL */
    vd_reading reading;
    const vd_node *stream_check;  /* any key that needs the stream read, or NULL */
    const vd_node *channel_check; /* any that needs a channel */
    vd_wanted rate, bytes, multiplex, bit_reversed, errors;
    const vd_node *ids;
    uint64_t wanted_ids[VD_MAX_CHANNELS];
    vd_wanted id, lane;
    vd_wanted width, height, interlaced, lines, no_video, min_frames, blank_frames;
    const vd_node *line_bytes;
    uint64_t line_byte_range[2];
    const vd_node *id_location;
    const char *wanted_location;
    vd_wanted_colours colours;
} expectation;

/* Checking */

/* Within 0.01 %, which lets a crystal be a little off, or within a byte. */
static void check_rate(const expectation *data, const vd_verdict *verdict) {
    const double seconds = (double)data->recording->duration_ps / (double)VD_PS_PER_S;
    const double found = (double)data->recording->byte_count;
    const double wanted = (double)data->rate.value * seconds;
    if (data->rate.node != NULL && fabs(found - wanted) > 1 + wanted * 1e-4) {
        vd_verdict_fail(verdict, data->rate.node, "wanted %s, found %.6gMHz", data->rate.node->text,
                        found / seconds / 1e6);
    }
}

static void check_channel(const expectation *data, vd_verdict verdict, size_t index) {
    const vdsim_inspection *survey = data->recording->survey;
    const vdsim_stream_channel *channel = vdsim_inspection_channel_at(survey, index);
    char subject[sizeof(vd_channel_name) + 1];
    snprintf(subject, sizeof subject, " %s", vd_inspected_name(survey, index).text);
    verdict.subject = subject;
    vd_check_number(&verdict, data->width, channel->width);
    vd_check_number(&verdict, data->height, channel->height);
    vd_check_flag(&verdict, data->interlaced, channel->interlaced);
    vd_check_number(&verdict, data->lines, channel->lines_per_frame);
    vd_check_flag(&verdict, data->no_video, channel->no_video_lines != 0);
    vd_check_at_least(&verdict, data->min_frames, channel->frames);
    vd_check_at_least(&verdict, data->blank_frames, channel->blank_frames);
    const uint64_t *range = data->line_byte_range;
    if (data->line_bytes != NULL &&
        (channel->min_line_bytes < range[0] || channel->max_line_bytes > range[1])) {
        vd_verdict_fail(&verdict, data->line_bytes,
                        "wanted %" PRIu64 " to %" PRIu64 ", found %" PRIu32 " to %" PRIu32,
                        range[0], range[1], channel->min_line_bytes, channel->max_line_bytes);
    }
    /* ID 0 in blanking is plain blanking, so it cannot be seen to be there. */
    const char *location = channel->id_location;
    const bool may_hide =
        vd_inspected_id(survey, index) == 0 && data->wanted_location != NULL &&
        strcmp(data->wanted_location, channel->id == 0 ? "both" : "blanking") == 0 &&
        strcmp(location, channel->id == 0 ? "codes" : "none") == 0;
    if (data->wanted_location != NULL && strcmp(data->wanted_location, location) != 0 &&
        !may_hide) {
        vd_verdict_fail(&verdict, data->id_location, "wanted %s, found %s", data->wanted_location,
                        location);
    }
    vd_check_colours(&verdict, &data->colours, vd_inspected_picture(survey, index),
                     channel->content);
}

static bool is_chosen(const expectation *data, size_t index) {
    const vdsim_inspection *survey = data->recording->survey;
    const vdsim_stream_channel *channel = vdsim_inspection_channel_at(survey, index);
    return channel->lines != 0 && (data->lane.node == NULL || data->lane.value == channel->lane) &&
           (data->id.node == NULL || (int32_t)data->id.value == vd_inspected_id(survey, index));
}

typedef struct {
    char text[VD_MAX_CHANNELS * sizeof "15, " + 2];
} id_list;

/* In rising order, so that two lists are equal if their texts are. */
static id_list list_ids(const uint64_t *ids, size_t count) {
    id_list list = {"["};
    char *end = list.text + 1;
    for (uint64_t id = 0; id <= MAX_ID; id++) {
        for (size_t i = 0; i < count; i++) {
            end +=
                ids[i] == id ? sprintf(end, "%s%" PRIu64, end > list.text + 1 ? ", " : "", id) : 0;
        }
    }
    *end = ']';
    return list;
}

static id_list list_found_ids(const vdsim_inspection *survey) {
    uint64_t ids[VD_MAX_CHANNELS];
    for (size_t i = 0; i < survey->channel_count; i++) {
        ids[i] = (uint64_t)vd_inspected_id(survey, i);
    }
    return list_ids(ids, survey->channel_count);
}

static void check_stream(const expectation *data, const vd_verdict *verdict) {
    const vdsim_inspection *survey = data->recording->survey;
    vd_check_number(verdict, data->multiplex, survey->multiplex);
    vd_check_flag(verdict, data->bit_reversed, survey->bit_reversed);
    const vdsim_stream_error *first = vdsim_inspection_error_at(survey, 0);
    if (first != NULL && data->errors.node != NULL && data->errors.value != survey->error_count) {
        vd_verdict_fail(verdict, data->errors.node,
                        "wanted %" PRIu64 ", found %" PRIu64 "; the first is at byte %" PRIu64
                        ": %s",
                        data->errors.value, survey->error_count, first->offset, first->message);
    } else {
        vd_check_number(verdict, data->errors, survey->error_count);
    }
    const id_list found = list_found_ids(survey);
    if (data->ids != NULL) {
        const id_list wanted = list_ids(data->wanted_ids, data->ids->count);
        if (strcmp(wanted.text, found.text) != 0) {
            vd_verdict_fail(verdict, data->ids, "wanted %s, found %s", wanted.text, found.text);
        }
    }
    size_t chosen = 0;
    for (size_t i = 0; i < survey->channel_count; i++) {
        if (is_chosen(data, i)) {
            check_channel(data, *verdict, i);
            chosen++;
        }
    }
    if (chosen == 0 && data->channel_check != NULL) {
        vd_verdict_fail(verdict, data->channel_check,
                        "no such channel; the multiplex is %" PRIu32 " and the IDs are %s",
                        survey->multiplex, found.text);
    }
}

static vdsim_status survey(const expectation *data) {
    vd_recording *recording = data->recording;
    if (recording->survey != NULL && vd_same_reading(&recording->surveyed_as, &data->reading)) {
        return VDSIM_OK;
    }
    vdsim_inspection_destroy(recording->survey);
    recording->surveyed_as = data->reading;
    return vd_survey(recording->path, &data->reading, &recording->survey);
}

static vdsim_status expect(vd_step *step, vdsim_board *board, vd_report *report) {
    const expectation *data = step->data;
    VD_TRY(vd_require_closed(data->recording));
    VD_TRY(data->pair != NULL ? vd_require_closed(data->pair) : VDSIM_OK);
    const vd_verdict verdict = {report, data->recording, vdsim_now_ps(board), ""};
    vd_check_number(&verdict, data->bytes, data->recording->byte_count);
    check_rate(data, &verdict);
    if (data->stream_check == NULL) {
        return VDSIM_OK;
    }
    const vdsim_status status = survey(data);
    if (status == VDSIM_INVALID) {
        /* The port is off, or carries no video: the board's fault, not the scenario's. */
        vd_verdict_fail(&verdict, data->stream_check, "%s", vdsim_error_text());
        return VDSIM_OK;
    }
    VD_TRY(status);
    check_stream(data, &verdict);
    return VDSIM_OK;
}

/* Reading */

static vdsim_status read_reading(const vd_setup *setup, const vd_node *node, expectation *data) {
    static const char *const settings[] = {"sampling", "id_in", "interleave"};
    for (size_t i = 0; i < VD_COUNT_OF(settings); i++) {
        const vd_node *entry = vd_node_get(node, settings[i]);
        if (entry != NULL) {
            VD_TRY(vd_node_require(entry, VD_NODE_TEXT, "one value"));
            VD_TRY(vd_node_blame(entry, vd_reading_set(&data->reading, settings[i], entry->text)));
        }
    }
    const vd_node *pair = vd_node_get(node, "pair");
    if (pair != NULL) {
        VD_TRY(vd_find_recording(setup, pair, &data->pair));
        VD_TRY(vd_require_stream(pair, data->pair));
        data->reading.pair = data->pair->path;
    }
    return VDSIM_OK;
}

static vdsim_status read_ids(const vd_node *node, expectation *data) {
    static const char *const locations[] = {"none",  "codes",   "blanking", "both",
                                            "field", "picture", "order",    "sequence"};
    data->ids = vd_node_get(node, "ids");
    if (data->ids != NULL) {
        VD_TRY(
            vd_read_numbers(data->ids, "a list of up to 64 IDs",
                            data->ids->count < VD_MAX_CHANNELS ? data->ids->count : VD_MAX_CHANNELS,
                            MAX_ID, data->wanted_ids));
    }
    data->id_location = vd_node_get(node, "id_location");
    if (data->id_location != NULL) {
        size_t index = 0;
        VD_TRY(vd_node_blame(data->id_location, VD_FIND_NAME("place", data->id_location->text,
                                                             locations, locations, &index)));
        data->wanted_location = locations[index];
    }
    VD_TRY(vd_want_number(node, "id", MAX_ID, &data->id));
    return vd_want_number(node, "lane", MAX_LANE, &data->lane);
}

static vdsim_status read_geometry(const vd_node *node, expectation *data) {
    VD_TRY(vd_want_number(node, "width", UINT32_MAX, &data->width));
    VD_TRY(vd_want_number(node, "height", UINT32_MAX, &data->height));
    VD_TRY(vd_want_number(node, "lines", UINT32_MAX, &data->lines));
    VD_TRY(vd_want_flag(node, "interlaced", &data->interlaced));
    VD_TRY(vd_want_flag(node, "no_video", &data->no_video));
    VD_TRY(vd_want_number(node, "min_frames", UINT32_MAX, &data->min_frames));
    VD_TRY(vd_want_number(node, "blank_frames", UINT32_MAX, &data->blank_frames));
    data->line_bytes = vd_node_get(node, "line_bytes");
    uint64_t *range = data->line_byte_range;
    if (data->line_bytes != NULL && data->line_bytes->kind == VD_NODE_TEXT) {
        VD_TRY(vd_node_number(data->line_bytes, 0, UINT32_MAX, range));
        range[1] = range[0];
    } else if (data->line_bytes != NULL) {
        VD_TRY(
            vd_read_numbers(data->line_bytes, "a number or [least, most]", 2, UINT32_MAX, range));
    }
    return VDSIM_OK;
}

static const vd_node *last_given(const vd_node *node, size_t first_key, size_t end_key) {
    const vd_node *given = NULL;
    while (given == NULL && end_key > first_key) {
        given = vd_node_get(node, keys[--end_key]);
    }
    return given;
}

static void forget_survey(void *recording) {
    vdsim_inspection_destroy(((vd_recording *)recording)->survey);
    ((vd_recording *)recording)->survey = NULL;
}

vdsim_status vd_read_capture_expectation(vd_setup *setup, const vd_node *node, vd_step *step) {
    vd_recording *recording = NULL;
    VD_TRY(vd_find_recording(setup, vd_node_get(node, "capture"), &recording));
    if (vd_has_suffix(recording->name, ".wav")) {
        return vd_read_sound_expectation(setup, node, recording, step);
    }
    VD_TRY(vd_node_check_keys(node, keys));
    expectation *data = vd_step_define(setup, step, expect, sizeof *data);
    if (data == NULL || vd_pool_adopt(setup->pool, recording, forget_survey) == NULL) {
        return VD_FAIL_MEMORY();
    }
    data->recording = recording;
    data->stream_check = last_given(node, FIRST_STREAM_CHECK, VD_COUNT_OF(keys) - 1);
    data->channel_check = last_given(node, FIRST_STREAM_CHECK, FIRST_WHOLE_STREAM_CHECK);
    VD_TRY(data->stream_check != NULL ? vd_require_stream(data->stream_check, recording)
                                      : VDSIM_OK);
    VD_TRY(vd_want_hertz(node, "rate", &data->rate));
    VD_TRY(vd_want_number(node, "bytes", INT64_MAX, &data->bytes));
    VD_TRY(vd_want_number(node, "multiplex", VD_MAX_LANES, &data->multiplex));
    VD_TRY(vd_want_flag(node, "bit_reversed", &data->bit_reversed));
    VD_TRY(vd_want_number(node, "errors", INT64_MAX, &data->errors));
    VD_TRY(read_reading(setup, node, data));
    VD_TRY(read_ids(node, data));
    VD_TRY(read_geometry(node, data));
    VD_TRY(vd_want_colours(node, &data->colours));
    return vd_require_some_check(node, keys + FIRST_CHECK);
}
