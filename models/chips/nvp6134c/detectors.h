/* A channel's motion, black and white detection, and the marks on its picture. */
#ifndef NVP_DETECTORS_H
#define NVP_DETECTORS_H

#include "models/chips/nvp6134c/registers.h"
#include "models/video/decoder.h"
#include "models/video/motion.h"

/* Starts zeroed. */
typedef struct {
    vd_luma_meter meter;
    vd_motion motion;
    int32_t row_step; /* for this field; 0 until its first row */
    uint8_t marks;    /* for this field: 0 or a MOTION_PIC */
    bool odd_field;
    bool black;
    bool white;
} nvp_detectors;

void nvp_detectors_line(nvp_detectors *detectors, const vd_regs *regs, size_t channel,
                        const vd_decoder *decoder, const vd_dsp *dsp, vd_line *line);

/* The rows that they will look at, as in vd_pixel_demand. */
int32_t nvp_detectors_row_step(const nvp_detectors *detectors, const vd_regs *regs, size_t channel,
                               const vd_decoder *decoder);

/* For when the channel has no video. */
void nvp_detectors_forget(nvp_detectors *detectors);

#endif
