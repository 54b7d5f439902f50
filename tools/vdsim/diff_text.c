#include <inttypes.h>

#include "tools/vdsim/diff_report.h"

static void print_first_byte(const vd_comparison *result) {
    const vd_byte_place place = vd_place_first_byte(result);
    printf("first difference at byte %" PRId64 "%s: ", result->first_offset,
           result->first_is_in_pair ? " of the other half" : "");
    if (place.part == NULL) {
        printf("outside any line");
    } else {
        printf("%s", place.channel.text);
        if (place.field == VD_ABSENT) {
            printf(", a frame to be discarded");
        } else {
            printf(", %sfield %" PRId64,
                   place.line == VD_ABSENT && !place.in_cut_line ? "before " : "", place.field);
        }
        if (place.in_cut_line) {
            printf(", the line that the capture starts in");
        } else if (place.line != VD_ABSENT) {
            printf(", line %" PRId64, place.line);
        }
        if (place.component != NULL) {
            printf(", pixel %" PRId64 ", %s", place.index, place.component);
        } else {
            printf(", byte %" PRId64 " of %s", place.index, place.part);
        }
    }
    printf(place.component != NULL ? ": %d against %d\n" : ": 0x%02X against 0x%02X\n",
           result->first_values[0], result->first_values[1]);
}

static void print_difference(const vd_difference *sum, double peak) {
    if (sum->squares == 0) {
        printf("the same\n");
    } else {
        printf("%" PRIu64 " of %" PRIu64 " samples differ, by up to %" PRId64 "; PSNR %.2f dB\n",
               sum->differing, sum->samples, sum->largest, vd_psnr_db(sum, peak));
    }
}

static void print_pictures(const vd_field_pairs *pairs) {
    static const char *const names[] = {"Y: ", "Cb:", "Cr:"};
    const vd_difference *sums = pairs->components;
    if (pairs->differing_fields != 0) {
        printf("  first in field %" PRId64, pairs->first_field[0]);
        if (pairs->first_field[1] != pairs->first_field[0]) {
            printf(" (%" PRId64 " of the second)", pairs->first_field[1]);
        }
        printf(", line %" PRId64 ", pixel %" PRId64 ", %s: %d against %d\n", pairs->first_line,
               pairs->first_place.pixel, pairs->first_place.component, pairs->first_values[0],
               pairs->first_values[1]);
    }
    for (size_t i = 0;
         i < VD_COMPONENTS && (sums[VD_Y].squares | sums[VD_CB].squares | sums[VD_CR].squares) != 0;
         i++) {
        printf("  %s ", names[i]);
        print_difference(&sums[i], VIDEO_PEAK);
    }
}

static void print_channel(const vd_comparison_request *request, const vd_field_pairs *pairs) {
    const uint64_t *whole = pairs->whole_fields;
    if (whole[0] == 0 || whole[1] == 0) {
        printf("%s: has whole fields only in %s\n", pairs->name.text,
               request->paths[whole[0] == 0]);
        return;
    }
    printf("%s: %" PRIu64 " of %" PRIu64 " compared fields differ", pairs->name.text,
           pairs->differing_fields, pairs->compared_fields);
    if (whole[0] != pairs->compared_fields || whole[1] != pairs->compared_fields) {
        printf("; the streams have %" PRIu64 " and %" PRIu64 " whole ones", whole[0], whole[1]);
    }
    putchar('\n');
    const vd_field_size *size = pairs->misfit_size;
    if (pairs->misfit_fields != 0) {
        printf("  %" PRIu64 " differ in size, the first as %" PRId64 "x%" PRId64 " against %" PRId64
               "x%" PRId64 "\n",
               pairs->misfit_fields, size[0].width, size[0].rows, size[1].width, size[1].rows);
    }
    print_pictures(pairs);
}

static void print_faults(const char *path, const vd_findings *findings) {
    for (const vd_framing_error *error = findings->errors;
         error < findings->errors + findings->listed_errors; error++) {
        printf("%s: byte %" PRId64 " lane %" PRId32 " error[%s]: %s\n", path, error->offset,
               error->lane, error->code, error->message);
    }
    if (findings->error_count > findings->listed_errors) {
        printf("%s: and %" PRIu64 " more\n", path, findings->error_count - findings->listed_errors);
    }
}

void print_stream_differences(const vd_comparison_request *request, const vd_comparison *result,
                              char *const *pictures) {
    const int64_t *lengths = result->lengths;
    const bool second_is_shorter = lengths[1] < lengths[0];
    printf("%s and %s %s", request->paths[0], request->paths[1],
           result->differ ? "differ" : "are the same");
    if (request->rules.tolerance > 0) {
        printf(", with a tolerance of %" PRId32, request->rules.tolerance);
    }
    printf("%s\n", request->rules.align ? ", aligned on whole fields" : "");
    if (result->differing_bytes != 0) {
        print_first_byte(result);
        printf("%" PRIu64 " of %" PRId64 " bytes differ\n", result->differing_bytes,
               lengths[second_is_shorter] * (request->readings[0].pair != NULL ? 2 : 1));
    }
    if (!request->rules.align && lengths[0] != lengths[1]) {
        printf("%s ends at byte %" PRId64 ", and the other at %" PRId64 "\n",
               request->paths[second_is_shorter], lengths[second_is_shorter],
               lengths[!second_is_shorter]);
    }
    const bool identical =
        !result->differ && !request->rules.align && request->rules.tolerance == 0;
    for (size_t i = 0; i < result->channel_count && !identical; i++) {
        print_channel(request, &result->channels[i]);
        if (pictures[i] != NULL) {
            printf("  wrote %s\n", pictures[i]);
        }
    }
    print_faults(request->paths[0], &result->findings[0]);
    print_faults(request->paths[1], &result->findings[1]);
}

void print_slot_differences(const vd_slot_comparison *result) {
    const vd_slot_reader *a = &result->files[0];
    const vd_slot_reader *b = &result->files[1];
    printf("%s and %s %s\n", a->path, b->path, result->differ ? "differ" : "are the same");
    if (result->differing_samples != 0) {
        printf("first difference at slot %" PRId32 ", sample %" PRId64 ": %d against %d\n",
               result->first_slot, result->first_sample, result->first_values[0],
               result->first_values[1]);
    }
    const bool same_shape =
        a->frames == b->frames && a->slots == b->slots && a->rate_hz == b->rate_hz;
    for (const vd_slot_reader *file = a; !same_shape && file <= b; file++) {
        printf("%s: %" PRId32 " slots of %" PRId64 " samples at %" PRId32 " Hz\n", file->path,
               file->slots, file->frames, file->rate_hz);
    }
    for (int32_t slot = 0; slot < result->slot_count; slot++) {
        if (result->slots[slot].squares != 0) {
            printf("slot %" PRId32 ": ", slot);
            print_difference(&result->slots[slot], SOUND_PEAK);
        }
    }
}
