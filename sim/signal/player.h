/* A source, opened and playing: what the kernel connects to an input pin. */
#ifndef VD_PLAYER_H
#define VD_PLAYER_H

#include "models/core/chip.h"
#include "vdsim.h"
#include "vdsim_pins.h"

typedef struct vd_player vd_player;

/* The player keeps no reference to the source. */
vdsim_status vd_player_open(const vdsim_source *source, vd_player **player);
vdsim_status vd_player_open_sound(const vdsim_source *source, vd_player **player);
void vd_player_close(vd_player *player);

/* vdsim_source_check, for a source that is bound for a video input or for an audio input. */
vdsim_status vd_source_check_video(const vdsim_source *source);
vdsim_status vd_source_check_sound(const vdsim_source *source);

/* Once a file ends or fails, its feed is silence. */
vd_feed vd_player_feed(vd_player *player);

/* The commands that a camera has received by `now_ps`, oldest first; NULL past the last. Times
 * count from sample 0. The result lasts until the player is next used. */
const vdsim_camera_command *vd_player_command_at(vd_player *player, int64_t now_ps, size_t index);

/* Reports, on the caller's thread, a failure that the feed met on any thread. */
vdsim_status vd_player_status(const vd_player *player);

#endif
