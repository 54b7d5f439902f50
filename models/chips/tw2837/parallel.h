/* The TW2837's host interface with HSPB low. */
#ifndef TW_PARALLEL_H
#define TW_PARALLEL_H

#include "models/core/parallel.h"

extern const vd_parallel_class tw_parallel;

#endif
