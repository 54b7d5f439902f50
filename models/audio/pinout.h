/* What each of the engine's pins is for, and what it drives. */
#ifndef VD_AUDIO_PINOUT_H
#define VD_AUDIO_PINOUT_H

#include "models/audio/audio.h"

#define VD_NO_PIN SIZE_MAX

/* The chip's number for it, or VD_NO_PIN. */
size_t vd_audio_pin_of(const vd_audio *audio, vd_audio_pin role);

/* A port with no such pin gives VD_AUDIO_PIN_ROLES. */
vd_audio_pin vd_audio_clock_of(vd_serial_port port);
vd_audio_pin vd_audio_sync_of(vd_serial_port port);

/* The port that times a pin or a stream. The chain has none. */
vd_serial_port vd_audio_port_of(const vd_audio *audio, vd_audio_pin role);
vd_serial_port vd_audio_port_of_stream(const vd_audio *audio, vd_stream_id stream);

bool vd_audio_drives(const vd_audio *audio, vd_audio_pin role);

/* Whether any of its pins or analog outputs is heard or driven. */
bool vd_audio_is_wired(const vd_audio *audio, const vd_host *host);

/* What a port's pin carries after an edge of that port's present frame. */
vd_level vd_audio_level_at_edge(const vd_audio *audio, vd_audio_pin role, int64_t edge);

/* Writes that for a clock or data pin, at `count` edges whose times are given. */
void vd_audio_write_edges(const vd_audio *audio, vd_audio_pin role, int64_t first, int64_t count,
                          const int64_t *times_ps, vd_pin_writer *writer);

#endif
