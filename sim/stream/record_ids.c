#include "sim/stream/record_ids.h"

#include <string.h>

#include "models/core/fixed.h"

enum {
    WIDTH = 720,
    DIGITAL_ENTRIES = 42, /* the start code, then twenty bytes */
    BOUNDARY_ENTRIES = 4,
    ANALOG_BITS = 40, /* run-in, four bytes, type and parity */
    LEAST_SWING = 32,
};

typedef struct {
    vd_record_ids *found;
    const vd_view *view;
    const vd_line *line;
    int32_t lane;
} site;

static vdsim_record_ids *entry_of(const site *at) {
    vd_record_ids *found = at->found;
    vdsim_record_ids **entry = &found->lanes[at->lane].entry;
    if (*entry == NULL) {
        *entry = found->field_count < VD_LISTED_ID_FIELDS ? &found->fields[found->field_count]
                                                          : &found->lanes[at->lane].unlisted;
        found->field_count++;
        **entry = (vdsim_record_ids){.offset = (uint64_t)at->line->sav.offset,
                                     .lane = (uint32_t)at->lane,
                                     .second_field = found->lanes[at->lane].f};
    }
    return *entry;
}

static void copy_pixels(const site *at, int32_t x, size_t count, uint8_t *bytes) {
    vd_lane_copy(at->view, vd_lane_step(at->view, at->line->sav.offset, VD_CODE_BYTES + 2 * x),
                 2 * count, bytes);
}

/* An entry is two pixels without colour: its number, and 0x50 plus a nibble. Output limits turn the
 * number 0 into 1. */
static bool read_nibbles(const site *at, int32_t x, size_t count, uint8_t *nibbles) {
    for (size_t i = 0; i < count; i++) {
        uint8_t entry[4];
        copy_pixels(at, x + 2 * (int32_t)i, 2, entry);
        if (entry[0] != 0x80 || entry[2] != 0x80 || (entry[3] & 0xF0) != 0x50 ||
            (i > 0 ? entry[1] != i : entry[1] > 1)) {
            return false;
        }
        nibbles[i] = entry[3] & 0xF;
    }
    return true;
}

/* Word 0 is the auto ID, 1 and 2 the detection ID, 3 and 4 the user ID. */
static void keep_word(vdsim_record_ids *ids, size_t word, const uint8_t *bytes) {
    uint8_t *const places[] = {ids->automatic, ids->detection, ids->detection + 4, ids->user,
                               ids->user + 4};
    bool *const flags[] = {&ids->has_automatic, &ids->has_detection, &ids->has_user};
    memcpy(places[word], bytes, 4);
    *flags[(word + 1) / 2] = true;
}

static bool take_digital(const site *at) {
    uint8_t nibbles[DIGITAL_ENTRIES];
    if (!read_nibbles(at, 0, DIGITAL_ENTRIES, nibbles)) {
        return false;
    }
    uint8_t bytes[DIGITAL_ENTRIES / 2];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)(nibbles[2 * i] << 4 | nibbles[2 * i + 1]);
    }
    for (size_t word = 0; word < 5; word++) {
        keep_word(entry_of(at), word, bytes + 1 + 4 * word);
    }
    entry_of(at)->digital = true;
    return true;
}

/* The ends of the run-in's two pulses give the bits' width and place. */
static bool slice(const uint8_t *row, uint64_t *bits) {
    int64_t low = UINT8_MAX;
    int64_t high = 0;
    for (size_t x = 0; x < WIDTH; x++) {
        low = vd_min(low, row[2 * x + 1]);
        high = vd_max(high, row[2 * x + 1]);
    }
    const int64_t middle = (low + high) / 2;
    int64_t ends[2] = {0};
    size_t count = 0;
    for (int64_t x = 1; x < WIDTH && count < 2 && high - low >= LEAST_SWING; x++) {
        if (row[2 * x - 1] > middle && row[2 * x + 1] <= middle) {
            ends[count++] = x;
        }
    }
    const int64_t width = (ends[1] - ends[0] + 1) / 2;
    const int64_t first = ends[0] - (width + 1) / 2;
    if (count < 2 || first < 0 || first + (ANALOG_BITS - 1) * width >= WIDTH) {
        return false;
    }
    for (int64_t i = 0; i < ANALOG_BITS; i++) {
        *bits = *bits << 1 | (row[2 * (first + i * width) + 1] > middle);
    }
    return true;
}

static void take_analog(const site *at) {
    uint8_t row[2 * WIDTH];
    uint64_t bits = 0;
    copy_pixels(at, 0, WIDTH, row);
    if (!slice(row, &bits) || bits >> 36 != 0xA || __builtin_parityll(bits) ||
        (bits >> 1 & 7) > 5) {
        return;
    }
    const uint8_t bytes[] = {(uint8_t)(bits >> 28), (uint8_t)(bits >> 20), (uint8_t)(bits >> 12),
                             (uint8_t)(bits >> 4)};
    vdsim_record_ids *ids = entry_of(at);
    ids->analog_lines++;
    if (!ids->digital) {
        keep_word(ids, (size_t)vd_max((int64_t)(bits >> 1 & 7) - 1, 0), bytes);
    }
}

/* A channel starts at the left, or in the middle of one of the three widths. */
static void take_boundaries(const site *at) {
    static const int32_t lefts[] = {0, 320, 352, 360};
    for (size_t i = 0; i < VD_COUNT_OF(lefts); i++) {
        uint8_t nibbles[BOUNDARY_ENTRIES];
        if (read_nibbles(at, lefts[i], BOUNDARY_ENTRIES, nibbles)) {
            entry_of(at)->boundary_ids++;
            entry_of(at)->boundary_channels |= (uint16_t)(1U << nibbles[3]);
        }
    }
}

void vd_record_ids_take(vd_record_ids *found, const vd_view *view, int32_t lane,
                        const vd_line *line) {
    if (!line->sav.present || line->active_bytes != 2 * WIDTH || view->layout.half != VD_WHOLE) {
        return;
    }
    const bool f = (line->sav.status & VD_STATUS_F) != 0;
    if (f != found->lanes[lane].f) {
        found->lanes[lane].f = f;
        found->lanes[lane].entry = NULL;
    }
    const site at = {found, view, line, lane};
    if (take_digital(&at)) {
        return;
    }
    if ((line->sav.status & VD_STATUS_V) != 0) {
        take_analog(&at);
    } else {
        take_boundaries(&at);
    }
}
