#include "models/video/motion.h"

#include <stddef.h>
#include <string.h>

#include "models/core/fixed.h"
#include "models/dsp/bytes.h"

enum { MOST_LINES = 12 /* that are read of one sub-cell */ };

_Static_assert((int)VD_MAP_COLUMNS == (int)VD_LUMA_COLUMNS, "the kernel sums whole sub-cells");

void vd_luma_meter_add_line(vd_luma_meter *meter, const vd_dsp *dsp, const uint8_t *pixels,
                            int32_t width, int32_t row, int32_t rows) {
    const int32_t span = width / VD_MAP_COLUMNS;
    if (row < 0 || row >= rows || span <= 0 ||
        row % ((rows - 1) / (VD_MAP_ROWS * MOST_LINES) + 1) != 0) {
        return;
    }
    const int32_t map_row = row * VD_MAP_ROWS / rows;
    const int32_t stride = (span - 1) / VD_MAX_COLUMN_SAMPLES + 1;
    const vd_luma_columns columns = {(size_t)width, (size_t)stride, (size_t)(span / stride)};
    dsp->bytes->add_luma(meter->sums[map_row], pixels, &columns);
    meter->samples[map_row] += (uint32_t)columns.count;
}

bool vd_luma_meter_take(vd_luma_meter *meter, vd_luma_map *map) {
    bool whole = true;
    for (size_t row = 0; row < VD_MAP_ROWS; row++) {
        const uint32_t samples = meter->samples[row];
        whole &= samples > 0;
        for (size_t column = 0; column < VD_MAP_COLUMNS; column++) {
            map->luma[row][column] =
                (uint8_t)(samples > 0 ? (meter->sums[row][column] + samples / 2) / samples : 0);
        }
    }
    memset(meter, 0, sizeof *meter);
    return whole;
}

int32_t vd_luma_map_mean(const vd_luma_map *map) {
    int32_t sum = VD_MAP_SIZE / 2;
    for (size_t row = 0; row < VD_MAP_ROWS; row++) {
        for (size_t column = 0; column < VD_MAP_COLUMNS; column++) {
            sum += map->luma[row][column];
        }
    }
    return sum / VD_MAP_SIZE;
}

int32_t vd_luma_map_count(const vd_luma_map *map, int32_t low, int32_t high) {
    int32_t count = 0;
    for (size_t row = 0; row < VD_MAP_ROWS; row++) {
        for (size_t column = 0; column < VD_MAP_COLUMNS; column++) {
            count += map->luma[row][column] >= low && map->luma[row][column] <= high;
        }
    }
    return count;
}

static int32_t changed_sub_cells(const vd_luma_map *now, const vd_luma_map *before, size_t row,
                                 size_t column, int32_t level) {
    int32_t changed = 0;
    for (size_t y = 2 * row; y < 2 * row + 2; y++) {
        for (size_t x = 2 * column; x < 2 * column + 2; x++) {
            changed += vd_abs(now->luma[y][x] - before->luma[y][x]) > level;
        }
    }
    return changed;
}

static void compare(vd_motion *motion, const vd_motion_settings *settings, const vd_luma_map *now,
                    const vd_luma_map *before) {
    int32_t cells = 0;
    for (size_t row = 0; row < VD_MOTION_ROWS; row++) {
        uint32_t moving = 0;
        for (size_t column = 0; column < VD_MOTION_COLUMNS; column++) {
            const bool changed =
                (settings->mask.rows[row] >> column & 1) == 0 &&
                changed_sub_cells(now, before, row, column, settings->level) >= settings->sub_cells;
            uint8_t *run = &motion->runs[row][column];
            *run = (uint8_t)(changed ? vd_min(*run + 1, UINT8_MAX) : 0);
            if (changed && *run >= settings->pictures) {
                moving |= 1U << column;
                cells++;
            }
        }
        motion->moving.rows[row] = (uint16_t)moving;
    }
    motion->detected = cells > 0 && cells >= settings->cells;
}

void vd_motion_add_picture(vd_motion *motion, const vd_motion_settings *settings,
                           const vd_luma_map *map) {
    const int64_t interval = vd_clamp(settings->interval, 1, VD_MAX_MOTION_INTERVAL);
    const int64_t number = motion->count++;
    if (number > 0) {
        const vd_luma_map *sliding =
            &motion->history[vd_max(number - interval, 0) % VD_MAX_MOTION_INTERVAL];
        compare(motion, settings, map,
                settings->reference == VD_REFERENCE_SLIDING ? sliding : &motion->held);
    }
    motion->history[number % VD_MAX_MOTION_INTERVAL] = *map;
    if (number == 0 ||
        (settings->reference != VD_REFERENCE_HELD && number - motion->held_from >= interval)) {
        vd_motion_renew(motion);
    }
}

void vd_motion_renew(vd_motion *motion) {
    if (motion->count > 0) {
        motion->held_from = motion->count - 1;
        motion->held = motion->history[motion->held_from % VD_MAX_MOTION_INTERVAL];
    }
}

void vd_motion_reset(vd_motion *motion) {
    memset(motion, 0, offsetof(vd_motion, held));
}

void vd_steady_flag_step(vd_steady_flag *flag, bool cause, int32_t steps_needed) {
    flag->run = cause == flag->set ? 0 : flag->run + 1;
    if (flag->run >= steps_needed) {
        *flag = (vd_steady_flag){.set = cause};
    }
}
