/* Cropping, and the shadow registers that give it other values for 625 lines.
 *
 * The decoder delivers BT.601's 720 pixels on the standard's picture lines. Where the crop reaches
 * beyond those, it finds blanking. */
#ifndef TW_CROP_H
#define TW_CROP_H

#include "models/chips/tw2837/registers.h"
#include "models/video/line.h"
#include "models/video/standard.h"

typedef struct {
    vd_line_queue queue; /* `row` counts within the crop */
    int32_t rows;        /* of a field */
    int32_t next_row;
    vd_line_flags next_flags;
    uint8_t hidden[4]; /* the set of values that the registers do not show now */
    bool shadow_shown;
} tw_crop;

void tw_crop_power_on(tw_crop *crop);

/* Brings the set of registers that belongs to the raster into view. */
void tw_crop_select_registers(tw_crop *crop, vd_regs *regs, size_t channel, vd_raster_id raster);

/* Queues the line's cropped form, at the same time. */
vd_line *tw_crop_add_line(tw_crop *crop, const vd_regs *regs, size_t channel, vd_raster_id raster,
                          const vd_line *line);

#endif
