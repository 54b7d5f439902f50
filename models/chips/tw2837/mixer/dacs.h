/* The two analog encoders and the three DACs. They work only while somebody listens. */
#ifndef TW_MIXER_DACS_H
#define TW_MIXER_DACS_H

#include "models/chips/tw2837/mixer/streams.h"

/* Starts zeroed. */
typedef struct {
    tw_encoder_settings settings[TW_ENCODERS]; /* as the line began */
    int64_t origin_edge;                       /* at which the subcarrier's phase was 0 */
    int64_t lines;                             /* from there to the present one */
    int64_t encoded_edge[TW_ENCODERS];         /* the SAV of the line in `encoded` */
    vd_encoder encoders[TW_ENCODERS];
    bool has_timing;
    bool was_on[TW_DACS];
    vd_encoded_line encoded[TW_ENCODERS];
} tw_dacs;

/* Call after each step of the raster. */
void tw_dacs_begin_line(tw_dacs *dacs, const tw_mixer_settings *settings,
                        const vd_output_raster *raster, bool begins_field, bool has_timing);

/* A stretch of the raster's present line. */
typedef struct {
    const tw_mixer_settings *settings;
    const vd_regs *regs;
    const vd_output_raster *raster;
    const tw_streams *streams;
    const tw_canvas *canvas;
    int64_t from_ps;
    int64_t until_ps;
} tw_dac_stretch;

/* A DAC gives samples from when it is first turned on. `sinks` are those of the three. */
void tw_dacs_send(tw_dacs *dacs, const tw_dac_stretch *stretch, const vd_dsp *dsp,
                  const vd_analog_sink *sinks);

#endif
