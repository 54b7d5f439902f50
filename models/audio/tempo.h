/* The steady beat behind a series of frames, free of their jitter. */
#ifndef VD_TEMPO_H
#define VD_TEMPO_H

#include <stdbool.h>
#include <stdint.h>

/* With no frame for this long, a stream has stopped. */
#define VD_STREAM_TIMEOUT_PS INT64_C(1000000000)

typedef struct {
    int64_t beat_ps;  /* the last frame, smoothed */
    int64_t frame_ps; /* and as it came */
    int64_t period_ps;
    uint32_t rate_hz; /* changes only when the frames have clearly left it */
} vd_tempo;

/* What to assume until frames tell otherwise. */
void vd_tempo_expect(vd_tempo *tempo, uint32_t rate_hz);
void vd_tempo_beat(vd_tempo *tempo, int64_t time_ps);

/* Whether frames are coming, within 2 % of a rate. */
bool vd_tempo_keeps(const vd_tempo *tempo, uint32_t rate_hz, int64_t time_ps);

/* The periods from the last beat to a time. */
int64_t vd_tempo_since_q16(const vd_tempo *tempo, int64_t time_ps);

#endif
