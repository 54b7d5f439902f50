#include "models/dsp/generator.h"

#if defined(__x86_64__)
#define VECTOR_BITS 256
#define TABLE vd_generator_avx2
#include "models/dsp/generator_twins.h"
#endif
