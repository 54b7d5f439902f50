#include "models/port/sync_pins.h"

#include "models/core/fixed.h"

enum { CODE_BYTES = 4, MAX_STEPS = 3 };

/* A pin over one line: its level from each of a few bytes on, counted from SAV. */
typedef struct {
    struct {
        int64_t byte;
        bool high;
    } steps[MAX_STEPS];
    size_t count;
} line_shape;

static const vd_line *line_at(const vd_sync_pin *pin, int64_t n) {
    return &pin->lines->lines[n % VD_QUEUE_LINES];
}

static int64_t sav_edge(const vd_sync_pin *pin, int64_t n) {
    const vd_clock pair_clock = {pin->byte_clock.cycles, 2 * pin->byte_clock.seconds};
    return 2 * vd_clock_edges_before(pair_clock, line_at(pin, n)->start_ps);
}

static line_shape vertical_sync(const vd_sync_pin *pin, int64_t n, int64_t hs) {
    const vd_line *line = line_at(pin, n);
    if (pin->vs_whole_lines || n == 0) {
        return (line_shape){{{0, line->flags.vsync[1]}, {hs, line->next_flags.vsync[1]}}, 2};
    }
    /* This line's length is not known until the next one comes; the last one's stands in. */
    const int64_t middle = vd_clamp(hs - (sav_edge(pin, n) - sav_edge(pin, n - 1)) / 2, 0, hs);
    return (line_shape){{{0, line->flags.vsync[0]},
                         {middle, line->flags.vsync[1]},
                         {hs, line->next_flags.vsync[0]}},
                        3};
}

static line_shape shape_of(const vd_sync_pin *pin, int64_t n) {
    const vd_line *line = line_at(pin, n);
    const int64_t eav = CODE_BYTES + (pin->half_width ? 1 : 2) * (int64_t)line->width;
    const int64_t hs = vd_max(eav + pin->hs_delay, 0);
    switch (pin->signal) {
    case VD_SYNC_HS:
        return (line_shape){{{0, false}, {hs, true}, {hs + pin->hs_width, false}}, 3};
    case VD_SYNC_VS:
        return vertical_sync(pin, n, hs);
    case VD_SYNC_FIELD:
        return (line_shape){{{0, line->flags.field}, {eav, line->next_flags.field}}, 2};
    case VD_SYNC_V_ACTIVE:
        return (line_shape){{{0, !line->flags.blanking}, {eav, !line->next_flags.blanking}}, 2};
    case VD_SYNC_NO_VIDEO:
        return (line_shape){{{0, line->no_video}}, 1};
    default: {
        const bool counts = pin->signal == VD_SYNC_H_ACTIVE || !line->flags.blanking;
        return (line_shape){{{0, false}, {CODE_BYTES, counts}, {eav, false}}, 3};
    }
    }
}

/* The newest line that starts before `edge`, or else one less than the oldest that is usable. */
static int64_t line_before(const vd_sync_pin *pin, int64_t edge, int64_t *oldest) {
    const int64_t count = pin->lines != NULL ? pin->lines->count : 0;
    *oldest = vd_max(count - (VD_QUEUE_LINES - 1), 0);
    int64_t n = count - 1;
    while (n >= *oldest && sav_edge(pin, n) >= edge) {
        n--;
    }
    return n;
}

vd_level vd_sync_pin_level(const vd_sync_pin *pin, int64_t time_ps) {
    const int64_t edge = vd_clock_edges_before(pin->byte_clock, time_ps);
    int64_t oldest = 0;
    const int64_t n = line_before(pin, edge, &oldest);
    bool high = false;
    if (n >= oldest) {
        const line_shape shape = shape_of(pin, n);
        for (size_t i = 0; i < shape.count && sav_edge(pin, n) + shape.steps[i].byte < edge; i++) {
            high = shape.steps[i].high;
        }
    }
    return vd_level_of(high != pin->inverted);
}

void vd_sync_pin_send(const vd_sync_pin *pin, const vd_pin_sink *sink, int64_t from_ps,
                      int64_t until_ps) {
    if (sink->write == NULL || pin->lines == NULL) {
        return;
    }
    const int64_t first = vd_clock_edges_before(pin->byte_clock, from_ps);
    const int64_t end = vd_clock_edges_before(pin->byte_clock, until_ps);
    int64_t oldest = 0;
    const int64_t begun = line_before(pin, first, &oldest);
    for (int64_t n = vd_max(begun, oldest); n < pin->lines->count; n++) {
        const int64_t sav = sav_edge(pin, n);
        const int64_t stop = n + 1 < pin->lines->count ? vd_min(sav_edge(pin, n + 1), end) : end;
        const line_shape shape = shape_of(pin, n);
        for (size_t i = 0; i < shape.count; i++) {
            const int64_t edge = sav + shape.steps[i].byte;
            const bool lasts = i + 1 == shape.count || sav + shape.steps[i + 1].byte > edge;
            if (lasts && edge >= first && edge < stop) {
                vd_pin_put(sink, vd_clock_edge_ps(pin->byte_clock, edge),
                           vd_level_of(shape.steps[i].high != pin->inverted));
            }
        }
    }
}
