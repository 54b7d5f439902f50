/* Which keys go together. */
#ifndef VD_SOURCE_RULES_H
#define VD_SOURCE_RULES_H

#include "sim/signal/source.h"

/* Everything that can be refused without reading the source's file: as video, and as a sound. */
vdsim_status vd_source_check_keys(const vdsim_source *source);
vdsim_status vd_source_check_sound_keys(const vdsim_source *source);

/* Whether it has a key that only a sound takes. A bare `file` may be either. */
bool vd_source_is_sound(const vdsim_source *source);

#endif
