#include "sim/stream/compare.h"

#include <string.h>

#include "models/core/fixed.h"
#include "sim/stream/reader.h"
#include "sim/support/error.h"

typedef struct {
    vd_comparison *result;
    const vd_pairing_rules *rules;
    size_t index;
    vd_field_sink sink;
    vd_reader *reader;
    vd_field_pairs *pairs_of[VD_MAX_CHANNELS]; /* by channel, as a name may change later */
} side;

static vd_field_pairs *find_pairs(vd_comparison *result, vd_channel_name name) {
    for (size_t i = 0; i < result->channel_count; i++) {
        if (strcmp(result->channels[i].name.text, name.text) == 0) {
            return &result->channels[i];
        }
    }
    result->channels[result->channel_count].name = name;
    return &result->channels[result->channel_count++];
}

static vdsim_status take_field(void *context, const vd_channel *channel, const vd_field *field,
                               const vd_field *const frame[2]) {
    (void)frame;
    side *own = context;
    if (channel->index == VD_ABSENT) {
        return VDSIM_OK;
    }
    vd_field_pairs **pairs = &own->pairs_of[channel->index];
    if (*pairs == NULL) {
        *pairs =
            find_pairs(own->result, vd_name_channel(&own->result->findings[own->index], channel));
    }
    return vd_field_pairs_take(*pairs, own->rules, own->index, field);
}

static void compare_bytes(side *sides, const vd_window *a, const vd_window *b, int64_t from) {
    vd_comparison *result = sides[0].result;
    const int64_t count = vd_min(a->end, b->end) - from;
    if (count <= 0) {
        return;
    }
    const uint8_t *bytes_a = a->bytes + (from - a->start);
    const uint8_t *bytes_b = b->bytes + (from - b->start);
    if (memcmp(bytes_a, bytes_b, (size_t)count) == 0) {
        return;
    }
    const int32_t tolerance = sides[0].rules->tolerance;
    vd_difference sum = {0};
    vd_difference_add_bytes(&sum, bytes_a, bytes_b, (size_t)count, 1, tolerance);
    if (sum.differing != 0 && (result->differing_bytes == 0 || from < result->first_offset)) {
        const size_t i = vd_first_difference(bytes_a, bytes_b, tolerance);
        const int64_t offset = from + (int64_t)i;
        /* The other half of a 16-bit port may differ earlier in this block. */
        if (result->differing_bytes == 0 || offset < result->first_offset) {
            result->first_offset = offset;
            result->first_values[0] = bytes_a[i];
            result->first_values[1] = bytes_b[i];
            result->first_is_in_pair = a != &sides[0].reader->window;
            result->findings[0].probe = result->findings[1].probe =
                (vd_probe){.offset = offset, .is_set = true};
        }
    }
    result->differing_bytes += sum.differing;
}

static bool has_ended(const side *own) {
    return own->reader->window.at_end;
}

/* The same block of both, so that a byte is known to differ before it is parsed. */
static vdsim_status step_together(side *sides) {
    const vd_reader *a = sides[0].reader;
    const vd_reader *b = sides[1].reader;
    const bool live[2] = {!has_ended(&sides[0]), !has_ended(&sides[1])};
    const int64_t from = a->window.end;
    for (size_t i = 0; i < 2; i++) {
        VD_TRY(live[i] ? vd_reader_fill(sides[i].reader) : VDSIM_OK);
    }
    if (live[0] && live[1]) {
        compare_bytes(sides, &a->window, &b->window, from);
        if (a->context.pair != NULL && b->context.pair != NULL) {
            compare_bytes(sides, &a->pair, &b->pair, from);
        }
    }
    for (size_t i = 0; i < 2; i++) {
        VD_TRY(live[i] ? vd_reader_parse(sides[i].reader) : VDSIM_OK);
    }
    return VDSIM_OK;
}

/* Aligned streams may differ in rate, so read on in the one whose fields are awaited. */
static vdsim_status step_the_one_behind(side *sides) {
    const vd_comparison *result = sides[0].result;
    int64_t lead = 0;
    for (const vd_field_pairs *pairs = result->channels;
         pairs < result->channels + result->channel_count; pairs++) {
        if (pairs->whole_fields[0] != 0 && pairs->whole_fields[1] != 0) {
            lead += (int64_t)pairs->held_bytes[0] - (int64_t)pairs->held_bytes[1];
        }
    }
    lead = lead != 0 ? lead : sides[0].reader->window.end - sides[1].reader->window.end;
    side *next = &sides[has_ended(&sides[0]) || (lead > 0 && !has_ended(&sides[1]))];
    VD_TRY(vd_reader_fill(next->reader));
    VD_TRY(vd_reader_parse(next->reader));
    return has_ended(next) ? vd_reader_require_codes(next->reader) : VDSIM_OK;
}

static bool channel_differs(const vd_field_pairs *pairs) {
    return pairs->compared_fields == 0 || pairs->differing_fields != 0 || pairs->misfit_fields != 0;
}

static int by_name(const void *a, const void *b) {
    return strverscmp(((const vd_field_pairs *)a)->name.text,
                      ((const vd_field_pairs *)b)->name.text);
}

static vdsim_status run(const vd_comparison_request *request, side *sides) {
    vd_comparison *result = sides[0].result;
    const bool align = request->rules.align;
    for (size_t i = 0; i < 2; i++) {
        sides[i].sink = (vd_field_sink){.take = take_field, .context = &sides[i]};
        VD_TRY(vd_reader_open(request->paths[i], &request->readings[i], &result->findings[i],
                              &sides[i].sink, &sides[i].reader));
    }
    while (!has_ended(&sides[0]) || !has_ended(&sides[1])) {
        VD_TRY(align ? step_the_one_behind(sides) : step_together(sides));
    }
    if (align && result->channel_count == 0) {
        return VD_FAIL(VDSIM_INVALID, "neither stream has a whole field to align on");
    }
    for (size_t i = 0; i < result->channel_count; i++) {
        VD_TRY(vd_field_pairs_end(&result->channels[i], &request->rules));
    }
    qsort(result->channels, result->channel_count, sizeof *result->channels, by_name);
    result->lengths[0] = sides[0].reader->window.end;
    result->lengths[1] = sides[1].reader->window.end;
    result->differ = result->differing_bytes != 0 ||
                     (!align && result->lengths[0] != result->lengths[1]) ||
                     result->findings[0].error_count != result->findings[1].error_count;
    for (size_t i = 0; i < result->channel_count; i++) {
        result->differ |= channel_differs(&result->channels[i]);
    }
    return VDSIM_OK;
}

vdsim_status vd_compare_streams(const vd_comparison_request *request, vd_comparison **comparison) {
    vd_comparison *result = calloc(1, sizeof *result);
    if (result == NULL) {
        return VD_FAIL_MEMORY();
    }
    side sides[2] = {{.result = result, .rules = &request->rules, .index = 0},
                     {.result = result, .rules = &request->rules, .index = 1}};
    const vdsim_status status = run(request, sides);
    for (size_t i = 0; i < 2; i++) {
        if (sides[i].reader != NULL) {
            vd_reader_close(sides[i].reader);
        }
    }
    if (status != VDSIM_OK) {
        vd_comparison_destroy(result);
        return status;
    }
    *comparison = result;
    return VDSIM_OK;
}

void vd_comparison_destroy(vd_comparison *comparison) {
    for (size_t i = 0; i < comparison->channel_count; i++) {
        vd_field_pairs_release(&comparison->channels[i]);
    }
    free(comparison);
}

vd_byte_place vd_place_first_byte(const vd_comparison *comparison) {
    static const char *const parts[] = {"EAV", "blanking", "SAV", "vertical blanking"};
    const vd_findings *findings =
        &comparison->findings[comparison->findings[0].probe.channel == NULL];
    const vd_probe *probe = &findings->probe;
    if (probe->channel == NULL) {
        return (vd_byte_place){.field = VD_ABSENT, .line = VD_ABSENT};
    }
    vd_byte_place place = {vd_name_channel(findings, probe->channel),
                           probe->field,
                           probe->line,
                           parts[probe->part],
                           probe->index,
                           NULL,
                           probe->in_cut_line};
    place.line = probe->in_cut_line ? VD_ABSENT : place.line;
    if (probe->part == VD_IN_ACTIVE && probe->in_row) {
        vd_line_format format = probe->channel->format;
        if (comparison->first_is_in_pair) {
            format.layout.half = format.layout.half == VD_LUMA_HALF ? VD_CHROMA_HALF : VD_LUMA_HALF;
        }
        const vd_sample_place sample = vd_place_of_byte(&format, probe->line, probe->index);
        place.part = "picture";
        place.index = sample.pixel;
        place.component = sample.component;
    }
    return place;
}
