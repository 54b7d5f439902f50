/* One call of each kernel on random input. The twins test compares tables with it, and the
 * benchmark times them. */
#ifndef VD_KERNEL_CASES_H
#define VD_KERNEL_CASES_H

#include <stdbool.h>

#include "models/dsp/chroma.h"

enum {
    CASE_MAX_COUNT = 1024,
    CASE_ROWS = 15,
    CASE_ROW_SIZE = 16384 + 416 /* not all in one cache set */
};

typedef struct {
    vd_bank bank;
    vd_bank short_bank;
    vd_mixed_line lines[5];
    int16_t rows[CASE_ROWS][CASE_ROW_SIZE];
    uint32_t words[16];
    size_t count;
    uint64_t step_q32;
} kernel_input;

/* Larger than any result, so that a twin which writes too far is caught. */
typedef struct {
    alignas(64) int16_t rows[3][3 * CASE_MAX_COUNT];
    vd_mixed_line line;
} kernel_output;

typedef struct {
    const char *name; /* of a kernel, or of a whole family */
    void (*run)(const vd_dsp *dsp, const kernel_input *in, kernel_output *out);
} kernel_case;

extern const kernel_case kernel_cases[];
extern const int kernel_case_count;

/* `typical` is an SD line at 27 MHz; otherwise sizes are random and values reach their limits. */
void make_kernel_input(kernel_input *in, uint64_t seed, bool typical);

#endif
