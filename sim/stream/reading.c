#include "sim/stream/reading.h"

#include <string.h>

#include "sim/support/error.h"
#include "sim/support/names.h"
#include "sim/support/quantity.h"

enum { MAX_INTERLEAVE = 16 };

static const char *const samplings[] = {"4:2:2", "4:1:1", "4:2:0"};
static const char *const id_places[] = {"none", "field", "picture", "order", "sequence"};

const char *vd_sampling_name(vd_sampling sampling) {
    return samplings[sampling];
}

const char *vd_id_place_name(vd_id_place place) {
    return id_places[place];
}

static vdsim_status place_id(vd_reading *reading, vd_id_place place) {
    if (reading->id_place != VD_ID_NOWHERE &&
        (reading->id_place == VD_ID_IN_ORDER) != (place == VD_ID_IN_ORDER)) {
        return VD_FAIL(VDSIM_INVALID,
                       "frames that are told apart by their order have no ID to read");
    }
    reading->id_place = place;
    return VDSIM_OK;
}

vdsim_status vd_reading_set(vd_reading *reading, const char *key, const char *value) {
    enum { PAIR, SAMPLING, ID_IN, INTERLEAVE };
    static const char *const keys[] = {"pair", "sampling", "id_in", "interleave"};
    size_t index = 0;
    uint64_t count = 0;
    VD_TRY(VD_FIND_NAME("setting", key, keys, keys, &index));
    switch (index) {
    case PAIR:
        reading->pair = value;
        return VDSIM_OK;
    case SAMPLING:
        VD_TRY(VD_FIND_NAME("sampling", value, samplings, samplings, &index));
        reading->sampling = (vd_sampling)index;
        return VDSIM_OK;
    case ID_IN:
        VD_TRY(
            vd_find_name("place", value, id_places + VD_ID_IN_FIELD, 2, sizeof *id_places, &index));
        return place_id(reading, (vd_id_place)(VD_ID_IN_FIELD + index));
    default:
        VD_TRY(vd_parse_number(value, 2, MAX_INTERLEAVE, &count));
        reading->interleave = (int32_t)count;
        return place_id(reading, VD_ID_IN_ORDER);
    }
}

bool vd_same_reading(const vd_reading *a, const vd_reading *b) {
    const bool same_pair =
        a->pair == NULL || b->pair == NULL ? a->pair == b->pair : strcmp(a->pair, b->pair) == 0;
    return same_pair && a->sampling == b->sampling && a->id_place == b->id_place &&
           a->interleave == b->interleave;
}
