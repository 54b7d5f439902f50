/* The mixer's state, shared by the files that wire it. */
#ifndef TW_MIXER_STATE_H
#define TW_MIXER_STATE_H

#include "models/chips/tw2837/mixer/dacs.h"
#include "models/chips/tw2837/mixer/playback.h"
#include "models/chips/tw2837/mixer/save.h"
#include "models/chips/tw2837/mixer/streams.h"
#include "models/chips/tw2837/mixer/sync.h"

typedef struct {
    tw_playback playback;
    tw_streams streams;
    int64_t now_ps;
    int64_t memory_start_ps; /* when the last MEM_INIT finishes; 0 if there was none */
    int64_t line_ps;         /* when the present line began */
    tw_mixer_settings settings;
    tw_source sources[TW_PATHS][TW_PATH_SCALERS];
    uint8_t alarms[TW_ALARM_COUNT];
    tw_saves saves;
    bool memory_ready; /* it becomes so as a field begins */
    tw_switches switches;
    tw_sync_slave slave;
    vd_output_raster raster;
    tw_dacs dacs;
    tw_link_input link;
    tw_memory memory;
} tw_mixer;

static inline tw_window_rules tw_rules_of(const tw_mixer *mixer, size_t window) {
    const tw_path_id path = window < TW_DISPLAY_WINDOWS ? TW_DISPLAY : TW_RECORD;
    const tw_window_settings *own = &mixer->settings.windows[window];
    return (tw_window_rules){own, &mixer->settings.paths[path],
                             own->playback ? mixer->playback.players[own->scaler].source
                                           : mixer->sources[path][own->scaler]};
}

#endif
