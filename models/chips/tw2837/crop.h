/* Cropping, and the shadow registers that give it other values for 625 lines.
 *
 * The decoder delivers BT.601's 720 pixels on the standard's picture lines. Where the crop reaches
 * beyond those, it finds blanking. */
#ifndef TW_CROP_H
#define TW_CROP_H

#include "models/chips/tw2837/registers.h"
#include "models/video/line.h"
#include "models/video/standard.h"

enum { TW_MOST_CROPPED_PIXELS = 864 /* a whole line of the 625 */ };

typedef struct {
    vd_line_queue queue; /* for the real-time outputs */
    uint8_t room[2 * TW_MOST_CROPPED_PIXELS];
    int32_t rows;     /* of a field */
    int32_t next_row; /* -1 in vertical blanking */
    vd_line_flags next_flags;
    uint8_t hidden[4]; /* the set of values that the registers do not show now */
    bool shadow_shown;
} tw_crop;

void tw_crop_power_on(tw_crop *crop);

/* Brings the set of registers that belongs to the raster into view. */
void tw_crop_select_registers(tw_crop *crop, vd_regs *regs, size_t channel, vd_raster_id raster);

typedef struct {
    const uint8_t *pixels; /* until the next line */
    int32_t width;
    int32_t row; /* of the field, within the crop; -1, with no pixels, in vertical blanking */
    vd_line_flags flags;
} tw_cropped_line;

/* Takes each of the decoder's lines. */
tw_cropped_line tw_crop_line(tw_crop *crop, const vd_regs *regs, size_t channel,
                             vd_raster_id raster, const vd_line *line);

/* Queues the line that was just cropped, at its own time. One that nobody hears may be left out. */
void tw_crop_queue_line(tw_crop *crop, const vd_regs *regs, const vd_line *line,
                        const tw_cropped_line *cropped);

#endif
