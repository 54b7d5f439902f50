#include "models/dsp/x86.h"

#if defined(__x86_64__)
#define VECTOR_BITS 256
#define TABLE vd_dsp_avx2
#define GENERATOR_TABLE vd_generator_avx2
#define TABLE_NAME "avx2"
#include "models/dsp/twins.h"
#endif
