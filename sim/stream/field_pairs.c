#include "sim/stream/field_pairs.h"

#include <string.h>

#include "models/core/fixed.h"
#include "sim/support/error.h"

/* Streams are read abreast, so only a channel that the other lacks comes near this. */
enum { MAX_HELD_BYTES = 128 << 20 };
enum { SEARCHED_FIELDS = 16 };

typedef struct vd_held_field {
    struct vd_held_field *next;
    int64_t number;
    vd_field_size size;
    size_t byte_count;
    bool second; /* of an interlaced frame */
    bool interlaced;
    uint8_t bytes[];
} held_field;

static void drop_oldest(vd_field_pairs *pairs, size_t stream) {
    held_field *field = pairs->oldest[stream];
    pairs->oldest[stream] = field->next;
    pairs->held_bytes[stream] -= field->byte_count;
    free(field);
}

/* The first stream's picture in dim grey, under red that brightens with the difference. */
static void paint_row(const uint8_t *a, const uint8_t *b, size_t size, int32_t tolerance,
                      uint8_t *to) {
    enum { BLACK = 16, NO_COLOUR = 128, RED_Y = 80, RED_CB = 90, RED_CR = 240, BRIGHTEST_Y = 200 };
    for (size_t i = 0; i < size; i += 4) {
        const size_t count = size - i < 4 ? size - i : 4;
        int64_t apart = 0;
        for (size_t k = 0; k < count; k++) {
            apart = vd_max(apart, abs(a[i + k] - b[i + k]));
        }
        for (size_t k = 0; k < count; k++) {
            const int64_t same = k % 2 != 0 ? BLACK + a[i + k] / 4 : NO_COLOUR;
            const int64_t red = k % 2 != 0 ? vd_min(RED_Y + 2 * apart, BRIGHTEST_Y)
                                : k == 0   ? RED_CB
                                           : RED_CR;
            to[i + k] = (uint8_t)(apart > tolerance ? red : same);
        }
    }
}

static vdsim_status paint(vd_stream_image *picture, const held_field *a, const held_field *b,
                          int32_t tolerance) {
    const size_t size = 2 * (size_t)a->size.width;
    const size_t repeats = a->interlaced ? 2 : 1;
    VD_TRY(vd_stream_image_resize(picture, size / 2, (size_t)a->size.rows * repeats));
    uint8_t *row = malloc(size);
    if (row == NULL) {
        return VD_FAIL_MEMORY();
    }
    for (size_t y = 0; y < picture->height; y++) {
        paint_row(a->bytes + y / repeats * size, b->bytes + y / repeats * size, size, tolerance,
                  row);
        vd_stream_image_set_row(picture, y, row);
    }
    free(row);
    return VDSIM_OK;
}

static uint64_t differing_samples(const vd_difference *sums) {
    return sums[VD_Y].differing + sums[VD_CB].differing + sums[VD_CR].differing;
}

/* Returns whether any sample differs. */
static bool compare_row(vd_difference *sums, const uint8_t *a, const uint8_t *b, size_t size,
                        int32_t tolerance) {
    const size_t counts[] = {[VD_Y] = size / 2, [VD_CB] = (size + 2) / 4, [VD_CR] = size / 4};
    const uint64_t before = differing_samples(sums);
    for (size_t component = 0; component < VD_COMPONENTS; component++) {
        sums[component].samples += counts[component];
    }
    if (memcmp(a, b, size) != 0) {
        vd_difference_add_bytes(&sums[VD_Y], a + 1, b + 1, counts[VD_Y], 2, tolerance);
        vd_difference_add_bytes(&sums[VD_CB], a, b, counts[VD_CB], 4, tolerance);
        vd_difference_add_bytes(&sums[VD_CR], a + 2, b + 2, counts[VD_CR], 4, tolerance);
    }
    return differing_samples(sums) != before;
}

static vdsim_status compare(vd_field_pairs *pairs, const vd_pairing_rules *rules,
                            const held_field *a, const held_field *b) {
    if (a->size.width != b->size.width || a->size.rows != b->size.rows) {
        if (pairs->misfit_fields++ == 0) {
            pairs->misfit_size[0] = a->size;
            pairs->misfit_size[1] = b->size;
        }
        return VDSIM_OK;
    }
    const size_t size = 2 * (size_t)a->size.width;
    bool differs = false;
    for (int64_t line = 0; line < a->size.rows; line++) {
        const uint8_t *row_a = a->bytes + (size_t)line * size;
        const uint8_t *row_b = b->bytes + (size_t)line * size;
        const bool row_differs =
            compare_row(pairs->components, row_a, row_b, size, rules->tolerance);
        if (row_differs && !differs && pairs->differing_fields == 0) {
            const size_t index = vd_first_difference(row_a, row_b, rules->tolerance);
            pairs->first_field[0] = a->number;
            pairs->first_field[1] = b->number;
            pairs->first_line = line;
            pairs->first_place = vd_place_of_sample((int64_t)index);
            pairs->first_values[0] = row_a[index];
            pairs->first_values[1] = row_b[index];
            VD_TRY(rules->wants_picture ? paint(&pairs->picture, a, b, rules->tolerance)
                                        : VDSIM_OK);
        }
        differs |= row_differs;
    }
    pairs->compared_fields++;
    pairs->differing_fields += differs;
    return VDSIM_OK;
}

/* Over the fields that wait from `a` and `b` on, at most `limit` of them. */
typedef struct {
    uint64_t mean_squares;
    bool any_same;
} fit;

static fit measure_fit(const held_field *a, const held_field *b, size_t limit, int32_t tolerance) {
    fit result = {0};
    uint64_t count = 0;
    for (; a != NULL && b != NULL && count < limit && !result.any_same; a = a->next, b = b->next) {
        if (a->byte_count != b->byte_count) {
            return (fit){UINT64_MAX, false};
        }
        vd_difference sum = {0};
        vd_difference_add_bytes(&sum, a->bytes, b->bytes, a->byte_count, 1, tolerance);
        result.mean_squares += sum.squares;
        result.any_same = sum.differing == 0;
        count++;
    }
    result.mean_squares /= count > 0 ? count : 1;
    return result;
}

/* The first whole fields with the same F make a pair. If no pair then matches, one capture may have
 * started some frames before the other, so try skipping those of each. */
static void align(vd_field_pairs *pairs, int32_t tolerance) {
    enum { TRIED_PAIRS = 2 };
    const held_field *best[2] = {pairs->oldest[0], pairs->oldest[1]};
    const size_t odd_one = best[1]->second;
    if (best[0]->second != best[1]->second && best[odd_one]->next != NULL) {
        best[odd_one] = best[odd_one]->next;
    }
    if (!measure_fit(best[0], best[1], SEARCHED_FIELDS, tolerance).any_same) {
        uint64_t least = measure_fit(best[0], best[1], TRIED_PAIRS, tolerance).mean_squares;
        for (size_t early = 0; early < 2; early++) {
            const held_field *first = pairs->oldest[!early];
            for (const held_field *field = pairs->oldest[early]; field != NULL;
                 field = field->next) {
                const uint64_t squares =
                    field->second == first->second
                        ? measure_fit(field, first, TRIED_PAIRS, tolerance).mean_squares
                        : UINT64_MAX;
                if (squares < least) {
                    least = squares;
                    best[early] = field;
                    best[!early] = first;
                }
            }
        }
    }
    pairs->number_shift = best[1]->number - best[0]->number;
    pairs->is_aligned = true;
}

static bool has_enough_to_align(const vd_field_pairs *pairs) {
    return vd_min((int64_t)pairs->whole_fields[0], (int64_t)pairs->whole_fields[1]) >=
               SEARCHED_FIELDS ||
           vd_max((int64_t)pairs->held_bytes[0], (int64_t)pairs->held_bytes[1]) >
               MAX_HELD_BYTES / 2;
}

static vdsim_status pair_up(vd_field_pairs *pairs, const vd_pairing_rules *rules) {
    while (pairs->oldest[0] != NULL && pairs->oldest[1] != NULL) {
        if (rules->align && !pairs->is_aligned) {
            align(pairs, rules->tolerance);
        }
        const held_field *a = pairs->oldest[0];
        const held_field *b = pairs->oldest[1];
        /* A damaged field has a number too, so the one opposite it goes uncompared. */
        const int64_t lead = b->number - pairs->number_shift - a->number;
        VD_TRY(lead == 0 ? compare(pairs, rules, a, b) : VDSIM_OK);
        if (lead >= 0) {
            drop_oldest(pairs, 0);
        }
        if (lead <= 0) {
            drop_oldest(pairs, 1);
        }
    }
    return VDSIM_OK;
}

vdsim_status vd_field_pairs_take(vd_field_pairs *pairs, const vd_pairing_rules *rules,
                                 size_t stream, const vd_field *field) {
    const vd_field_size size = {vd_format_width(&field->format), field->rows};
    const size_t byte_count = 2 * (size_t)size.width * (size_t)size.rows;
    held_field *held = malloc(sizeof *held + byte_count);
    if (held == NULL) {
        return VD_FAIL_MEMORY();
    }
    *held = (held_field){
        NULL, field->number, size, byte_count, field->interlaced && field->f, field->interlaced};
    memcpy(held->bytes, field->bytes, byte_count);
    *(pairs->oldest[stream] != NULL ? &pairs->newest[stream]->next : &pairs->oldest[stream]) = held;
    pairs->newest[stream] = held;
    pairs->held_bytes[stream] += byte_count;
    pairs->whole_fields[stream]++;
    if (pairs->held_bytes[stream] > MAX_HELD_BYTES) {
        drop_oldest(pairs, stream);
    }
    const bool waits = rules->align && !pairs->is_aligned && !has_enough_to_align(pairs);
    return waits ? VDSIM_OK : pair_up(pairs, rules);
}

vdsim_status vd_field_pairs_end(vd_field_pairs *pairs, const vd_pairing_rules *rules) {
    return pair_up(pairs, rules);
}

void vd_field_pairs_release(vd_field_pairs *pairs) {
    for (size_t stream = 0; stream < 2; stream++) {
        while (pairs->oldest[stream] != NULL) {
            drop_oldest(pairs, stream);
        }
    }
    free(pairs->picture.planes);
}
