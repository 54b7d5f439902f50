#include "models/video/levels.h"

#include "models/core/fixed.h"

enum {
    CLAMP_MEMORY = 12, /* lines; short enough to follow 20 % of 60 Hz hum to about one code */
    AGC_MEMORY = 64,
    LONGEST_ODD_RUN = 16,
    LEAST_DEPTH_Q8 = 24 * 256, /* the highest gain brings this to the standard depth */
};

void vd_levels_start(vd_levels *levels, int64_t depth_q8) {
    *levels = (vd_levels){.depth = {.value_q8 = depth_q8 * 256}};
}

bool vd_levels_update(vd_levels *levels, int64_t porch_q8, int64_t tip_q8) {
    const int64_t depth_q8 = porch_q8 - tip_q8;
    const int64_t usual_q8 = vd_levels_depth_q8(levels);
    const bool odd =
        levels->depth.count >= AGC_MEMORY &&
        vd_abs(depth_q8 - usual_q8) > usual_q8 / 3 + 4 * vd_average_value(&levels->noise);
    levels->odd_run = odd ? levels->odd_run + 1 : 0;
    if (odd && levels->odd_run <= LONGEST_ODD_RUN) {
        return false;
    }
    if (levels->depth.count > 0) {
        vd_average_add(&levels->noise, vd_abs(depth_q8 - levels->last_depth_q8), AGC_MEMORY);
        vd_average_add(&levels->clamp_error, vd_abs(porch_q8 - levels->blank.value), 16);
    }
    levels->last_depth_q8 = depth_q8;
    vd_average_add(&levels->depth, depth_q8, AGC_MEMORY);
    vd_tracker_correct(&levels->blank, porch_q8,
                       levels->clamp_lines > 1 ? levels->clamp_lines : CLAMP_MEMORY);
    return true;
}

int64_t vd_levels_share_q16(const vd_levels *levels, int64_t level_q8) {
    return level_q8 * (UINT32_MAX / (uint32_t)(vd_levels_depth_q8(levels) >> 8)) >> 24;
}

int64_t vd_levels_noise_q16(const vd_levels *levels) {
    return vd_levels_share_q16(levels, vd_average_value(&levels->noise));
}

int64_t vd_levels_depth_q8(const vd_levels *levels) {
    return vd_max(vd_average_value(&levels->depth), 256);
}

int32_t vd_levels_gain_q12(const vd_levels *levels, const vd_standard *standard) {
    const int64_t sync_units_q20 = ((int64_t)VD_WHITE_UNITS << 20) * standard->sync_uv;
    const int64_t depth_q8 = vd_levels_depth_q8(levels);
    const int64_t rounded_q20 = sync_units_q20 + depth_q8 * standard->white_uv / 2;
    return (int32_t)vd_min(vd_divide(vd_divide(rounded_q20, standard->white_uv), depth_q8),
                           VD_MAX_GAIN_Q12);
}

bool vd_levels_clamp_settled(const vd_levels *levels) {
    return vd_average_value(&levels->clamp_error) < vd_levels_depth_q8(levels) / 4;
}

bool vd_levels_gain_settled(const vd_levels *levels) {
    return levels->depth.count >= AGC_MEMORY && vd_levels_depth_q8(levels) > LEAST_DEPTH_Q8;
}
