#include "models/video/identifier.h"

#include "models/core/fixed.h"

/* A clean burst locks in about 40 lines. */
enum { TRIAL_LINES = 96 };

static int64_t length_error(vd_standard_id id, int32_t field_half_lines) {
    const vd_raster *raster = &vd_rasters[vd_standards[id].raster];
    return vd_abs(2 * raster->lines / raster->fields - field_half_lines);
}

vd_standard_id vd_identify_raster(uint32_t allowed, vd_standard_id current,
                                  int32_t field_half_lines) {
    vd_standard_id best = current;
    for (vd_standard_id id = 0; id < VD_STANDARD_COUNT; id++) {
        if ((allowed & VD_STANDARD_BIT(id)) &&
            length_error(id, field_half_lines) < length_error(best, field_half_lines)) {
            best = id;
        }
    }
    return best;
}

static bool look_alike(vd_standard_id a, vd_standard_id b) {
    const vd_standard *first = &vd_standards[a];
    const vd_standard *second = &vd_standards[b];
    return first->raster == second->raster && first->alternates == second->alternates &&
           vd_frequency_q64(first->subcarrier) == vd_frequency_q64(second->subcarrier);
}

static bool is_worth_trying(uint32_t allowed, vd_standard_id current, vd_standard_id id) {
    bool worth = id != VD_SECAM && (allowed & VD_STANDARD_BIT(id)) && !look_alike(id, current) &&
                 vd_standards[id].raster == vd_standards[current].raster;
    for (vd_standard_id earlier = 0; worth && earlier < id; earlier++) {
        worth = !(allowed & VD_STANDARD_BIT(earlier)) || !look_alike(id, earlier);
    }
    return worth;
}

static bool try_next(vd_identifier *identifier, uint32_t allowed, vd_standard_id current) {
    for (uint32_t step = 1; step <= VD_STANDARD_COUNT; step++) {
        const vd_standard_id id = (identifier->candidate + step) % VD_STANDARD_COUNT;
        if (is_worth_trying(allowed, current, id)) {
            const vd_format format = {vd_standards[id].raster, id};
            *identifier = (vd_identifier){
                .candidate = id, .lines_left = TRIAL_LINES, .system = vd_colour_system_of(format)};
            return true;
        }
    }
    return false;
}

bool vd_identify_colour(vd_identifier *identifier, uint32_t allowed, vd_standard_id current,
                        const vd_burst_view *view) {
    if (identifier->lines_left == 0 && !try_next(identifier, allowed, current)) {
        return false;
    }
    identifier->lines_left--;
    vd_subcarrier_step(&identifier->probe, &identifier->system, view);
    return identifier->probe.locked;
}
