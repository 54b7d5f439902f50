#include "models/port/clock_pin.h"

#include "models/core/fixed.h"

enum { BLOCK_CHANGES = 512 };

static vd_clock both_edges(const vd_clock_pin *pin) {
    return (vd_clock){2 * pin->rate.cycles, pin->rate.seconds};
}

static int64_t changes_before(const vd_clock_pin *pin, int64_t time_ps) {
    return vd_clock_edges_before(both_edges(pin), vd_max(time_ps - pin->delay_ps, 0));
}

static vd_level level_after(const vd_clock_pin *pin, int64_t change) {
    return vd_level_of((change % 2 != 0) != pin->inverted);
}

vd_level vd_clock_pin_level(const vd_clock_pin *pin, int64_t time_ps) {
    return level_after(pin, changes_before(pin, time_ps) - 1);
}

void vd_clock_pin_send(const vd_clock_pin *pin, const vd_pin_sink *sink, int64_t from_ps,
                       int64_t until_ps) {
    if (sink->write == NULL) {
        return;
    }
    const int64_t end = changes_before(pin, until_ps);
    for (int64_t next = changes_before(pin, from_ps); next < end;) {
        vd_pin_change changes[BLOCK_CHANGES];
        size_t count = 0;
        for (; count < BLOCK_CHANGES && next < end; next++) {
            changes[count++] = (vd_pin_change){
                vd_clock_edge_ps(both_edges(pin), next) + pin->delay_ps, level_after(pin, next)};
        }
        sink->write(sink->context, changes, count);
    }
}
