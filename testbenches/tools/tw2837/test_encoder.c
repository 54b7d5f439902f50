/* The analog outputs, measured on their samples and decoded by another chip. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/tools/tw2837/bench.h"

#define assert_near(value, wanted, margin) ck_assert_double_eq_tol(value, wanted, margin)

static const double per_us = 27;

typedef struct {
    double *mv; /* from blanking */
    int count;
} wave;

static wave read_wave(const char *path, double blanking_mv) {
    size_t size = 0;
    uint8_t *bytes = read_file(path, &size);
    size_t start = 12;
    while (start + 8 < size && memcmp(bytes + start, "data", 4) != 0) {
        start += 8 + (size_t)bytes[start + 4];
    }
    const uint8_t *data = bytes + start + 8;
    ck_assert_uint_lt(start + 8, size);
    const wave result = {calloc(size / 2, sizeof(double)), (int)((size - start - 8) / 2)};
    ck_assert_ptr_nonnull(result.mv);
    for (size_t i = 0; i < (size_t)result.count; i++) {
        result.mv[i] = (int16_t)(data[2 * i + 1] << 8 | data[2 * i]) / 32.768 - blanking_mv;
    }
    free(bytes);
    return result;
}

/* The next place, in samples, at which the wave passes a level in that direction; or its end. */
static double crossing(const wave *signal, double from, double level, int direction) {
    for (int i = (int)from + 1; i + 1 < signal->count; i++) {
        const double *at = signal->mv + i;
        if ((at[0] - level) * direction < 0 && (at[1] - level) * direction >= 0) {
            return i + (level - at[0]) / (at[1] - at[0]);
        }
    }
    return signal->count;
}

typedef struct {
    double mean;
    double amplitude;
    double degrees; /* against a sine that starts with the capture */
} tone;

static tone measure(const wave *signal, double edge, double from_us, double us, double hz) {
    const int first = (int)(edge + from_us * per_us);
    const int count = (int)(us * per_us);
    double sums[4] = {0};
    for (int i = 0; i < count; i++) {
        const double weight = pow(sin(M_PI * (i + 0.5) / count), 2);
        const double angle = 2 * M_PI * hz * (first + i) / 27e6;
        const double value = weight * signal->mv[first + i];
        sums[0] += weight;
        sums[1] += value;
        sums[2] += value * sin(angle);
        sums[3] += value * cos(angle);
    }
    return (tone){sums[1] / sums[0], 2 * hypot(sums[2], sums[3]) / sums[0],
                  atan2(sums[3], sums[2]) * 180 / M_PI};
}

static double turn(double from_degrees, double to_degrees) {
    return remainder(to_degrees - from_degrees, 360);
}

/* Table 7. */
static const struct {
    double hz;
    int lines;
    int code; /* 1:A9 */
    bool in_ire;
} standards[] = {{315e6 / 88, 525, 0x09, true},   {315e6 / 88, 525, 0x08, true},
                 {4433618.75, 525, 0x49, true},   {315e6 / 88, 625, 0x08, false},
                 {4433618.75, 625, 0x4C, false},  {4433618.75, 625, 0x4D, true},
                 {3575611.888, 525, 0x8C, false}, {3582056.25, 625, 0xCC, false},
                 {4433618.75, 525, 0x4C, false}};

/* Checks a frame's pulses, and returns the sync edge of a line well inside the picture. */
static double assert_sync(const wave *signal, int lines, double depth) {
    const double line = lines == 525 ? 1716 : 1728;
    const double widths_us[3] = {4.7, lines == 525 ? 2.3 : 2.35, line / 2 / per_us - 4.7};
    const double first = crossing(signal, 0, -0.8 * depth, -1);
    int counts[3] = {0};
    double inside = 0;
    for (double at = first; at < first + lines * line - 1;) {
        const double edge = crossing(signal, at - 8, -depth / 2, -1);
        const double end = crossing(signal, edge, -depth / 2, 1);
        const double us = (end - edge) / per_us;
        /* Deep blue dips below half of sync too, for a fraction of a cycle. */
        if (us > 1) {
            const int kind = us > 10 ? 2 : us < 3;
            assert_near(us, widths_us[kind], 0.02);
            assert_near(remainder(edge - first, line / 2), 0, 3);
            counts[kind]++;
            inside = kind == 2 && inside == 0 ? edge + 100 * line : inside;
        }
        at = crossing(signal, end, -0.8 * depth, -1);
    }
    ck_assert_int_eq(counts[2], lines == 525 ? 12 : 10);
    ck_assert_int_eq(counts[1], lines == 525 ? 24 : 20);
    ck_assert_int_eq(counts[0], lines == 525 ? 507 : 610);
    return inside;
}

START_TEST(levels_and_timing_meet_each_standard) {
    /* BT.470's luma, chroma amplitude and phase of full bars, with black to white as 1. */
    static const double bars[8][3] = {{1, 0, 0},
                                      {0.886, 0.448, 167.1},
                                      {0.701, 0.632, 283.5},
                                      {0.587, 0.590, 240.7},
                                      {0.413, 0.590, 60.7},
                                      {0.299, 0.632, 103.5},
                                      {0.114, 0.448, 347.1},
                                      {0, 0, 0}};
    const double hz = standards[_i].hz;
    const int lines = standards[_i].lines;
    const bool pal = (standards[_i].code & 4) != 0;
    tw_bench_run("",
                 "- set: {SYS_5060: %d, MEM_INIT: 1, ENC_MODE: 1, ENC_BAR_X: 1}\n"
                 "- set: {VOGAINYX: 3, VOGAINCX: 3}\n"
                 "- write: [1, 0xA9, %d]\n- write: [1, 0xA1, 0x12]\n- run: 17ms\n"
                 "- capture: {VAOYX: cvbs.wav, VAOCX: luma.wav, for: 41ms}\n",
                 lines == 625, standards[_i].code);
    const wave signal = read_wave("cvbs.wav", -125);
    const wave luma = read_wave("luma.wav", -125);
    ck_assert_int_eq(signal.count, 41L * 27000);
    const double depth = standards[_i].in_ire ? 285.7 : 300;
    const double white = 1000 - depth;
    const double black = standards[_i].code & 1 ? 0.075 * white : 0;
    const double line = lines == 525 ? 1716 : 1728;
    const double edge = crossing(&luma, assert_sync(&luma, lines, depth) - 8, -depth / 2, -1);
    assert_near(measure(&signal, edge, 1, 2.7, hz).mean, -depth, 2);
    assert_near(measure(&signal, edge, -1.1, 0.8, hz).mean, 0, 2);
    const tone burst = measure(&signal, edge, 5.9, 1.6, hz);
    assert_near(2 * burst.amplitude, depth, 4);
    ck_assert_double_lt(measure(&luma, edge, 5.9, 1.6, hz).amplitude, 1);
    /* Within a degree after 100 lines is within 0.5 Hz. */
    assert_near(turn(burst.degrees, measure(&signal, edge + 100 * line, 5.9, 1.6, hz).degrees), 0,
                1);
    const double swing = turn(burst.degrees, measure(&signal, edge + line, 5.9, 1.6, hz).degrees);
    assert_near(fabs(swing), pal ? 90 : 0, 1);
    const double u_axis = burst.degrees + swing / 2 - 180;
    for (int bar = 0; bar < 8; bar++) {
        const double start_us = ((lines == 525 ? 122 : 132) + 90 * bar + 25) / 13.5;
        const tone found = measure(&signal, edge, start_us, 3, hz);
        assert_near(found.mean, black + (white - black) * bars[bar][0], 4);
        assert_near(found.amplitude, (white - black) * bars[bar][1], 4);
        if (bars[bar][1] > 0) {
            assert_near(turn(u_axis + (swing < -45 ? -1 : 1) * bars[bar][2], found.degrees), 0, 1);
        }
    }
    free(signal.mv);
    free(luma.mv);
}
END_TEST

START_TEST(gain_scales_and_power_down_silences) {
    tw_bench_run("", "- set: {MEM_INIT: 1, ENC_MODE: 1, ENC_BAR_X: 1, VOGAINCX: 0}\n"
                     "- write: [1, 0xA1, 0x11, 0x10]\n- set: {DAC_PD_YY: 1}\n- run: 20ms\n"
                     "- capture: {VAOYX: high.wav, VAOCX: low.wav, VAOYY: off.wav, for: 1ms}\n");
    const wave waves[3] = {read_wave("high.wav", -125), read_wave("low.wav", -125),
                           read_wave("off.wav", 0)};
    double lowest = 0;
    double worst = 0;
    for (int i = 0; i < waves[0].count; i++) {
        lowest = fmin(lowest, waves[0].mv[i]);
        worst = fmax(worst, fabs(waves[0].mv[i] / 1.125 - waves[1].mv[i] / 0.90625));
        worst = fmax(worst, 100 * fabs(waves[2].mv[i]));
    }
    assert_near(lowest, -285.7 * 1.125, 2);
    ck_assert_double_lt(worst, 2);
    for (int i = 0; i < 3; i++) {
        free(waves[i].mv);
    }
}
END_TEST

static void assert_bars(const char *path) {
    lane stream = read_lane(path, 1, 0);
    const bar_errors errors = field_bar_errors(&stream, true);
    ck_assert_msg(errors.mean <= 2 && errors.peak <= 4, "%s: mean %.2f, peak %d", path, errors.mean,
                  errors.peak);
    free_lane(&stream);
}

/* The record path goes by CVBS over a wire and through a file, and the display path by S-Video. */
START_TEST(a_dm5900_decodes_the_same_bars) {
    write_hacktv_bars("bars.s16", _i ? "pal" : "ntsc", "", 123456);
    char text[2048];
    snprintf(
        text, sizeof text,
        "version: 1\nchips:\n  composite: {model: dm5900}\n"
        "  separate: {model: dm5900, address: 0x5D}\n"
        "  dec: {model: tw2837, inputs: {VIN0A: {file: bars.s16, format: s16le, rate: 27MHz, "
        "loop: true}}}\n"
        "wires: [[dec.VAOYY, composite.INA0], [dec.VAOYX, separate.INA0], "
        "[separate.INB, dec.VAOCX]]\nsteps:\n"
        "- {chip: dec, set: {SYS_5060: %d, SET7: %d, CH_EN_X_0: 1, CH_EN_Y_0: 1, PIC_SIZE0: 3,"
        " MEM_INIT: 1, ENC_MODE: 1, VOGAINYX: 3, VOGAINCX: 3, VOGAINYY: 3}}\n"
        "- {chip: dec, write: [1, 0x30, 0, 180, 0, 144]}\n- {chip: dec, write: [1, 0xA9, %d]}\n"
        "- {chip: dec, write: [1, 0xA0, 0x77, 0x23, 0xD0]}\n"
        "- {chip: composite, set: {SETUP_7_5IRE: %d}}\n"
        "- {chip: separate, set: {SETUP_7_5IRE: %d, S_VIDEO: 1, B_SVIDEOC: 1, PD_B: 0}}\n"
        "- run: 80ms\n- capture: {dec.VAOYY: y.wav}\n- run: 200ms\n"
        "- capture: {composite.VD: c, separate.VD: s, for: 41ms}\n",
        _i, !_i, _i ? 0x4C : 0x09, !_i, !_i);
    write_text("s.yaml", text);
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    assert_bars("c");
    assert_bars("s");
    snprintf(text, sizeof text,
             "version: 1\nchips: {dec: {model: dm5900, inputs: {INA0: {file: y.wav}}}}\nsteps:\n"
             "- set: {SETUP_7_5IRE: %d}\n- run: 195ms\n- capture: {VD: f, for: 41ms}\n",
             !_i);
    write_text("s.yaml", text);
    assert_status(run_command("vdsim run s.yaml --strict"), 0);
    assert_bars("f");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, levels_and_timing_meet_each_standard, 0, COUNT_OF(standards));
    tcase_add_test(tests, gain_scales_and_power_down_silences);
    tcase_add_loop_test(tests, a_dm5900_decodes_the_same_bars, 0, 2);
}
