/* From a scaler's registers to its set-up, for the display, record and playback scalers alike. */
#ifndef TW_SCALING_H
#define TW_SCALING_H

#include "models/chips/tw2837/registers.h"
#include "models/video/scaler.h"

enum { TW_FULL_SIZE = 0xFFFF, TW_HALF_SIZE = 0x7FFF };

/* The fields of the first of four scalers. */
typedef struct {
    tw_field row_filter;
    tw_field column_filter;
    tw_field pal_delay;
    tw_field same_rows;
    tw_field background;
    tw_field auto_background;
} tw_scaler_fields;

typedef struct {
    int32_t width;
    int32_t rows;
    int32_t width_share; /* of TW_FULL_SIZE */
    int32_t height_share;
    bool second;
} tw_scaler_job;

vd_scaling tw_scaling_of(const vd_regs *regs, const tw_scaler_fields *fields, size_t scaler,
                         tw_scaler_job job);

/* Whether the scaler gives the background in place of its picture. */
bool tw_scaler_is_covered(const vd_regs *regs, const tw_scaler_fields *fields, size_t scaler,
                          bool no_video);

/* Takes the scaler's next row, or the background in its place. */
void tw_scaler_pull(vd_scaler *scaler, const vd_dsp *dsp, const vd_regs *regs, bool covered,
                    uint8_t *pixels);

#endif
