#include "models/audio/tempo.h"

#include "models/core/clock.h"
#include "models/core/fixed.h"

static bool near(int64_t period_ps, int64_t rate_hz) {
    return vd_abs(period_ps * rate_hz - VD_PS_PER_S) <= VD_PS_PER_S / 50;
}

static uint32_t rate_of(int64_t period_ps) {
    static const uint32_t usual_hz[] = {8000, 16000, 32000, 44100, 48000};
    for (unsigned i = 0; i < VD_COUNT_OF(usual_hz); i++) {
        if (near(period_ps, usual_hz[i])) {
            return usual_hz[i];
        }
    }
    return (uint32_t)vd_divide_rounded(VD_PS_PER_S, period_ps);
}

void vd_tempo_expect(vd_tempo *tempo, uint32_t rate_hz) {
    tempo->rate_hz = (uint32_t)vd_max(rate_hz, 1);
    tempo->period_ps = VD_PS_PER_S / tempo->rate_hz;
}

/* A second-order loop, which starts afresh from any frame that is far from its beat. */
void vd_tempo_beat(vd_tempo *tempo, int64_t time_ps) {
    const int64_t error_ps = time_ps - tempo->beat_ps - tempo->period_ps;
    const int64_t interval_ps = time_ps - tempo->frame_ps;
    tempo->frame_ps = time_ps;
    if (vd_abs(error_ps) > tempo->period_ps / 32) {
        tempo->beat_ps = time_ps;
        if (interval_ps >= VD_PS_PER_US && interval_ps < VD_STREAM_TIMEOUT_PS) {
            tempo->period_ps = interval_ps;
        }
        return;
    }
    /* The rounding of times to picoseconds is no jitter. */
    tempo->beat_ps = vd_abs(error_ps) <= 1 ? time_ps : time_ps - error_ps + error_ps / 16;
    tempo->period_ps += error_ps / 512;
    if (!near(tempo->period_ps, tempo->rate_hz)) {
        tempo->rate_hz = rate_of(tempo->period_ps);
    }
}

bool vd_tempo_keeps(const vd_tempo *tempo, uint32_t rate_hz, int64_t time_ps) {
    return time_ps - tempo->frame_ps < VD_STREAM_TIMEOUT_PS &&
           near(VD_PS_PER_S / tempo->rate_hz, rate_hz);
}

int64_t vd_tempo_since_q16(const vd_tempo *tempo, int64_t time_ps) {
    return vd_min(time_ps - tempo->beat_ps, VD_PS_PER_S) * 65536 / tempo->period_ps;
}
