/* What spoils the picture, from connector to pin. */
#ifndef DM_REVIEW_H
#define DM_REVIEW_H

#include "models/chips/dm5900/state.h"

void dm_review(const dm_state *chip, const vd_host *host, const vd_diag *findings);

#endif
