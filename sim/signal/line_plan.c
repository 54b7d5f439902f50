#include "sim/signal/line_plan.h"

#include "models/core/fixed.h"

/* Where the two SD systems differ in what the raster table leaves out. */
typedef struct {
    int32_t picture_half_lines[2][2]; /* each field's first and last, from 0 */
    int32_t pal_burst_gap[2][2];      /* the first and last line that never have a PAL burst */
    int32_t protected_lines[2][2];    /* the first and last with false syncs; assumed */
    int32_t positive_parity;          /* of the count of PAL lines whose V is not inverted */
} sd_system;

/* Lines 21 to the middle of 263, and the middle of 283 to 525. BT.470 numbers PAL-M's lines from
 * the first broad pulse, three lower than here. */
static const sd_system system_525 = {
    {{40, 524}, {565, 1049}}, {{1, 10}, {263, 272}}, {{12, 19}, {275, 282}}, 1};

/* The middle of line 23 to 310, and 336 to the middle of 623. */
static const sd_system system_625 = {
    {{45, 619}, {670, 1244}}, {{623, 5}, {311, 318}}, {{9, 18}, {321, 330}}, 0};

/* For a value less than one period out of range. Every line needs ten, and division is slow. */
static int32_t wrap(int32_t value, int32_t period) {
    return value < 0 ? value + period : value >= period ? value - period : value;
}

static int32_t into_frame(const vd_framing *framing, int64_t count) {
    return wrap((int32_t)(count - vd_divide(count, framing->lines) * framing->lines),
                framing->lines);
}

vd_framing vd_framing_of(const vdsim_source *source) {
    const vd_standard *standard = &vd_standards[source->standard];
    const vd_raster *raster = &vd_rasters[standard->raster];
    const int32_t fields = source->interlace ? raster->fields : 1;
    return (vd_framing){.standard = standard,
                        .raster = raster,
                        .lines = raster->lines * fields / raster->fields,
                        .rows = raster->field_rows * fields,
                        .fields = fields,
                        .component = (vd_component)source->component,
                        .colour = source->colour,
                        .burst_ppm = source->colour ? (int32_t)source->burst_ppm : 0,
                        .copy_protection = source->copy_protection,
                        .colour_stripe_lines = (int32_t)source->colour_stripe_lines};
}

int64_t vd_framing_scale_hz(const vd_framing *framing, int64_t sd_hz) {
    return sd_hz * framing->raster->pixel_hz / VD_SD_PIXEL_HZ;
}

int32_t vd_framing_lines_since(const vd_framing *framing, int32_t lead, int64_t count) {
    int32_t least = framing->lines;
    for (int32_t field = 0; field < framing->fields; field++) {
        const int32_t since =
            into_frame(framing, count + lead - framing->raster->vsync_half_line[field] / 2);
        least = since < least ? since : least;
    }
    return least;
}

static vd_pulse sd_pulse(const vd_raster *raster, int32_t half_line) {
    const int32_t run = raster->vsync_half_lines;
    for (int32_t field = 0; field < 2; field++) {
        const int32_t into =
            wrap(half_line - raster->vsync_half_line[field] + run, 2 * raster->lines);
        if (into < 3 * run) {
            return into / run == 1 ? VD_PULSE_BROAD : VD_PULSE_EQUALISING;
        }
    }
    return half_line % 2 == 0 ? VD_PULSE_LINE : VD_PULSE_NONE;
}

static bool in_either(const int32_t spans[2][2], int32_t place) {
    return (place >= spans[0][0] && place <= spans[0][1]) ||
           (place >= spans[1][0] && place <= spans[1][1]);
}

/* Assumed: two lines in every 17, or four in every 21. */
static bool in_colour_stripe(const vd_framing *framing, int32_t row) {
    const int32_t spacing = framing->colour_stripe_lines == 2 ? 17 : 21;
    return row >= 0 && row / framing->fields % spacing < framing->colour_stripe_lines;
}

/* Bruch's sequence: the line on either side of the gap keeps its burst only if V is not inverted
 * there, so that every field's first and last bursts are at +135 degrees. */
static bool has_pal_burst(const sd_system *system, int32_t lines, int32_t line, int32_t v_sign) {
    const int32_t widening = v_sign < 0;
    for (size_t field = 0; field < 2; field++) {
        const int32_t first = system->pal_burst_gap[field][0] - widening;
        const int32_t last = system->pal_burst_gap[field][1] + widening;
        if (wrap(line - first, lines) <= wrap(last - first, lines)) {
            return false;
        }
    }
    return true;
}

static void plan_sd(const vd_framing *framing, int64_t count, int32_t line, vd_line_plan *plan) {
    const vd_raster *raster = framing->raster;
    const sd_system *system = raster->lines == 525 ? &system_525 : &system_625;
    vd_line_outline *outline = &plan->outline;
    for (int32_t half = 0; half < 2; half++) {
        outline->pulses[half] = (uint8_t)sd_pulse(raster, 2 * (line - 1) + half);
        outline->picture[half] = in_either(system->picture_half_lines, 2 * (line - 1) + half);
    }
    outline->burst = (int8_t)(outline->pulses[0] == VD_PULSE_LINE);
    if (framing->standard->alternates) {
        plan->v_sign = (count & 1) == system->positive_parity ? 1 : -1;
        outline->burst = (int8_t)has_pal_burst(system, raster->lines, line, plan->v_sign);
    }
    if (vd_framing_is_secam(framing)) {
        /* The carrier starts each line at 0, 0, 180 degrees, and the other way round in the next
         * field. */
        plan->v_sign = (count & 1) == 0 ? 1 : -1;
        plan->carrier_reversed =
            (wrap((int32_t)(count % 3), 3) == 2) != (vd_raster_field(raster, line) != 0);
        outline->burst = 0;
    }
    if (in_colour_stripe(framing, plan->row)) {
        outline->burst = (int8_t)-outline->burst;
    }
    outline->false_syncs = framing->copy_protection && in_either(system->protected_lines, line);
}

static void plan_ahd(const vd_raster *raster, int32_t line, vd_line_plan *plan) {
    const bool vertical_sync = 2 * line <= raster->vsync_half_lines;
    plan->outline = (vd_line_outline){.pulses = {vertical_sync ? VD_PULSE_BROAD : VD_PULSE_LINE},
                                      .picture = {plan->row >= 0, plan->row >= 0},
                                      .burst = (int8_t)!vertical_sync};
}

vd_line_plan vd_plan_line(const vd_framing *framing, int64_t count) {
    const int32_t line = into_frame(framing, count) + 1;
    const int32_t row = vd_raster_row(framing->raster, line);
    vd_line_plan plan = {.row = row < 0 ? row : row * framing->fields / framing->raster->fields,
                         .v_sign = 1};
    if (vd_framing_is_sd(framing)) {
        plan_sd(framing, count, line, &plan);
    } else {
        plan_ahd(framing->raster, line, &plan);
    }
    return plan;
}
