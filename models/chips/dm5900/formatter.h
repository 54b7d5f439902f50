/* From decoded lines to the port's: panels, dropped fields, masks, mirror, crop, 4:1:1, 4:2:0 and
 * the cameras' IDs. */
#ifndef DM_FORMATTER_H
#define DM_FORMATTER_H

#include "models/chips/dm5900/fast_switch.h"
#include "models/port/port.h"

void dm_format_line(dm_state *chip, const vd_decoded_line *decoded, dm_line_fate fate);

vd_port dm_port(const dm_state *chip);

#endif
