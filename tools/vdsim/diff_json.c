/* Jansson's packing fails as a whole if any part is NULL, so only lists need a check. */
#include "tools/vdsim/diff_report.h"

static json_t *count(uint64_t value) {
    return json_integer((json_int_t)value);
}

static json_t *number(int64_t value) {
    return value != VD_ABSENT ? json_integer(value) : json_null();
}

static json_t *append(json_t *list, json_t *item) {
    if (json_array_append_new(list, item) != 0) {
        json_decref(list);
        return NULL;
    }
    return list;
}

/* clang-format off */
static json_t *difference_json(const vd_difference *sum, double peak) {
    return json_pack("{so so so so}",
        "samples", count(sum->samples),
        "differing", count(sum->differing),
        "largest", number(sum->largest),
        "psnr_db", sum->squares != 0 ? json_real(vd_psnr_db(sum, peak)) : json_null());
}

static json_t *first_byte_json(const vd_comparison *result) {
    const vd_byte_place place = vd_place_first_byte(result);
    const bool in_picture = place.component != NULL;
    return result->differing_bytes == 0 ? json_null() : json_pack("{so ss? so so ss? so so ss? s[ii]}",
        "offset", number(result->first_offset),
        "channel", place.part != NULL ? place.channel.text : NULL,
        "field", number(place.field),
        "line", number(place.line),
        "part", place.part,
        "byte", number(place.part != NULL && !in_picture ? place.index : VD_ABSENT),
        "pixel", number(in_picture ? place.index : VD_ABSENT),
        "component", place.component,
        "values", result->first_values[0], result->first_values[1]);
}

static json_t *first_sample_json(const vd_field_pairs *pairs) {
    return pairs->differing_fields == 0 ? json_null() : json_pack("{s[oo] so so ss s[ii]}",
        "fields", number(pairs->first_field[0]), number(pairs->first_field[1]),
        "line", number(pairs->first_line),
        "pixel", number(pairs->first_place.pixel),
        "component", pairs->first_place.component,
        "values", pairs->first_values[0], pairs->first_values[1]);
}

static json_t *channel_json(const vd_field_pairs *pairs, const char *picture) {
    return json_pack("{ss s[oo] so so so so so so so so?}",
        "name", pairs->name.text,
        "whole_fields", count(pairs->whole_fields[0]), count(pairs->whole_fields[1]),
        "compared_fields", count(pairs->compared_fields),
        "differing_fields", count(pairs->differing_fields),
        "misfit_fields", count(pairs->misfit_fields),
        "first", first_sample_json(pairs),
        "y", difference_json(&pairs->components[VD_Y], VIDEO_PEAK),
        "cb", difference_json(&pairs->components[VD_CB], VIDEO_PEAK),
        "cr", difference_json(&pairs->components[VD_CR], VIDEO_PEAK),
        "png", json_string(picture));
}

static json_t *stream_json(const vd_comparison *result, size_t index) {
    const vd_findings *findings = &result->findings[index];
    json_t *errors = json_array();
    for (size_t i = 0; i < findings->listed_errors; i++) {
        const vd_framing_error *error = &findings->errors[i];
        errors = append(errors, json_pack("{so si ss ss}",
            "offset", number(error->offset), "lane", error->lane,
            "code", error->code, "message", error->message));
    }
    return json_pack("{so so so}",
        "bytes", number(result->lengths[index]),
        "errors", count(findings->error_count),
        "first_errors", errors);
}

json_t *stream_differences_json(const vd_comparison_request *request, const vd_comparison *result,
                                char *const *pictures) {
    json_t *channels = json_array();
    for (size_t i = 0; i < result->channel_count; i++) {
        channels = append(channels, channel_json(&result->channels[i], pictures[i]));
    }
    return json_pack("{sb so so so s[oo]}",
        "same", !result->differ,
        "differing_bytes", request->rules.align ? json_null() : count(result->differing_bytes),
        "first", first_byte_json(result),
        "channels", channels,
        "streams", stream_json(result, 0), stream_json(result, 1));
}

static json_t *file_json(const vd_slot_reader *file) {
    return json_pack("{si si so}",
        "rate_hz", file->rate_hz, "slots", file->slots, "samples", number(file->frames));
}

json_t *slot_differences_json(const vd_slot_comparison *result) {
    json_t *slots = json_array();
    for (int32_t slot = 0; slot < result->slot_count; slot++) {
        slots = append(slots, difference_json(&result->slots[slot], SOUND_PEAK));
    }
    json_t *first = result->differing_samples == 0 ? json_null() : json_pack("{si so s[ii]}",
        "slot", result->first_slot,
        "sample", number(result->first_sample),
        "values", result->first_values[0], result->first_values[1]);
    return json_pack("{sb so so so s[oo]}",
        "same", !result->differ,
        "differing_samples", count(result->differing_samples),
        "first", first,
        "slots", slots,
        "streams", file_json(&result->files[0]), file_json(&result->files[1]));
}
/* clang-format on */
