/* The playback input: from PBDIN, through four crops and scalers, to the display path's windows. */
#ifndef TW_MIXER_PLAYBACK_H
#define TW_MIXER_PLAYBACK_H

#include "models/chips/tw2837/mixer/id_decoder.h"
#include "models/chips/tw2837/mixer/scene.h"
#include "models/port/line_reader.h"
#include "models/video/scaler.h"

typedef struct {
    vd_scaler scaler;
    tw_area crop;
    tw_source source;
    uint8_t auto_id; /* of what it crops */
    bool running;
    bool has_run; /* in this field */
} tw_player;

/* Starts zeroed. */
typedef struct {
    vd_line_reader reader;
    tw_id_decoder decoder;
    int32_t line;          /* since F changed */
    int32_t row;           /* the next of the picture */
    int32_t silent_fields; /* of the output, begun since the last line */
    bool second;
    tw_player players[TW_PATH_SCALERS];
} tw_playback;

/* All that playback acts on and by. */
typedef struct {
    const vd_regs *regs;
    const vd_dsp *dsp;
    const tw_mixer_settings *settings;
    tw_memory *memory; /* NULL until it has been started */
} tw_playback_scope;

/* Takes the bytes that arrived between two times. */
void tw_playback_receive(tw_playback *playback, const tw_playback_scope *scope,
                         const vd_port_feed *feed, int64_t from_ps, int64_t until_ps);

/* Call as each output field begins. */
void tw_playback_begin_field(tw_playback *playback, const tw_playback_scope *scope, bool second);

bool tw_playback_is_lost(const tw_playback *playback);

/* PB_NOVID_DET */
uint8_t tw_playback_losses(const tw_playback *playback);

#endif
