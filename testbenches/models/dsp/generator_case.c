#include "testbenches/models/dsp/generator_case.h"

#include <string.h>

/* Four results share a row of the output. */
enum { ROOM = 3 * CASE_MAX_COUNT / 4 };

/* Any count, from none to half of what a result has room for. */
static size_t any_count(const kernel_input *in) {
    return (in->count - in->words[15] % VD_BLOCK) % (ROOM / 2 + 1);
}

static size_t tap_count(const kernel_input *in, size_t most_groups) {
    return VD_TAP_GROUP * (1 + in->words[0] % most_groups);
}

static uint64_t long_word(const kernel_input *in, size_t first) {
    return (uint64_t)in->words[first] << 32 | in->words[first + 1];
}

static void convolve(const vd_generator_kernels *kernels, const kernel_input *in, int16_t *out) {
    kernels->convolve(out, in->rows[0] + 1, in->rows[1], tap_count(in, 4), any_count(in));
}

static void convolve_at(const vd_generator_kernels *kernels, const kernel_input *in, int16_t *out) {
    int32_t offsets[CASE_MAX_COUNT];
    for (size_t i = 0; i < in->count; i++) {
        offsets[i] = in->rows[2][i] % 128;
    }
    kernels->convolve_at(out, in->rows[1] + 128, offsets, in->rows[0], tap_count(in, 2),
                         any_count(in));
}

static void convolve_stepping(const vd_generator_kernels *kernels, const kernel_input *in,
                              int16_t *out) {
    kernels->convolve_stepping(out, in->rows[0], in->words[0], in->step_q32, in->rows[0] + 3,
                               any_count(in));
}

static void convolve_rows(const vd_generator_kernels *kernels, const kernel_input *in,
                          int16_t *out) {
    const int16_t *const rows[] = {in->rows[0], in->rows[1], in->rows[2] + 1,
                                   in->rows[3], in->rows[3], in->rows[4]};
    const vd_range limits = {(int16_t)(in->words[1] | 0x8000), (int16_t)(in->words[2] & 0x7FFF)};
    kernels->convolve_rows(out, rows, in->rows[5], 2 + 2 * (in->words[0] % 3), limits,
                           any_count(in));
}

static void zip(const vd_generator_kernels *kernels, const kernel_input *in, int16_t *out) {
    kernels->zip(out, in->rows[0], in->rows[1] + 1, any_count(in));
}

static void add_scaled(const vd_generator_kernels *kernels, const kernel_input *in, int16_t *out) {
    kernels->add_scaled(out, in->rows[0], in->rows[1], in->rows[2], any_count(in));
}

static void modulate(const vd_generator_kernels *kernels, const kernel_input *in, int16_t *out) {
    const int16_t *any = in->rows[5];
    const vd_modulation line = {in->rows[0], in->rows[1],      in->rows[2],     in->rows[3],
                                in->rows[4], {any[0], any[1]}, {any[2], any[3]}};
    kernels->modulate(out, &line, any_count(in));
}

static void shelve(const vd_generator_kernels *kernels, const kernel_input *in, int16_t *out) {
    enum { SHELVES = 11, VALUES = CASE_MAX_COUNT / 4 };
    vd_shelf shelves[SHELVES];
    int32_t states_and_values[SHELVES + VALUES];
    memcpy(shelves, in->rows[0], sizeof shelves);
    memcpy(states_and_values, in->rows[1], sizeof states_and_values);
    kernels->shelve(states_and_values + SHELVES, shelves, states_and_values,
                    in->words[0] % (SHELVES + 1), any_count(in) % VALUES);
    memcpy(out, states_and_values, sizeof states_and_values);
}

static void white_noise(const vd_generator_kernels *kernels, const kernel_input *in, int16_t *out) {
    kernels->white_noise(out, long_word(in, 0), (int64_t)(long_word(in, 2) >> 8), any_count(in));
}

/* Gains run from tiny to past 32 bits, so that some runs fit and some wrap. */
static void pickup_mix(const vd_generator_kernels *kernels, const kernel_input *in, int16_t *out) {
    const uint32_t shift = 30 + in->words[8] % 16;
    const vd_pickup_mix how = {(int64_t)long_word(in, 0) >> (shift - 16),
                               (int64_t)long_word(in, 2) >> (shift - 6),
                               (int64_t)long_word(in, 4) >> shift,
                               in->words[9] % 4 == 0 ? 0 : (int64_t)long_word(in, 6) >> shift,
                               (int16_t)(in->words[10] & 0x7FFF)};
    memcpy(out, in->rows[0], any_count(in) * sizeof *out);
    out[any_count(in)] = kernels->mix(out, in->rows[1], &how, any_count(in));
}

void run_generator_kernels(const vd_generator_kernels *kernels, const kernel_input *in,
                           kernel_output *out) {
    static void (*const cases[])(const vd_generator_kernels *, const kernel_input *, int16_t *) = {
        convolve, convolve_at, convolve_stepping, convolve_rows, zip, add_scaled,
        modulate, shelve,      white_noise,       pickup_mix};
    _Static_assert(sizeof cases == sizeof *kernels, "every kernel has a case");
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        cases[k](kernels, in, out->rows[k / 4] + k % 4 * ROOM);
    }
}
