/* Which of a channel's pixels, lines and frames are picture. */
#ifndef NVP_WINDOW_H
#define NVP_WINDOW_H

#include "models/chips/nvp6134c/mode.h"
#include "models/video/decoder_settings.h"
#include "models/video/line.h"

typedef struct {
    int32_t left; /* pixels cut from each side; below 0, black ones added */
    int32_t right;
    uint32_t frames; /* a bit for each of a sequence that is shown */
    int32_t frame;   /* the place in that sequence */
    bool masking;    /* the line to come */
} nvp_window;

/* The part that the decoder does itself: position, zoom and height. */
vd_decoder_window nvp_decoder_window(const vd_regs *regs, size_t channel, const nvp_mode *mode);

void nvp_window_configure(nvp_window *window, const vd_regs *regs, size_t channel,
                          const nvp_mode *mode);

/* Call for each of the decoder's lines in turn. */
void nvp_window_cut(nvp_window *window, vd_line *line);

#endif
