#include "models/chips/dm5900/formatter.h"

#include <string.h>

#include "models/chips/dm5900/channel.h"
#include "models/chips/dm5900/power.h"
#include "models/core/fixed.h"

enum {
    ROW_BYTES = 2 * DM_WIDTH,
    NO_COLOUR = 128,
    SHORT_BLANKING_LINES = 3,
    ROTATING = 7,
    ROTATION_FRAMES = 16,
    DELAY_STEP_PS = 1000,
};

static const vd_colour black = {16, NO_COLOUR, NO_COLOUR};

static vd_colour panel_colour(const dm_state *chip) {
    /* Blue, red, white, green and magenta, in BT.601 at full saturation. */
    static const vd_colour colours[] = {
        {41, 240, 110}, {81, 90, 240}, {235, 128, 128}, {145, 54, 34}, {106, 202, 222}};
    size_t choice = dm_get(&chip->regs, DM_COLOROUT);
    if (choice == ROTATING) {
        choice = (size_t)(chip->output.frames / ROTATION_FRAMES) % (VD_COUNT_OF(colours) + 1);
    }
    return dm_get(&chip->regs, DM_COLORPOUT) && choice < VD_COUNT_OF(colours) ? colours[choice]
                                                                              : black;
}

static bool is_masked(const vd_regs *regs, const vd_decoded_line *decoded) {
    const vd_raster_id id = decoded->note->status.format.raster;
    const size_t field = decoded->line->flags.field;
    const int32_t end = vd_rasters[id].first_active_line[field] + vd_rasters[id].field_rows +
                        dm_window(regs, id).rows_after[field];
    const int32_t rows = dm_get(regs, DM_PAL_MSK3) ? dm_get(regs, DM_MSK_LINE_F0 + field) : 0;
    return dm_get(regs, DM_MASKALL) || (rows > 0 && decoded->line->number >= end - rows);
}

static bool is_skipped(const vd_regs *regs, const dm_tracking *tracking) {
    return tracking->present && !dm_get(regs, DM_LTRACKOPT) &&
           (tracking->missed_syncs >> VD_COMB_DELAY & 1);
}

static void mirror(uint8_t *restrict out, const uint8_t *restrict in) {
    for (size_t i = 0; i < ROW_BYTES; i += 4) {
        const uint8_t *pair = in + ROW_BYTES - 4 - i;
        memcpy(out + i, (uint8_t[]){pair[0], pair[3], pair[2], pair[1]}, 4);
    }
}

/* A copy in which chroma nearer to none than `range` becomes none. It goes over every byte, in runs
 * of a fixed length, so that compilers vectorise it. */
static void slice_chroma(uint8_t *restrict out, const uint8_t *restrict in, uint8_t range) {
    enum { RUN = 16 };
    const uint8_t lowest = (uint8_t)(NO_COLOUR + 1 - range);
    uint8_t spans[RUN] = {0};
    for (size_t i = 0; i < RUN && range != 0; i += 2) {
        spans[i] = (uint8_t)(2 * range - 1);
    }
    for (size_t done = 0; done < ROW_BYTES; done += RUN, in += RUN, out += RUN) {
#pragma GCC unroll 1
        for (size_t i = 0; i < RUN; i++) {
            out[i] = (uint8_t)(in[i] - lowest) < spans[i] ? NO_COLOUR : in[i];
        }
    }
}

static void draw_row(const dm_state *chip, const vd_decoded_line *decoded, uint8_t *row) {
    const vd_regs *regs = &chip->regs;
    const dm_tracking *tracking = &chip->tracking[decoded->channel];
    if (is_masked(regs, decoded) || is_skipped(regs, tracking)) {
        vd_picture_fill(row, DM_WIDTH, black);
    } else if (!tracking->present) {
        vd_picture_fill(row, DM_WIDTH, panel_colour(chip));
    } else {
        uint8_t mirrored[ROW_BYTES];
        const bool mirrors = dm_get(regs, DM_INVEN);
        if (mirrors) {
            mirror(mirrored, decoded->line->pixels);
        }
        slice_chroma(row, mirrors ? mirrored : decoded->line->pixels,
                     dm_get(regs, DM_SLICER_EN) ? dm_get(regs, DM_SLICER_RANGE) : 0);
    }
}

static bool is_subsampled(const vd_regs *regs) {
    return dm_get(regs, DM_PIX420EN) || dm_get(regs, DM_PIX411EN);
}

typedef struct {
    int32_t first;
    int32_t count;
} pixel_span;

/* Whole groups of pixels that share chroma, and at least one. */
static pixel_span crop_of(const vd_regs *regs) {
    if (!dm_get(regs, DM_CROPEN)) {
        return (pixel_span){0, DM_WIDTH};
    }
    const int32_t group = is_subsampled(regs) ? 4 : 2;
    const int64_t first = vd_min(dm_get_wide(regs, DM_H_STR_MSB, DM_H_STR) & ~1, DM_WIDTH - group);
    const int64_t count =
        vd_clamp(dm_get_wide(regs, DM_H_ACT_MSB, DM_H_ACT), group, DM_WIDTH - first);
    return (pixel_span){(int32_t)first, (int32_t)count / group * group};
}

/* Four pixels become six bytes. */
static void subsample(const dm_state *chip, uint8_t *out, const uint8_t *in, int32_t pixels) {
    static const uint8_t orders_420[2][6] = {{0, 1, 3, 4, 5, 7}, {1, 2, 3, 5, 6, 7}};
    const uint8_t *order = orders_420[chip->output.row % 2];
    const bool is_420 = dm_get(&chip->regs, DM_PIX420EN);
    for (int32_t done = 0; done < pixels; done += 4, in += 8, out += 6) {
        if (is_420) {
            for (size_t i = 0; i < 6; i++) {
                out[i] = in[order[i]];
            }
        } else {
            const uint8_t cb = (uint8_t)((in[0] + in[4] + 1) / 2);
            const uint8_t cr = (uint8_t)((in[2] + in[6] + 1) / 2);
            memcpy(out, (uint8_t[]){cb, in[1], cr, in[3], in[5], in[7]}, 6);
        }
    }
}

static void fill_line(const dm_state *chip, const vd_decoded_line *decoded, pixel_span crop,
                      vd_line *line) {
    uint8_t row[ROW_BYTES];
    const bool in_place = crop.first == 0 && !is_subsampled(&chip->regs);
    draw_row(chip, decoded, in_place ? line->pixels : row);
    const uint8_t *kept = row + 2 * (size_t)crop.first;
    if (is_subsampled(&chip->regs)) {
        subsample(chip, line->pixels, kept, crop.count);
    } else if (!in_place) {
        memcpy(line->pixels, kept, 2 * (size_t)crop.count);
    }
    if (dm_get(&chip->regs, DM_FASTSWEN) && dm_get(&chip->regs, DM_SWCHIDEN)) {
        const uint8_t id = line->flags.id;
        vd_picture_fill(line->pixels, 2, (vd_colour){black.y | id, black.cb | id, black.cr | id});
    }
}

static void begin_field(dm_state *chip, bool second, bool f_bit) {
    const vd_regs *regs = &chip->regs;
    dm_formatter *output = &chip->output;
    output->frames += !second;
    const int64_t period = dm_get(regs, DM_FRDROPEN) ? dm_get(regs, DM_FRDROP) : 0;
    output->field_dropped =
        (period != 0 && output->frames % period == 0) || (dm_get(regs, DM_FIELD_ONLY) && f_bit);
}

static vd_line_flags flags_after(dm_state *chip, const vd_decoded_line *decoded) {
    const vd_regs *regs = &chip->regs;
    const vd_line *line = decoded->line;
    const bool second = line->next_flags.field;
    const bool marks_camera = dm_switches_by_field(regs) && dm_get(regs, DM_FLDCHIDEN);
    vd_line_flags flags = line->next_flags;
    flags.id = (uint8_t)decoded->channel;
    flags.field =
        (marks_camera ? decoded->channel == DM_CAMERA_B : second) != dm_get(regs, DM_FIELD_INV);
    if (dm_field_follows(line)) {
        begin_field(chip, second, flags.field);
    }
    const vd_raster_id raster = decoded->note->status.format.raster;
    const int32_t picture =
        vd_rasters[raster].first_active_line[second] - dm_window(regs, raster).rows_before[second];
    const int32_t lines_to_picture = picture - (line->number + 1) % vd_rasters[raster].lines;
    if (!dm_get(regs, DM_CCIRBLANKOPT) && flags.blanking &&
        lines_to_picture > SHORT_BLANKING_LINES) {
        flags.field = chip->output.next_flags.field;
    }
    flags.blanking |= chip->output.field_dropped;
    return flags;
}

void dm_format_line(dm_state *chip, const vd_decoded_line *decoded, dm_line_fate fate) {
    if (fate == DM_LINE_UNSEEN) {
        return;
    }
    dm_formatter *output = &chip->output;
    const vd_line_flags flags = output->next_flags;
    const bool present = chip->tracking[decoded->channel].present;
    output->next_flags =
        fate == DM_LINE_SHOWN
            ? flags_after(chip, decoded)
            : (vd_line_flags){.field = flags.field, .blanking = true, .id = flags.id};
    if (!present && !dm_get(&chip->regs, DM_BLACKOUT)) {
        return;
    }
    const pixel_span crop = crop_of(&chip->regs);
    vd_line *line = &output->queue.lines[output->queue.count++ % VD_QUEUE_LINES];
    line->start_ps = decoded->line->start_ps;
    /* A lane counts in pairs of bytes, which are pixels only in 4:2:2. */
    line->width = is_subsampled(&chip->regs) ? crop.count * 3 / 4 : crop.count;
    line->flags = flags;
    line->next_flags = output->next_flags;
    line->spared = line->start_ps < chip->bank.decoders[decoded->channel].demand.all_from_ps;
    if (!flags.blanking && !line->spared) {
        fill_line(chip, decoded, crop, line);
    }
    output->row = flags.blanking ? 0 : (output->row + 1) % 2;
}

vd_port dm_port(const dm_state *chip) {
    const vd_regs *regs = &chip->regs;
    const vd_clock clock = dm_port_clock(chip);
    const bool framed = dm_get(regs, DM_OCCIREN) && dm_why_stopped(chip) == NULL;
    return (vd_port){
        .strobe = clock,
        .lane_count = 1,
        .lanes = {{.lines = framed ? &chip->output.queue : NULL,
                   .id_from_lines = true,
                   .id_in_codes = dm_get(regs, DM_FASTSWEN) && dm_get(regs, DM_EAVCHIDEN)}},
        .phase = {.delay_ps = DELAY_STEP_PS * dm_get(regs, DM_DLYMUX_PCLK),
                  .inverted = dm_get(regs, DM_OPCLK_INV)},
        .clock_on = clock.cycles != 0 && !dm_get(regs, DM_IODIS),
        .data_on = true,
    };
}
