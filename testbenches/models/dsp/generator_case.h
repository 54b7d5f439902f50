/* One call of every kernel in models/dsp/generator.h, for kernel_cases. */
#ifndef VD_GENERATOR_CASE_H
#define VD_GENERATOR_CASE_H

#include "models/dsp/generator.h"
#include "testbenches/models/dsp/kernel_cases.h"

void run_generator_kernels(const vd_generator_kernels *kernels, const kernel_input *in,
                           kernel_output *out);

#endif
