/* One channel of a path: which of its camera's pictures it keeps, and which it shows. */
#ifndef TW_MIXER_WINDOW_H
#define TW_MIXER_WINDOW_H

#include "models/chips/tw2837/mixer/settings.h"

/* What is known of the picture behind a scaler. */
typedef struct {
    vd_store_choice strobe_choice; /* with `strobes` */
    bool strobes;                  /* playback: its IDs strobe the window, with no request */
    bool paused;                   /* playback: only a request strobes it */
    bool no_video;
    bool night;
    bool input_b;
} tw_source;

/* The holds of a window's store, and the bits of its fields' tags. */
enum { TW_HOLD_SHOWN, TW_HOLD_STROBED };
enum { TW_TAG_INPUT_B = 1, TW_TAG_NIGHT = 2 };

typedef struct {
    int64_t strobe_serial; /* the store's, when the strobe came */
    int32_t strobe_fields; /* of the output since then */
    bool strobing;
    bool has_strobed; /* a picture waits in TW_HOLD_STROBED */
    bool updated;     /* the field or frame going out has a new picture */
    vd_frame_store store;
} tw_window;

/* All that governs a window. */
typedef struct {
    const tw_window_settings *own;
    const tw_path_settings *path;
    tw_source source;
} tw_window_rules;

/* Whether it has stopped taking pictures, by request or for want of video. */
bool tw_window_is_frozen(const tw_window_rules *rules);

/* Whether it is in strobe mode, and able to take a picture. */
bool tw_window_can_strobe(const tw_window_rules *rules);

void tw_window_put_row(tw_window *window, const tw_window_rules *rules, bool second, int32_t row,
                       const uint8_t *pixels, int32_t width);
void tw_window_end_field(tw_window *window, const tw_window_rules *rules);

/* Does nothing while a strobe is under way, or if it cannot strobe. */
void tw_window_strobe(tw_window *window, const tw_window_rules *rules);

typedef struct {
    bool second;
    bool by_frames;   /* both fields must come from one picture */
    bool turn_page;   /* strobed pictures may appear */
    bool switched_to; /* this window, just now */
} tw_field_start;

/* Chooses the picture for the output field that begins. */
void tw_window_begin_field(tw_window *window, const tw_window_rules *rules, tw_field_start start);

#endif
