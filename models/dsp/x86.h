/* The x86-64 twins. Only their own functions are compiled for the wider instruction sets, so the
 * rest of the program runs on any x86-64. */
#ifndef VD_X86_H
#define VD_X86_H

#include "models/dsp/dsp.h"

extern const vd_dsp vd_dsp_avx2;
extern const vd_dsp vd_dsp_avx512;

/* One output needs no more than a 256-bit vector, so both tables use these. */
void vd_shelve_avx2(vd_shelves *shelves, int16_t *samples, size_t count);
void vd_sum_runs_avx2(int32_t *sums, const int16_t *in, size_t length, size_t count);
void vd_resample_avx2(int16_t *out, const int16_t *in, const vd_resampling *how, size_t count);

#endif
