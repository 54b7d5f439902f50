/* SECAM's figures (BT.470), and its two pairs of filters. A camera applies one of each pair, and a
 * decoder the other. */
#ifndef VD_SECAM_FILTERS_H
#define VD_SECAM_FILTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { VD_SECAM_LOWEST_HZ = 3900000, VD_SECAM_HIGHEST_HZ = 4756250 };

/* A line carries U or V as a frequency. `hz_per_white` is the deviation for a value as large as
 * white: 230 kHz x 1.505 / 0.492111, and -280 kHz x 1.902 / 0.877283. */
typedef struct {
    int32_t rest_hz;
    int32_t hz_per_white;
} vd_secam_carrier;

extern const vd_secam_carrier vd_secam_carriers[2];

/* The bell around 4.286 MHz: (1 + j16F) / (1 + j1.26F) when sending, and its inverse. */
void vd_secam_bell(int16_t *samples, size_t count, int64_t rate_hz, bool sending);

/* The colour difference's emphasis: (1 + jf/85 kHz) / (1 + jf/255 kHz), and its inverse. */
void vd_secam_emphasis(int32_t *values, size_t count, int64_t rate_hz, bool sending);

#endif
