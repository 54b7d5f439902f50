/* A file of a port's bytes, playing: what the kernel connects to a digital video input. */
#ifndef VD_BYTE_PLAYER_H
#define VD_BYTE_PLAYER_H

#include "models/core/clock.h"
#include "vdsim.h"

typedef struct vd_byte_player vd_byte_player;

/* vdsim_source_check, for a source that is bound for such an input. */
vdsim_status vd_source_check_bytes(const vdsim_source *source);

vdsim_status vd_byte_player_open(const vdsim_source *source, vd_byte_player **player);
void vd_byte_player_close(vd_byte_player *player);

/* The bytes between two times, which count from the first byte and never go back. `*count` says how
 * many fit, then how many came. */
vdsim_status vd_byte_player_read(vd_byte_player *player, int64_t from_ps, int64_t until_ps,
                                 uint8_t *bytes, size_t *count);

#endif
