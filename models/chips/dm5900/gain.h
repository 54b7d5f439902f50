/* The luma and chroma AGC's modes, limits and steps. */
#ifndef DM_GAIN_H
#define DM_GAIN_H

#include "models/chips/dm5900/state.h"

typedef struct {
    int32_t analog_steps;
    int32_t digital_steps;
    int32_t fixed_q12; /* 0 while the decoder's own loop may set it */
} dm_luma_gain;

typedef struct {
    int32_t agc_q12;   /* the chroma AGC's part */
    int32_t fixed_q12; /* with INB's gain; 0 while the decoder's own loop may set it */
} dm_chroma_gain;

int32_t dm_gain_of_steps_q12(int32_t steps);

dm_luma_gain dm_luma_gain_of(const dm_state *chip, size_t camera);
dm_chroma_gain dm_chroma_gain_of(const dm_state *chip, size_t camera);

/* Call once a field while there is video. */
void dm_gain_track(const vd_regs *regs, dm_tracking *tracking, const vd_decoder_status *status);

#endif
