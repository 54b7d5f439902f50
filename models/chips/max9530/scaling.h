/* An input's scaler: from lines of the decoder or the test pattern to what the router hands on. */
#ifndef MAX_SCALING_H
#define MAX_SCALING_H

#include "models/chips/max9530/registers.h"
#include "models/chips/max9530/timing.h"
#include "models/video/line.h"
#include "models/video/scaler.h"

typedef struct {
    int32_t width;
    int32_t rows;     /* that this field gives; 0 if it is dropped */
    bool whole_frame; /* they are the rows of both output fields */
} max_field_size;

typedef struct {
    vd_scaler scaler;
    uint8_t row[2 * MAX_SCREEN_WIDTH];
    max_field_size size;
} max_scaler;

typedef struct {
    const vd_line *timing; /* its pixels are not used */
    const uint8_t *pixels; /* NULL in blanking, and on a row that is dropped */
    vd_raster_id raster;
    max_field_size size;
    int32_t row; /* of the scaled field */
    bool non_interlaced;
    bool good; /* it is no stand-in for video that is missing */
} max_routed_line;

/* False while rows pass straight through. */
bool max_scaler_keeps_rows(const max_scaler *scaler, const vd_regs *regs, size_t input);

/* Replaces the line's pixels with scaled ones, and fills in `size` and `row`. A new size is taken
 * up in vertical blanking. */
void max_scale_line(max_scaler *scaler, const vd_regs *regs, size_t input, const vd_dsp *dsp,
                    max_routed_line *line);

#endif
