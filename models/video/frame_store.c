#include "models/video/frame_store.h"

#include <string.h>

#include "models/core/fixed.h"

void vd_frame_store_clear(vd_frame_store *store) {
    memset(&store->index, 0, sizeof store->index);
}

static bool is_in_use(const vd_store_index *index, uint8_t slot) {
    return memchr(index->history, slot, sizeof index->history) != NULL ||
           memchr(index->holds, slot, sizeof index->holds) != NULL;
}

/* There is one slot more than can be in use. Taking the lowest leaves the rest untouched. */
static void begin_field(vd_store_index *index, bool second, int32_t width) {
    uint8_t slot = 1;
    while (is_in_use(index, slot)) {
        slot++;
    }
    index->writing = slot;
    index->labels[slot] =
        (vd_field_label){.serial = ++index->serial,
                         .width = (int32_t)vd_clamp(width, 0, VD_STORE_WIDTH) & ~1,
                         .second = second};
}

/* A field's rows are too far apart, in place and in time, for a CPU to foresee the next. */
static void fetch_row(const uint8_t *field, int32_t row, int32_t width) {
    enum { CACHE_LINE = 64, OUTER_CACHES = 2 };
    for (int32_t i = 0; row < VD_STORE_ROWS && i < 2 * width + CACHE_LINE - 1; i += CACHE_LINE) {
        __builtin_prefetch(field + (size_t)row * VD_STORE_STRIDE + vd_min(i, 2 * width - 1), 0,
                           OUTER_CACHES);
    }
}

void vd_frame_store_put(vd_frame_store *store, bool second, int32_t row, const uint8_t *pixels,
                        int32_t width) {
    vd_store_index *index = &store->index;
    if (row == 0) {
        begin_field(index, second, width);
    }
    if (index->writing == 0 || row >= VD_STORE_ROWS) {
        return;
    }
    vd_field_label *label = &index->labels[index->writing];
    if (row != label->rows) {
        vd_frame_store_abandon(store);
        return;
    }
    uint8_t *out = store->pixels[index->writing - 1] + (size_t)row * VD_STORE_STRIDE;
    const size_t given = 2 * (size_t)vd_clamp(width, 0, label->width);
    memcpy(out, pixels, given);
    for (size_t i = given; i < 2 * (size_t)label->width; i += 2) {
        memcpy(out + i, (const uint8_t[]){128, 16}, 2);
    }
    fetch_row(store->pixels[index->writing - 1], ++label->rows, label->width);
}

bool vd_frame_store_finish(vd_frame_store *store, uint8_t tag) {
    vd_store_index *index = &store->index;
    if (index->writing == 0) {
        return false;
    }
    index->labels[index->writing].tag = tag;
    memmove(index->history + 1, index->history, sizeof index->history - 1);
    index->history[0] = index->writing;
    index->writing = 0;
    return true;
}

void vd_frame_store_abandon(vd_frame_store *store) {
    store->index.writing = 0;
    store->index.serial++;
}

/* The slot of the first field of a fitting picture that ends at this place in the history, or 0. */
static uint8_t start_of_picture(const vd_store_index *index, size_t place, vd_store_choice choice) {
    const uint8_t slot = index->history[place];
    const vd_field_label *last = &index->labels[slot];
    if (choice != VD_TAKE_FRAME) {
        return choice == VD_TAKE_ANY_FIELD || last->second == (choice == VD_TAKE_SECOND_FIELD)
                   ? slot
                   : 0;
    }
    const uint8_t before = place + 1 < VD_STORE_HISTORY ? index->history[place + 1] : 0;
    const vd_field_label *first = &index->labels[before];
    return last->second && !first->second && first->serial + 1 == last->serial ? before : 0;
}

bool vd_frame_store_take(vd_frame_store *store, size_t hold, vd_store_request request) {
    vd_store_index *index = &store->index;
    int32_t found = 0;
    for (size_t place = 0; place < VD_STORE_HISTORY && found <= request.age; place++) {
        const uint8_t start = start_of_picture(index, place, request.choice);
        if (start != 0 && index->labels[start].serial > request.after_serial) {
            index->holds[hold][0] = start;
            index->holds[hold][1] = index->history[place];
            found++;
        }
    }
    return found > 0;
}

bool vd_frame_store_take_newest(vd_frame_store *store, size_t hold) {
    const uint8_t before = store->index.holds[hold][1];
    if (!vd_frame_store_take(store, hold, (vd_store_request){.choice = VD_TAKE_FRAME})) {
        vd_frame_store_take(store, hold, (vd_store_request){.choice = VD_TAKE_ANY_FIELD});
    }
    return store->index.holds[hold][1] != before;
}

void vd_frame_store_copy_hold(vd_frame_store *store, size_t to, size_t from) {
    memmove(store->index.holds[to], store->index.holds[from], sizeof store->index.holds[to]);
}

bool vd_frame_store_holds_frame(const vd_frame_store *store, size_t hold) {
    return store->index.holds[hold][0] != store->index.holds[hold][1];
}

vd_field_view vd_frame_store_view(const vd_frame_store *store, size_t hold, bool second) {
    const uint8_t slot = store->index.holds[hold][second];
    return (vd_field_view){store->index.labels[slot], store->pixels[slot > 0 ? slot - 1 : 0]};
}

const uint8_t *vd_field_read_row(const vd_field_view *field, int32_t row) {
    enum { ROWS_AHEAD = 2 };
    if (row + ROWS_AHEAD < field->label.rows) {
        fetch_row(field->pixels, row + ROWS_AHEAD, field->label.width);
    }
    return field->pixels + (size_t)row * VD_STORE_STRIDE;
}
