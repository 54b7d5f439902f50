#include "models/dsp/x86.h"

#if defined(__x86_64__)
#define VECTOR_BITS 512
#define TABLE vd_dsp_avx512
#define GENERATOR_TABLE vd_generator_avx512
#define TABLE_NAME "avx512"
#include "models/dsp/twins.h"
#endif
