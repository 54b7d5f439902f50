/* The record path's noise reduction: a median of each luma sample and its neighbours in the field.
 */
#ifndef TW_MIXER_MEDIAN_H
#define TW_MIXER_MEDIAN_H

#include "models/chips/tw2837/mixer/settings.h"

/* Gives one row of the field, filtered. Past its edges the field repeats its outer samples. */
void tw_median_row(const tw_median_settings *settings, const vd_field_view *field, int32_t row,
                   uint8_t *out);

#endif
