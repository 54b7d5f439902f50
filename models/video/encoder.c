#include "models/video/encoder.h"

#include <string.h>

#include "models/core/fixed.h"

enum {
    PICTURE_SAMPLES = 2 * VD_ENCODER_WIDTH,
    PAD = VD_BLOCK, /* of the rows below, on either side */
    CODE_SHIFT = 6,
    OPEN = 1 << 14,
};

/* From BT.470 and SMPTE 170M. Edges rise from 10 % to 90 %; other times are between their middles.
 */
typedef struct {
    int32_t equalising_ps;
    int32_t blanking_end_ps;
    int32_t sync_rise_ps;
    int32_t blanking_rise_ps;
    int32_t half_line; /* whose picture starts in its middle */
} analog_timing;

static const analog_timing timings[] = {[VD_RASTER_525] = {2300000, 9200000, 140000, 140000, 283},
                                        [VD_RASTER_625] = {2350000, 10500000, 200000, 300000, 23}};

enum { FRONT_PORCH_PS = 1500000, BURST_RISE_PS = 300000 };

typedef struct {
    int64_t start_ps; /* from the sync edge */
    int64_t end_ps;
    int64_t rise_ps;
} interval;

typedef struct {
    int16_t y[VD_ENCODER_SAMPLES];
    int16_t u[VD_ENCODER_SAMPLES];
    int16_t v[VD_ENCODER_SAMPLES];
} components;

int32_t vd_encoder_lead(vd_raster_id raster) {
    const vd_raster *standard = &vd_rasters[raster];
    return 2 * (standard->line_pixels - standard->width - standard->active_start);
}

bool vd_encoder_inverts_v(vd_raster_id raster, int64_t lines) {
    return (lines % 2 != 0) == (raster == VD_RASTER_625);
}

static const vd_standard *levels_of(const vd_encoding *how) {
    if (how->pedestal) {
        return &vd_standards[VD_NTSC];
    }
    return &vd_standards[how->raster == VD_RASTER_525 && !how->alternates ? VD_NTSC_J : VD_PAL];
}

static int32_t units_of(int64_t microvolts) {
    return (int32_t)vd_divide_rounded(microvolts * 32768, 1000000);
}

static int64_t samples_q8(int64_t time_ps) {
    return time_ps * 27 * 256 / VD_PS_PER_US;
}

/* Two raised-cosine edges, each 1.694 times as long as its rise, on the grid of samples. */
typedef struct {
    int64_t start_q8; /* the middles of the edges */
    int64_t end_q8;
    int64_t reach_q8;
    int64_t first; /* samples: it is above nothing from here, */
    int64_t top;   /* full from here, */
    int64_t fall;  /* falling from here, */
    int64_t end;   /* and over here */
} pulse;

static pulse pulse_of(vd_raster_id raster, interval when) {
    const int64_t reach_q8 = samples_q8(when.rise_ps * 847 / 1000);
    const int64_t start_q8 = samples_q8(when.start_ps) + INT64_C(256) * vd_encoder_lead(raster);
    const int64_t end_q8 = start_q8 + samples_q8(when.end_ps - when.start_ps);
    const int64_t first = (start_q8 - reach_q8) / 256 + 1;
    const int64_t end = vd_max((end_q8 + reach_q8 + 255) / 256, first);
    const int64_t top = vd_min((start_q8 + reach_q8 + 255) / 256, end);
    const int64_t fall = vd_max((end_q8 - reach_q8) / 256 + 1, top);
    return (pulse){start_q8, end_q8, reach_q8, first, top, fall, end};
}

static void add_edge(const pulse *shape, int64_t first, int64_t end, int32_t level, int16_t *out) {
    for (int64_t i = first; i < end; i++) {
        const int64_t inside_q8 = vd_min(256 * i - shape->start_q8, shape->end_q8 - 256 * i);
        const int64_t angle = vd_divide(inside_q8 * VD_QUARTER_TURN, shape->reach_q8);
        const int32_t share_q15 = OPEN + vd_sin_q14((uint32_t)angle);
        out[i] = (int16_t)(out[i] + ((level * share_q15 + OPEN) >> 15));
    }
}

static void add_level(const pulse *shape, int32_t level, int16_t *out) {
    add_edge(shape, shape->first, shape->top, level, out);
    for (int64_t i = shape->top; i < shape->fall; i++) {
        out[i] = (int16_t)(out[i] + level);
    }
    add_edge(shape, shape->fall, shape->end, level, out);
}

static bool is_broad(const vd_raster *raster, int32_t half_line) {
    const int32_t wrapped = (half_line + 2 * raster->lines) % (2 * raster->lines);
    return vd_raster_in_vsync(raster, 1 + wrapped / 2, wrapped % 2);
}

/* Whether a half line starts with a broad or an equalising pulse. */
static bool is_vertical(const vd_raster *raster, int32_t half_line) {
    const int32_t run = raster->vsync_half_lines;
    return is_broad(raster, half_line - run) || is_broad(raster, half_line) ||
           is_broad(raster, half_line + run);
}

static void add_sync(const vd_encoding *how, int32_t number, int16_t *y) {
    const vd_raster *raster = &vd_rasters[how->raster];
    const int64_t half_line_ps = vd_raster_line_ps(raster) / 2;
    for (int32_t half = 0; half < 2; half++) {
        const int32_t half_line = 2 * (number - 1) + half;
        int64_t width_ps = half == 0 ? raster->sync_ps : 0;
        if (is_vertical(raster, half_line)) {
            width_ps = is_broad(raster, half_line) ? half_line_ps - raster->sync_ps
                                                   : timings[how->raster].equalising_ps;
        }
        if (width_ps > 0) {
            const interval when = {half * half_line_ps, half * half_line_ps + width_ps,
                                   timings[how->raster].sync_rise_ps};
            const pulse sync = pulse_of(how->raster, when);
            add_level(&sync, -units_of(levels_of(how)->sync_uv), y);
        }
    }
}

/* PAL also drops the burst next to vertical sync where V is inverted, so that each field's first
 * and last bursts are at +135 degrees. */
static bool has_burst(const vd_encoding *how, const vd_encoder_line *line) {
    const vd_raster *raster = &vd_rasters[how->raster];
    const int32_t first = 2 * (line->number - 1);
    if (!how->alternates) {
        return !is_vertical(raster, first);
    }
    const int32_t reach = line->v_inverted ? 2 : 0;
    return !is_vertical(raster, first - reach) && !is_vertical(raster, first + 1 + reach);
}

static void add_burst(const vd_encoding *how, components *out) {
    enum { ROOT_HALF_Q16 = 46341 };
    const vd_raster *raster = &vd_rasters[how->raster];
    const pulse burst = pulse_of(
        how->raster, (interval){raster->burst_start_ps, raster->burst_end_ps, BURST_RISE_PS});
    const int32_t peak = units_of(levels_of(how)->burst_uv / 2);
    const int32_t part = how->alternates ? peak * ROOT_HALF_Q16 >> 16 : peak;
    add_level(&burst, -part, out->u);
    if (how->alternates) {
        add_level(&burst, part, out->v);
    }
}

static interval unblanked(const vd_encoding *how, const vd_encoder_line *line) {
    const vd_raster *raster = &vd_rasters[how->raster];
    const analog_timing *timing = &timings[how->raster];
    const int64_t line_ps = vd_raster_line_ps(raster);
    interval open = {timing->blanking_end_ps, line_ps - FRONT_PORCH_PS, timing->blanking_rise_ps};
    if (line->is_data) {
        const int64_t picture_ps = vd_clock_edge_ps(VD_ENCODER_CLOCK, PICTURE_SAMPLES);
        open = (interval){raster->active_start_ps + timing->sync_rise_ps,
                          raster->active_start_ps + picture_ps - timing->sync_rise_ps,
                          timing->sync_rise_ps};
    } else if (line->number == timing->half_line) {
        open.start_ps += line_ps / 2;
    }
    if (is_vertical(raster, 2 * line->number - 1)) {
        open.end_ps = line_ps / 2 - FRONT_PORCH_PS;
    }
    return open;
}

/* A row of samples, with room for a filter to run past its ends. */
typedef struct {
    int16_t samples[PAD + PICTURE_SAMPLES + 2 * PAD];
    size_t count;
} padded_row;

static int16_t *extended(padded_row *row) {
    int16_t *first = row->samples + PAD;
    for (size_t i = 0; i < PAD; i++) {
        row->samples[i] = first[0];
        first[row->count + i] = first[row->count + PAD + i] = first[row->count - 1];
    }
    return first;
}

static void double_rate(const vd_dsp *dsp, padded_row *in, padded_row *restrict out) {
    int16_t between[PICTURE_SAMPLES / 2 + VD_BLOCK];
    const int16_t *samples = extended(in);
    vd_interpolate_half(dsp, between, samples, vd_whole_blocks(in->count));
    for (size_t i = 0; i < in->count; i++) {
        out->samples[PAD + 2 * i] = samples[i];
        out->samples[PAD + 2 * i + 1] = between[i];
    }
    out->count = 2 * in->count;
}

typedef struct {
    const vd_filter *filter;
    int32_t units_per_code_q8;
    int32_t offset;
} plane;

/* What lets the picture through, from the picture's first sample. It is OPEN from `top` to `fall`.
 */
typedef struct {
    const int16_t *shares;
    size_t top;
    size_t fall;
} gate;

static void add_gated(const plane *in, const int16_t *samples, const int16_t *shares, size_t first,
                      size_t end, int16_t *out) {
    for (size_t i = first; i < end; i++) {
        const int32_t level = in->offset + (samples[i] * in->units_per_code_q8 >> (8 + CODE_SHIFT));
        out[i] = (int16_t)(out[i] + (level * shares[i] >> 14));
    }
}

/* The same where the gate is open, in the halves of a 16-bit product, which vectorise well. */
static void add_open(const plane *in, const int16_t *samples, size_t first, size_t end,
                     int16_t *restrict out) {
    const int16_t excess_q14 = (int16_t)(in->units_per_code_q8 - (1 << (8 + CODE_SHIFT)));
    const int16_t offset = (int16_t)in->offset;
    for (size_t i = first; i < end; i++) {
        const int16_t high = (int16_t)(samples[i] * excess_q14 >> 16);
        const uint16_t low = (uint16_t)(samples[i] * excess_q14);
        out[i] = (int16_t)(out[i] + offset + samples[i] + 4 * high + (low >> 14));
    }
}

/* Band-limits a plane at its own rate, brings it to 27 MHz, and adds what the gate lets through. */
static void add_plane(const vd_dsp *dsp, const plane *in, padded_row *codes, const gate *open,
                      int16_t *out) {
    padded_row spare;
    padded_row *const rows[2] = {&spare, codes};
    size_t latest = 0;
    spare.count = codes->count;
    vd_filter_line(dsp, in->filter, spare.samples + PAD, extended(codes),
                   vd_whole_blocks(codes->count));
    for (; rows[latest]->count < PICTURE_SAMPLES; latest ^= 1) {
        double_rate(dsp, rows[latest], rows[latest ^ 1]);
    }
    const int16_t *samples = rows[latest]->samples + PAD;
    add_gated(in, samples, open->shares, 0, open->top, out);
    add_open(in, samples, open->top, open->fall, out);
    add_gated(in, samples, open->shares, open->fall, PICTURE_SAMPLES, out);
}

static int16_t above(uint8_t code, int32_t zero) {
    return (int16_t)((code - zero) * (1 << CODE_SHIFT));
}

/* Into Y, Cb and Cr, from black and from no colour. */
static void split(const uint8_t *pixels, padded_row *restrict rows) {
    for (size_t i = 0; i < VD_ENCODER_WIDTH / 2; i++) {
        rows[1].samples[PAD + i] = above(pixels[4 * i], 128);
        rows[0].samples[PAD + 2 * i] = above(pixels[4 * i + 1], 16);
        rows[2].samples[PAD + i] = above(pixels[4 * i + 2], 128);
        rows[0].samples[PAD + 2 * i + 1] = above(pixels[4 * i + 3], 16);
    }
    rows[0].count = VD_ENCODER_WIDTH;
    rows[1].count = rows[2].count = VD_ENCODER_WIDTH / 2;
}

/* `chroma` is 0 or 1. */
static const vd_filter *filter_for(vd_encoder *encoder, size_t chroma, int32_t cutoff_khz) {
    if (encoder->cutoffs_khz[chroma] != cutoff_khz) {
        encoder->cutoffs_khz[chroma] = cutoff_khz;
        encoder->filters[chroma] =
            vd_design_low_pass(cutoff_khz * 65536 / (13500 >> chroma), VD_MAX_REACH, 1);
    }
    return &encoder->filters[chroma];
}

static void add_picture(vd_encoder *encoder, const vd_dsp *dsp, const vd_encoding *how,
                        const vd_encoder_line *line, components *out) {
    const vd_standard *levels = levels_of(how);
    const int32_t black = line->is_data ? 0 : units_of(levels->black_uv);
    const int64_t range = units_of(levels->white_uv) - black;
    const vd_filter *chroma_filter = filter_for(encoder, 1, how->chroma_khz);
    const plane planes[] = {
        {filter_for(encoder, 0, how->luma_khz), (int32_t)(range * 256 / 219), black},
        {chroma_filter, (int32_t)(range * VD_U_PER_CB_Q16 / 256 / 224), 0},
        {chroma_filter, (int32_t)(range * VD_V_PER_CR_Q16 / 256 / 224), 0}};

    const int64_t first = 2 * (int64_t)vd_rasters[how->raster].line_pixels - PICTURE_SAMPLES;
    const pulse shape = pulse_of(how->raster, unblanked(how, line));
    int16_t shares[VD_ENCODER_SAMPLES] = {0};
    add_level(&shape, OPEN, shares);
    const gate open = {shares + first, (size_t)vd_clamp(shape.top - first, 0, PICTURE_SAMPLES),
                       (size_t)vd_clamp(shape.fall - first, 0, PICTURE_SAMPLES)};

    padded_row codes[VD_COUNT_OF(planes)];
    split(line->pixels, codes);
    int16_t *const outputs[] = {out->y, out->u, out->v};
    for (size_t i = 0; i < (how->monochrome ? 1 : VD_COUNT_OF(planes)); i++) {
        add_plane(dsp, &planes[i], &codes[i], &open, outputs[i] + first);
    }
}

static uint32_t phase_after(vd_clock subcarrier, int64_t samples) {
    const vd_int128 turn = (vd_int128)subcarrier.seconds * VD_ENCODER_CLOCK.cycles;
    return (uint32_t)((vd_int128)samples * subcarrier.cycles % turn * (INT64_C(1) << 32) / turn);
}

/* U sin + V cos */
static void modulate(const vd_dsp *dsp, const vd_encoding *how, const vd_encoder_line *line,
                     const components *in, int16_t *chroma) {
    const uint32_t phase = phase_after(how->subcarrier, line->age_samples);
    const uint32_t step = phase_after(how->subcarrier, 1);
    const uint32_t v_switch = how->alternates && line->v_inverted ? VD_HALF_TURN : 0;
    int16_t carrier[VD_ENCODER_SAMPLES];
    int16_t v_part[VD_ENCODER_SAMPLES];
    dsp->demodulate(chroma, carrier, in->u, phase - VD_QUARTER_TURN, step, VD_ENCODER_SAMPLES);
    dsp->demodulate(v_part, carrier, in->v, phase + v_switch, step, VD_ENCODER_SAMPLES);
    for (size_t i = 0; i < VD_ENCODER_SAMPLES; i++) {
        chroma[i] = (int16_t)(chroma[i] + v_part[i]);
    }
}

void vd_encode_line(vd_encoder *encoder, const vd_dsp *dsp, const vd_encoding *how,
                    const vd_encoder_line *line, vd_encoded_line *out) {
    components signal = {.y = {0}};
    add_sync(how, line->number, signal.y);
    if (!how->monochrome && has_burst(how, line)) {
        add_burst(how, &signal);
    }
    if (line->pixels != NULL && !is_vertical(&vd_rasters[how->raster], 2 * (line->number - 1))) {
        add_picture(encoder, dsp, how, line, &signal);
    }
    memcpy(out->luma, signal.y, sizeof out->luma);
    modulate(dsp, how, line, &signal, out->chroma);
}
