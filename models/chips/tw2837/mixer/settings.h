/* Page 1 as the mixer uses it, decoded after each write. */
#ifndef TW_MIXER_SETTINGS_H
#define TW_MIXER_SETTINGS_H

#include "models/chips/tw2837/mixer/id_code.h"
#include "models/core/chip.h"
#include "models/port/raster.h"
#include "models/video/encoder.h"
#include "models/video/frame_store.h"
#include "models/video/picture.h"

typedef enum { TW_DISPLAY, TW_RECORD, TW_PATHS } tw_path_id;

/* The channels of both paths are numbered in one run, as their fields are. */
enum {
    TW_DISPLAY_WINDOWS = 8,
    TW_RECORD_WINDOWS = 4,
    TW_WINDOWS = TW_DISPLAY_WINDOWS + TW_RECORD_WINDOWS,
    TW_PATH_SCALERS = 4,
    TW_MOST_BYTES_A_LINE = 8192, /* that a digital input takes in: two lines at 54 MB/s */
};

static inline size_t tw_first_window(tw_path_id path) {
    return path == TW_DISPLAY ? 0 : TW_DISPLAY_WINDOWS;
}

static inline size_t tw_window_count(tw_path_id path) {
    return path == TW_DISPLAY ? TW_DISPLAY_WINDOWS : TW_RECORD_WINDOWS;
}

/* In pixels, and in rows of a field. */
typedef struct {
    int32_t left;
    int32_t top;
    int32_t width;
    int32_t height;
} tw_area;

typedef enum { TW_MODE_LIVE, TW_MODE_STROBE, TW_MODE_SWITCH } tw_window_mode;
typedef enum { TW_LOSS_BYPASS, TW_LOSS_HOLD, TW_LOSS_BLANK, TW_LOSS_HOLD_AND_BLINK } tw_loss_mode;
typedef enum {
    TW_GAPS_PLAIN,
    TW_GAPS_DARK,     /* and background in blanking */
    TW_GAPS_NUMBERED, /* zero, and the line's number in blanking */
    TW_GAPS_ZERO,
} tw_gap_mode;

typedef struct {
    tw_window_mode mode;
    tw_area area; /* display */
    uint8_t scaler;
    uint8_t recall_address; /* display */
    uint8_t size;           /* record */
    uint8_t position;       /* record */
    bool enabled;
    bool pop_up;
    bool freeze;
    bool h_mirror;
    bool v_mirror;
    bool blank;
    bool bound;
    bool blink;
    bool split_field;
    bool recall;   /* display */
    bool enhance;  /* display */
    bool playback; /* display: its scaler is a playback scaler */
    bool plays_input_b;
    bool unfold;
    bool denoise[2]; /* record: inputs A and B */
} tw_window_settings;

typedef struct {
    vd_store_choice strobe_choice;
    vd_store_choice switch_choice;
    tw_loss_mode loss_mode;
    tw_gap_mode gap_mode;
    int32_t blink_fields;
    int32_t freeze_age; /* in fields */
    vd_colour boundary;
    vd_colour boundary_blinked;
    vd_colour background;
    vd_colour blank;
    bool freeze_frame;
    bool dual_page;
    bool auto_strobe;
    bool switch_live;
} tw_path_settings;

typedef struct {
    int32_t left;
    int32_t top;
    uint8_t phase_quarters[2]; /* for each field */
    vd_colour boundary;
    uint8_t lift; /* luma codes added by the mark; 0 for none */
    bool lift_outside;
    bool bound;
    bool enabled;
    bool width_only;
} tw_zoom_settings;

typedef struct {
    tw_zoom_settings zoom;
    vd_store_choice save_choice;
    uint8_t save_address;
    uint8_t enhance_quarters[2]; /* for each field */
    bool save_hidden;
    bool recall_field;
    bool auto_enhance;
} tw_display_settings;

typedef enum { TW_MEDIAN_SQUARE, TW_MEDIAN_CROSS, TW_MEDIAN_X, TW_MEDIAN_COLUMN } tw_median_shape;

typedef struct {
    tw_median_shape shape;
    int32_t threshold;
    int32_t slope_halves;
    bool adaptive;
} tw_median_settings;

typedef struct {
    tw_median_settings median;
    int32_t full_width;
    bool denoise_at_night;
    bool frame_layout;
    bool frame_from_second;
    bool dvr;
    bool quad_mux;
    bool marks_channels; /* with an ID at the start of each row */
} tw_record_settings;

typedef struct {
    int32_t h_delay_edges;
    int32_t v_delay_lines[2]; /* from the standard's place, for each field */
    bool master;
    bool v_from_field_pin;
    bool field_from_syncs;
    bool h_active_high;
    bool v_active_high;
    bool field_high_in_first;
} tw_sync_settings;

/* The chip frames two streams, X and Y, and each port carries one of them or both. */
enum { TW_STREAMS = 2 };

typedef struct {
    vd_clock_phase phase;
    int32_t clock_ticks; /* of 54 MHz in a period of its clock */
    uint8_t first_stream;
    bool dual;
    bool split; /* BT.601: it carries luma or chroma alone */
    bool luma;
} tw_port_settings;

typedef struct {
    int32_t first_line[2]; /* in each field, from 0 where F changes */
    tw_analog_form form;
    uint8_t user[2 * TW_ID_WORD_BYTES];
    bool analog[TW_ANALOG_TYPES];
    bool digital;
    bool both_inputs; /* in the detection ID */
} tw_id_layout;

typedef struct {
    int32_t first_line[2];
    int32_t lines;
    tw_analog_form form;
    bool analog;
    bool digital;
    bool automatic; /* on any line */
    bool in_picture;
    bool crops; /* playback follows the IDs */
} tw_id_search;

typedef struct {
    uint8_t stage;
    uint8_t sync_delay;
    bool takes[TW_PATHS]; /* from DLINKI */
    bool sends;           /* VDOX is the link */
} tw_cascade_settings;

enum { TW_ENCODERS = 2, TW_DACS = 3 };

typedef struct {
    vd_encoding encoding; /* but for the raster */
    bool bars;
} tw_encoder_settings;

typedef enum { TW_DAC_OFF, TW_DAC_CVBS, TW_DAC_LUMA, TW_DAC_CHROMA } tw_dac_signal;

typedef struct {
    tw_dac_signal signal;
    uint8_t encoder;
} tw_dac_settings;

typedef struct {
    tw_encoder_settings encoders[TW_ENCODERS];
    tw_dac_settings dacs[TW_DACS]; /* VAOYX, VAOCX, VAOYY */
    bool restarts_colour;
} tw_analog_settings;

/* What a stream or an encoder shows. */
typedef struct {
    tw_path_id path;
    int32_t shift_pixels;
    int32_t shift_rows;
    bool with_osd;
} tw_view;

typedef struct {
    tw_view views[TW_STREAMS];
    tw_view encoder_views[TW_ENCODERS];
    bool limited;
    bool overlay_paths; /* the display shows the record path's windows too */
} tw_stream_settings;

typedef struct {
    tw_window_settings windows[TW_WINDOWS];
    tw_path_settings paths[TW_PATHS];
    tw_display_settings display;
    tw_record_settings record;
    vd_output_format format;
    tw_sync_settings sync;
    tw_stream_settings streams;
    tw_port_settings ports[2];
    tw_id_layout id_layout;
    tw_id_search id_search;
    tw_cascade_settings cascade;
    tw_analog_settings analog;
} tw_mixer_settings;

tw_mixer_settings tw_mixer_settings_of(const vd_regs *regs);

/* Parts of that. */
tw_id_layout tw_id_layout_of(const vd_regs *regs);
tw_id_search tw_id_search_of(const vd_regs *regs);
tw_cascade_settings tw_cascade_settings_of(const vd_regs *regs);
tw_analog_settings tw_analog_settings_of(const vd_regs *regs);

#endif
