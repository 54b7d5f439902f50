/* What the chip makes of each camera: presence, standard, clock offset and line lock, with the
 * interrupts and status registers that follow from them. */
#ifndef DM_TRACKING_H
#define DM_TRACKING_H

#include "models/chips/dm5900/state.h"

/* The ADC's codes for a standard signal with no gain. */
enum { DM_SYNC_TIP_CODE = 16, DM_BLANKING_CODE = 256, DM_WHITE_CODE = 816 };

/* The standard that each bit of register 0x10 stands for. The first two are monochrome. */
extern const vd_standard_id dm_mode_standards[8];
enum { DM_MONOCHROME_MODES = 0x03 };

/* Whether the sync pulses are as deep and as long as the registers ask. */
bool dm_sync_is_accepted(const dm_state *chip, size_t camera, const vd_signal_report *signal);

/* Whether colour is lost because the camera is line-locked and the chip is not set up for it. */
bool dm_line_lock_spoils_colour(const dm_state *chip, size_t camera);

void dm_track_line(dm_state *chip, const vd_decoded_line *decoded);

/* Fills in the status registers, for the camera that has the port. */
void dm_report(dm_state *chip);

#endif
