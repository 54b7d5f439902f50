/* What stands between a camera and a port's picture. */
#ifndef MAX_REVIEW_H
#define MAX_REVIEW_H

#include "models/core/chip.h"

void max_review(const void *state, const vd_host *host, size_t port, const vd_diag *findings);

#endif
