#include "models/video/meter.h"

#include <string.h>

#include "models/core/fixed.h"

enum {
    CELLS_PER_S = 7142857, /* four of them span whole cycles of NTSC's subcarrier */
    WINDOW_CELLS = 512,    /* longer than any line */
    STEP_CELLS = 6,
    RUN_LINES = 32, /* more than any standard's half-line pulses */
    SHORTEST_LINE_Q8 = 70 * 256,
    SILENCE_Q8 = 60000 * 256,
    LEAST_MARGIN_UV = 18000,
    MOST_MARGIN_UV = 140000,
};

void vd_meter_start(vd_meter *meter, vd_clock rate, int32_t full_scale_uv) {
    const int64_t rate_hz = (int64_t)(rate.cycles / rate.seconds);
    const int64_t samples = vd_max(vd_divide_rounded(rate_hz, CELLS_PER_S), 1);
    const int64_t level_uv_q16 = vd_max(full_scale_uv / (2 * samples), 1);
    *meter = (vd_meter){
        .cell_samples = (int32_t)samples,
        .cell_ps = vd_clock_edge_ps(rate, samples),
        .level_uv_q16 = level_uv_q16,
        .margin_limits = {(int32_t)(LEAST_MARGIN_UV * INT64_C(65536) / level_uv_q16),
                          (int32_t)(MOST_MARGIN_UV * INT64_C(65536) / level_uv_q16)},
    };
}

void vd_meter_forget(vd_meter *meter) {
    meter->line_ps = meter->width_q8 = meter->steps[0] = meter->steps[1] = (vd_average){0};
    meter->field_half_lines = 0;
    meter->silent_q8 = 0;
}

static int64_t to_ps(const vd_meter *meter, int64_t cells_q8) {
    return cells_q8 * meter->cell_ps / 256;
}

static bool is_near(int64_t value, int64_t wanted, int64_t permille) {
    return vd_abs(value - wanted) * 1000 <= wanted * permille;
}

static void end_run(vd_meter *meter, int64_t time_q8) {
    const int64_t line_ps = to_ps(meter, time_q8 - meter->slicer.run_start_q8) / RUN_LINES;
    if (!is_near(line_ps, vd_average_value(&meter->line_ps), 5)) {
        vd_meter_forget(meter);
    }
    vd_average_add(&meter->line_ps, line_ps, 8);
    meter->silent_q8 = 0;
}

static void take_fall(vd_meter *meter, int64_t time_q8) {
    vd_slicer *slicer = &meter->slicer;
    const int64_t interval_q8 = time_q8 - slicer->fall_q8;
    const bool regular = interval_q8 >= SHORTEST_LINE_Q8 &&
                         interval_q8 <= WINDOW_CELLS * INT64_C(256) &&
                         is_near(interval_q8, slicer->interval_q8, 40);
    if (regular && ++slicer->run == RUN_LINES) {
        end_run(meter, time_q8);
    }
    if (!regular || slicer->run == RUN_LINES) {
        slicer->run = 0;
        slicer->run_start_q8 = time_q8;
    }
    slicer->interval_q8 = interval_q8;
    slicer->fall_q8 = time_q8;
}

static void take_broad_pulse(vd_meter *meter, int64_t line_ps) {
    vd_slicer *slicer = &meter->slicer;
    if (slicer->broad_q8 == 0 || to_ps(meter, slicer->fall_q8 - slicer->broad_q8) > 100 * line_ps) {
        const int64_t field_ps = to_ps(meter, slicer->fall_q8 - slicer->field_start_q8);
        if (slicer->field_start_q8 != 0) {
            meter->field_half_lines =
                (int32_t)vd_min(vd_divide_rounded(2 * field_ps, line_ps), INT16_MAX);
        }
        slicer->field_start_q8 = slicer->fall_q8;
    }
    slicer->broad_q8 = slicer->fall_q8;
}

/* A pulse is judged once its rising edge is over. */
static void take_pulse(vd_meter *meter, int64_t width_q8) {
    const vd_slicer *slicer = &meter->slicer;
    const int64_t line_ps = vd_average_value(&meter->line_ps);
    if (line_ps != 0 && to_ps(meter, width_q8) > line_ps / 4) {
        take_broad_pulse(meter, line_ps);
    } else if (line_ps != 0 && is_near(to_ps(meter, slicer->interval_q8), line_ps, 40)) {
        vd_average_add(&meter->width_q8, width_q8, 64);
        for (size_t edge = 0; edge < 2; edge++) {
            vd_average_add(&meter->steps[edge], slicer->steps[edge], 64);
        }
    }
}

static void end_window(vd_meter *meter) {
    vd_slicer *slicer = &meter->slicer;
    vd_average_add(&meter->headroom, slicer->window_sum / WINDOW_CELLS - slicer->window_low, 16);
    slicer->margin = (int32_t)vd_clamp(vd_average_value(&meter->headroom) / 4,
                                       meter->margin_limits[0], meter->margin_limits[1]);
    slicer->slice = slicer->window_low + slicer->margin;
    slicer->window_sum = 0;
    meter->silent_q8 += WINDOW_CELLS * INT64_C(256);
    if (meter->silent_q8 > SILENCE_Q8) {
        vd_meter_forget(meter);
        slicer->field_start_q8 = slicer->broad_q8 = 0;
    }
}

/* The largest step within a few cells of the crossing is the one that holds the whole edge. */
static void follow_steps(vd_meter *meter, int32_t rise) {
    vd_slicer *slicer = &meter->slicer;
    for (size_t edge = 0; edge < 2; edge++) {
        if (slicer->step_cells[edge] > 0) {
            slicer->steps[edge] = (int32_t)vd_max(slicer->steps[edge], edge == 0 ? -rise : rise);
            if (--slicer->step_cells[edge] == 0 && edge == 1) {
                take_pulse(meter, slicer->width_q8);
            }
        }
    }
}

static int32_t threshold_of(const vd_slicer *slicer) {
    return slicer->slice + (slicer->low ? slicer->margin / 2 : 0);
}

/* `level` lies among those before it. */
static void take_level(vd_meter *meter, const int32_t *level, int64_t now_q8) {
    vd_slicer *slicer = &meter->slicer;
    const int32_t threshold = threshold_of(slicer);
    if ((*level < threshold) != slicer->low) {
        const int32_t rise = *level - level[-1];
        const int64_t late_q8 = (*level - threshold) * INT64_C(256) / (rise != 0 ? rise : 1);
        const int64_t time_q8 = now_q8 - vd_clamp(late_q8, 0, 256);
        slicer->steps[slicer->low] = 0;
        slicer->step_cells[slicer->low] = STEP_CELLS - 1;
        slicer->low = !slicer->low;
        if (slicer->low) {
            take_fall(meter, time_q8);
        } else {
            slicer->width_q8 = time_q8 - slicer->fall_q8;
        }
    }
    follow_steps(meter, *level - level[-STEP_CELLS]);
}

/* Away from the edges there is nothing to do. */
static size_t next_of_note(const vd_slicer *slicer, const int32_t *levels, size_t i, size_t count) {
    if (slicer->step_cells[0] == 0 && slicer->step_cells[1] == 0) {
        const int32_t threshold = threshold_of(slicer);
        while (i < count && (levels[i] < threshold) == slicer->low) {
            i++;
        }
    }
    return i;
}

static size_t cells_left_in_window(const vd_slicer *slicer) {
    return WINDOW_CELLS - (size_t)(slicer->now_q8 / 256) % WINDOW_CELLS;
}

/* The cells lie within one window, and follow room for their history. */
static void take_cells(vd_meter *meter, int32_t *cells, size_t count) {
    vd_slicer *slicer = &meter->slicer;
    int32_t room[VD_METER_HISTORY + WINDOW_CELLS];
    int32_t *levels = room + VD_METER_HISTORY;
    memcpy(cells - VD_METER_HISTORY, slicer->cells, sizeof slicer->cells);
    memcpy(room, slicer->levels, sizeof slicer->levels);
    int64_t sum = 0;
    for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++) {
        levels[i] = cells[i] + cells[i - 1] + cells[i - 2] + cells[i - 3];
        sum += levels[i];
    }
    slicer->window_sum += sum;
    /* The very first three levels hold less than four cells, and do not count. */
    const int64_t unsettled = vd_clamp(3 - slicer->now_q8 / 256, 0, (int64_t)count);
    const size_t left = cells_left_in_window(slicer);
    int32_t low = left == WINDOW_CELLS ? INT32_MAX : slicer->window_low;
    for (size_t i = (size_t)unsettled; i < count; i++) {
        low = levels[i] < low ? levels[i] : low;
    }
    slicer->window_low = low;
    if (slicer->margin != 0) {
        for (size_t i = next_of_note(slicer, levels, 0, count); i < count;
             i = next_of_note(slicer, levels, i + 1, count)) {
            take_level(meter, levels + i, slicer->now_q8 + (int64_t)(i + 1) * 256);
        }
    }
    slicer->now_q8 += (int64_t)count * 256;
    memcpy(slicer->cells, cells + count - VD_METER_HISTORY, sizeof slicer->cells);
    memcpy(slicer->levels, room + count, sizeof slicer->levels);
    if (count == left) {
        end_window(meter);
    }
}

void vd_meter_add(vd_meter *meter, const vd_dsp *dsp, const int16_t *samples, size_t count) {
    vd_slicer *slicer = &meter->slicer;
    const size_t length = (size_t)meter->cell_samples;
    for (size_t head = length - (size_t)slicer->cell_fill; head <= count; head = length) {
        int32_t room[VD_METER_HISTORY + WINDOW_CELLS];
        int32_t *cells = room + VD_METER_HISTORY;
        const size_t whole = (size_t)vd_min((int64_t)((count - head) / length),
                                            (int64_t)cells_left_in_window(slicer) - 1);
        cells[0] = slicer->cell_sum + dsp->sum(samples, head);
        dsp->sum_runs(cells + 1, samples + head, length, whole);
        slicer->cell_sum = slicer->cell_fill = 0;
        take_cells(meter, cells, whole + 1);
        samples += head + whole * length;
        count -= head + whole * length;
    }
    slicer->cell_sum += dsp->sum(samples, count);
    slicer->cell_fill += (int32_t)count;
}

void vd_meter_skip(vd_meter *meter, int64_t line_ps, int32_t field_half_lines) {
    if (meter->slicer.now_q8 != 0) {
        meter->slicer = (vd_slicer){0};
    }
    meter->line_ps = (vd_average){line_ps * 256, 1};
    meter->field_half_lines = field_half_lines;
    meter->silent_q8 = 0;
}

vd_meter_reading vd_meter_read(const vd_meter *meter) {
    return (vd_meter_reading){
        .line_ps = (int32_t)vd_average_value(&meter->line_ps),
        .field_half_lines = meter->field_half_lines,
        .sync_width_ps = (int32_t)to_ps(meter, vd_average_value(&meter->width_q8)),
        .falling_step_uv =
            (int32_t)(vd_average_value(&meter->steps[0]) * meter->level_uv_q16 >> 16),
        .rising_step_uv = (int32_t)(vd_average_value(&meter->steps[1]) * meter->level_uv_q16 >> 16),
    };
}

vd_raster_id vd_meter_raster(const vd_meter_reading *reading) {
    for (vd_raster_id id = 0; id < VD_RASTER_COUNT; id++) {
        const vd_raster *raster = &vd_rasters[id];
        if (is_near(reading->line_ps, vd_raster_line_ps(raster), 25) &&
            is_near(reading->field_half_lines, 2 * raster->lines / raster->fields, 40)) {
            return id;
        }
    }
    return VD_RASTER_COUNT;
}
