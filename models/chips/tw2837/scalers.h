/* The eight scalers between the cropped pictures and the mixer: four free ones for the display
 * path, and four for the record path that can only halve. */
#ifndef TW_SCALERS_H
#define TW_SCALERS_H

#include "models/chips/tw2837/state.h"

/* The channel that feeds a scaler. */
size_t tw_scaler_channel(const vd_regs *regs, tw_path_id path, size_t scaler);

/* Passes a channel's cropped line through every scaler that takes it, and on to the windows that
 * show those. No scaler or window has two channels, so the channels may do this at once. */
void tw_scalers_add_line(tw_state *chip, const vd_dsp *dsp, size_t channel,
                         const tw_cropped_line *line);

/* Lists what spoils the scaler's picture. */
void tw_scaler_review(const tw_state *chip, tw_path_id path, size_t scaler,
                      const vd_diag *findings);

#endif
