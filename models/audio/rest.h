/* With nothing connected, an engine soon comes to rest: each frame leaves the samples as it found
 * them. From then on it only keeps time, and ends in the very state that every frame would give. */
#ifndef VD_AUDIO_REST_H
#define VD_AUDIO_REST_H

#include "models/audio/audio.h"

/* No sound is plugged in, and no pin or output is heard or driven. */
bool vd_audio_is_isolated(const vd_audio *audio, const vd_host *host);

/* Call it for new settings, and whenever the engine is not isolated. */
void vd_audio_wake(vd_audio *audio);

/* Call it after each frame of an isolated engine, while the status has only that frame's events. */
void vd_audio_settle(vd_audio *audio, int64_t frame_before_ps);

/* Moves an isolated engine towards a time, as far as it stays at rest. */
void vd_audio_coast(vd_audio *audio, int64_t until_ps);

#endif
