/* The case of the kernels in models/dsp/rows.h. */
#ifndef VD_ROWS_CASE_H
#define VD_ROWS_CASE_H

#include "testbenches/models/dsp/kernel_cases.h"

void run_row_kernels(const vd_dsp *dsp, const kernel_input *in, kernel_output *out);

#endif
