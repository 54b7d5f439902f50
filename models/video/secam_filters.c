#include "models/video/secam_filters.h"

#include "models/core/fixed.h"

enum { BELL_HZ = 4286000, TWO_PI_Q16 = 411775 };

const vd_secam_carrier vd_secam_carriers[2] = {{4250000, 703398}, {4406250, -607056}};

/* Each filter is k + (1 - k) times a plain band-pass or low-pass. */

void vd_secam_bell(int16_t *samples, size_t count, int64_t rate_hz, bool sending) {
    const int64_t q_percent = sending ? 126 : 1600;
    const int64_t k_q16 = (1726 - q_percent) * 65536 / q_percent;
    /* Half the centre's angle over Q, not its sine, keeps the slope true at any rate. */
    const int64_t alpha_q16 = TWO_PI_Q16 * (BELL_HZ * INT64_C(50)) / (rate_hz * q_percent);
    const int64_t cosine_q30 = vd_cos_q30((uint32_t)(((int64_t)BELL_HZ << 32) / rate_hz));
    const int64_t gain_q24 = (alpha_q16 << 24) / (65536 + alpha_q16);
    const int64_t first_q24 = cosine_q30 * 2048 / (65536 + alpha_q16);
    const int64_t second_q24 = (INT64_C(1) << 24) - 2 * gain_q24;
    int64_t in_q8[2] = {samples[0] * INT64_C(256), samples[0] * INT64_C(256)};
    int64_t band_q8[2] = {0};
    for (size_t i = 0; i < count; i++) {
        const int64_t x_q8 = samples[i] * INT64_C(256);
        const int64_t y_q8 =
            (gain_q24 * (x_q8 - in_q8[1]) + first_q24 * band_q8[0] - second_q24 * band_q8[1]) >> 24;
        in_q8[1] = in_q8[0];
        in_q8[0] = x_q8;
        band_q8[1] = band_q8[0];
        band_q8[0] = y_q8;
        samples[i] = vd_saturate16((y_q8 * 65536 + k_q16 * (x_q8 - y_q8) + (1 << 23)) >> 24);
    }
}

void vd_secam_emphasis(int32_t *values, size_t count, int64_t rate_hz, bool sending) {
    const int64_t k_q16 = sending ? 3 * 65536 : 65536 / 3;
    const int64_t half_angle_q24 = TWO_PI_Q16 * INT64_C(128) * (sending ? 255000 : 85000) / rate_hz;
    const int64_t pace_q24 = (half_angle_q24 << 24) / ((1 << 24) + half_angle_q24);
    int64_t last_q8 = 0;
    int64_t low_q8 = 0;
    for (size_t i = 0; i < count; i++) {
        const int64_t x_q8 = values[i] * INT64_C(256);
        low_q8 += (x_q8 + last_q8 - 2 * low_q8) * pace_q24 >> 24;
        last_q8 = x_q8;
        values[i] = (int32_t)((low_q8 * 65536 + k_q16 * (x_q8 - low_q8) + (1 << 23)) >> 24);
    }
}
