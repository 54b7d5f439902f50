/* A 2D down-scaler of Cb Y Cr Y rows. Rows go in one at a time, and each scaled row can be taken as
 * soon as its inputs are there:
 *
 *     vd_scaler_push(scaler, pixels);
 *     while (vd_scaler_has_row(scaler)) {
 *         vd_scaler_pull(scaler, dsp, destination_of(scaler->next_row));
 *     }
 *
 * To crop, push only the wanted part. At full size with no filter, rows pass bit for bit;
 * otherwise codes stay within 1 to 254. */
#ifndef VD_SCALER_H
#define VD_SCALER_H

#include <stdbool.h>

#include "models/dsp/dsp.h"

enum { VD_SCALER_MAX_WIDTH = 1024, VD_SCALER_MAX_ROWS = 4096, VD_SCALER_ROWS = 8 };

/* Binomial filters, named by where they are 6 dB down, in cycles a row. */
typedef enum { VD_ROWS_UNFILTERED, VD_ROWS_0_25, VD_ROWS_0_18 } vd_row_filter;

/* Sizes are those of a field. They are clamped to what fits, and widths are made even. */
typedef struct {
    int32_t in_width;
    int32_t out_width;
    int32_t in_rows;
    int32_t out_rows;
    /* The anti-alias filters are 6 dB down here, in cycles an input pixel. 0: full bandwidth. */
    int32_t luma_cutoff_q16;
    int32_t chroma_cutoff_q16;
    vd_row_filter row_filter;
    /* Keeps the last row but one of each group, so a 3-tap filter's result comes with the group's
     * last row. Otherwise rows are interpolated, in 16 phases. */
    bool drop_rows;
    bool second_field;       /* interpolates lower, so that scaled fields still interlace evenly */
    bool chroma_of_two_rows; /* chroma is the mean of two rows, as from a PAL delay line */
} vd_scaling;

/* Starts zeroed. */
typedef struct {
    vd_bank banks[2]; /* luma, chroma */
    uint8_t rows[VD_SCALER_ROWS][2 * VD_SCALER_MAX_WIDTH];
    int32_t bank_cutoffs_q16[2];
    vd_scaling scaling;
    int32_t pushed;      /* rows of this field */
    int32_t next_row;    /* the one that a pull gives */
    int32_t position_q4; /* of that one, among the input rows */
    bool keeps_columns;
} vd_scaler;

/* Call before each field's first row. It is cheap unless a cut-off changes. */
void vd_scaler_start(vd_scaler *scaler, const vd_scaling *scaling);

/* Rows past `in_rows` are ignored. Pull all that is ready before the next push. */
void vd_scaler_push(vd_scaler *scaler, const uint8_t *pixels);

bool vd_scaler_has_row(const vd_scaler *scaler);

/* Writes 2 * out_width bytes. NULL skips the row, and the work. */
void vd_scaler_pull(vd_scaler *scaler, const vd_dsp *dsp, uint8_t *out);

#endif
