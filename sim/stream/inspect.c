/* The public face of the reader. */
#include "sim/stream/inspect.h"

#include <stdlib.h>

#include "sim/stream/pictures.h"
#include "sim/stream/reader.h"
#include "sim/stream/sampling.h"
#include "sim/stream/survey.h"
#include "sim/support/error.h"

typedef struct {
    vdsim_inspection summary; /* first, so that its address is the whole's */
    vdsim_stream_channel channels[VD_MAX_CHANNELS];
    size_t found_as[VD_MAX_CHANNELS]; /* the place of each in `findings` */
    vdsim_stream_error errors[VD_LISTED_ERRORS];
    vd_findings findings;
    vd_pictures pictures;
} report;

static const char *id_location(const vd_line_format *format) {
    if (format->code_id == VD_ABSENT) {
        return format->blanking_id != 0 ? "blanking" : vd_id_place_name(format->other_id_place);
    }
    return format->blanking_id != 0 && format->blanking_id == format->code_id ? "both" : "codes";
}

static vdsim_stream_channel describe(const vd_channel *channel,
                                     const vd_channel_pictures *pictures) {
    const vd_line_format *format = &channel->format;
    const int32_t id = vd_format_id(format);
    return (vdsim_stream_channel){
        .lane = (uint32_t)format->lane,
        .multiplex = (uint32_t)format->layout.multiplex,
        .bit_reversed = format->layout.bit_reversed,
        .id = id != VD_ABSENT ? id : VDSIM_NO_ID,
        .id_location = id_location(format),
        .offset = (uint64_t)channel->tally.offset,
        .width = (uint32_t)vd_format_width(format),
        .height = (uint32_t)vd_geometry_height(&channel->geometry),
        .interlaced = channel->geometry.interlaced,
        .lines_per_frame = (uint32_t)vd_geometry_lines(&channel->geometry),
        .min_line_bytes = (uint32_t)channel->tally.min_line_bytes,
        .max_line_bytes = (uint32_t)channel->tally.max_line_bytes,
        .lines = channel->tally.lines,
        .no_video_lines = channel->tally.no_video_lines,
        .fields = channel->fields,
        .frames = channel->frames,
        .dropped_fields = channel->dropped_fields,
        .error_count = channel->tally.errors,
        .y4m_path = pictures->y4m_path,
        .png_path = pictures->png_path,
        .content = vd_format_content(format),
        .blank_frames = channel->tally.blank_frames,
    };
}

static void summarise(report *result, const vd_reader *reader) {
    const vd_findings *findings = &result->findings;
    result->summary = (vdsim_inspection){.bytes = (uint64_t)reader->window.end,
                                         .multiplex = (uint32_t)reader->first_layout.multiplex,
                                         .bit_reversed = reader->first_layout.bit_reversed,
                                         .channels_omitted = findings->channels_omitted,
                                         .error_count = findings->error_count,
                                         .fields_with_ids = findings->record_ids.field_count};
    for (int32_t lane = 0; lane < VD_MAX_LANES; lane++) {
        for (size_t i = 0; i < findings->channel_count; i++) {
            if (findings->channels[i].format.lane == lane) {
                result->found_as[result->summary.channel_count] = i;
                result->channels[result->summary.channel_count++] =
                    describe(&findings->channels[i], &result->pictures.channels[i]);
            }
        }
    }
    for (size_t i = 0; i < findings->listed_errors; i++) {
        const vd_framing_error *error = &findings->errors[i];
        result->errors[i] = (vdsim_stream_error){(uint64_t)error->offset, (uint32_t)error->lane,
                                                 error->code, error->message};
    }
}

static vdsim_status read_all(report *result, vd_reader *reader) {
    if (result->pictures.folder != NULL) {
        VD_TRY(vd_make_folder(result->pictures.folder));
    }
    while (!reader->window.at_end) {
        VD_TRY(vd_reader_fill(reader));
        VD_TRY(vd_reader_parse(reader));
    }
    VD_TRY(vd_reader_require_codes(reader));
    VD_TRY(vd_pictures_commit(&result->pictures));
    summarise(result, reader);
    return VDSIM_OK;
}

static vdsim_status inspect(const char *path, const vd_reading *reading, const char *picture_folder,
                            const char *only_path, vdsim_inspection **inspection) {
    *inspection = NULL;
    report *result = calloc(1, sizeof *result);
    if (result == NULL) {
        return VD_FAIL_MEMORY();
    }
    result->pictures.stream_path = path;
    result->pictures.folder = picture_folder;
    result->pictures.only_path = only_path;
    result->pictures.findings = &result->findings;
    const vd_field_sink sink = vd_pictures_sink(&result->pictures);
    vd_reader *reader = NULL;
    vdsim_status status =
        vd_reader_open(path, reading, &result->findings,
                       picture_folder != NULL || only_path != NULL ? &sink : NULL, &reader);
    if (status == VDSIM_OK) {
        status = read_all(result, reader);
        vd_reader_close(reader);
    }
    if (status == VDSIM_OK) {
        *inspection = &result->summary;
    } else {
        vdsim_inspection_destroy(&result->summary);
    }
    return status;
}

vdsim_status vdsim_inspect(const char *path, const char *picture_folder,
                           vdsim_inspection **inspection) {
    return vdsim_inspect_as(path, NULL, picture_folder, inspection);
}

vdsim_status vdsim_inspect_as(const char *path, const char *const *settings,
                              const char *picture_folder, vdsim_inspection **inspection) {
    *inspection = NULL;
    vd_reading reading = {0};
    for (; settings != NULL && settings[0] != NULL; settings += 2) {
        if (settings[1] == NULL) {
            return VD_FAIL(VDSIM_INVALID, "the setting '%.80s' has no value", settings[0]);
        }
        VD_TRY(vd_reading_set(&reading, settings[0], settings[1]));
    }
    return vd_inspect(path, &reading, picture_folder, inspection);
}

vdsim_status vd_inspect(const char *path, const vd_reading *reading, const char *picture_folder,
                        vdsim_inspection **inspection) {
    return inspect(path, reading, picture_folder, NULL, inspection);
}

vdsim_status vd_survey(const char *path, const vd_reading *reading, vdsim_inspection **inspection) {
    return inspect(path, reading, NULL, "", inspection);
}

const vd_stream_image *vd_inspected_picture(const vdsim_inspection *inspection, size_t index) {
    const report *result = (const report *)inspection;
    const vd_stream_image *image = &result->pictures.channels[result->found_as[index]].latest;
    return image->planes != NULL ? image : NULL;
}

vd_channel_name vd_inspected_name(const vdsim_inspection *inspection, size_t index) {
    const report *result = (const report *)inspection;
    return vd_name_channel(&result->findings, &result->findings.channels[result->found_as[index]]);
}

int32_t vd_inspected_id(const vdsim_inspection *inspection, size_t index) {
    const report *result = (const report *)inspection;
    return vd_implied_id(&result->findings,
                         &result->findings.channels[result->found_as[index]].format);
}

vdsim_status vd_stream_to_pictures(const char *stream_path, const char *path) {
    vdsim_inspection *inspection = NULL;
    const vd_reading plain = {0};
    const vdsim_status status = inspect(stream_path, &plain, NULL, path, &inspection);
    bool written = false;
    for (size_t i = 0; status == VDSIM_OK && i < inspection->channel_count; i++) {
        const vdsim_stream_channel *channel = vdsim_inspection_channel_at(inspection, i);
        written |= channel->y4m_path != NULL || channel->png_path != NULL;
    }
    vdsim_inspection_destroy(inspection);
    if (status == VDSIM_INVALID || (status == VDSIM_OK && !written)) {
        return VD_FAIL(VDSIM_INVALID,
                       "no whole picture for '%s': the port is off, or the capture is too short",
                       path);
    }
    return status;
}

void vdsim_inspection_destroy(vdsim_inspection *inspection) {
    if (inspection != NULL) {
        vd_pictures_release(&((report *)inspection)->pictures);
        free(inspection);
    }
}

const vdsim_stream_channel *vdsim_inspection_channel_at(const vdsim_inspection *inspection,
                                                        size_t index) {
    const report *result = (const report *)inspection;
    return index < inspection->channel_count ? &result->channels[index] : NULL;
}

const vdsim_stream_error *vdsim_inspection_error_at(const vdsim_inspection *inspection,
                                                    size_t index) {
    const report *result = (const report *)inspection;
    return index < result->findings.listed_errors ? &result->errors[index] : NULL;
}

const vdsim_record_ids *vdsim_inspection_record_ids_at(const vdsim_inspection *inspection,
                                                       size_t index) {
    const vd_record_ids *found = &((const report *)inspection)->findings.record_ids;
    return index < found->field_count && index < VD_LISTED_ID_FIELDS ? &found->fields[index] : NULL;
}
