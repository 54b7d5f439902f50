/* A path's picture for one output field, as layers. It is fixed as the field begins, so that any
 * row can be painted at any time, or never. */
#ifndef TW_MIXER_SCENE_H
#define TW_MIXER_SCENE_H

#include "models/chips/tw2837/mixer/switches.h"
#include "models/chips/tw2837/overlay/overlay.h"

enum { TW_FIRST_SAVE_ADDRESS = 4, TW_SAVED_FIELDS = 6 };

/* Screen-sized fields, in which a saved window keeps its place. */
typedef struct {
    bool used[TW_SAVED_FIELDS];
    uint8_t pixels[TW_SAVED_FIELDS][VD_STORE_ROWS * VD_STORE_STRIDE];
} tw_album;

/* The SDRAM. */
typedef struct {
    tw_window windows[TW_WINDOWS];
    tw_album album;
    tw_overlay overlay;
} tw_memory;

typedef enum { TW_LAYER_COLOUR, TW_LAYER_CAMERA, TW_LAYER_SAVED } tw_layer_kind;

/* Between chips, and between the paths, the higher rank lies on top. */
typedef enum { TW_RANK_NONE, TW_RANK_WINDOW, TW_RANK_POP_UP, TW_RANK_BOX } tw_rank;

typedef struct {
    tw_layer_kind kind;
    tw_rank rank;
    tw_area area;  /* on the screen, and not empty; a folded layer is drawn wider and lower */
    int32_t folds; /* how many of its rows share one of the screen */
    uint8_t window;
    uint8_t saved_field;
    uint8_t auto_id;          /* record */
    uint8_t enhance_quarters; /* of the row above, mixed in */
    vd_colour colour;
    vd_colour boundary;
    bool reads_second; /* field of the window's picture */
    bool split_field;
    bool h_mirror;
    bool v_mirror;
    bool bound;
    bool denoise;
    bool marked; /* each row starts with an ID */
} tw_layer;

typedef struct {
    tw_layer layers[TW_DISPLAY_WINDOWS]; /* lowest first */
    int32_t layer_count;
    int32_t rows;      /* of a field's picture */
    int32_t first_row; /* of the screen, which in a frame layout spans both fields */
    tw_gap_mode gap_mode;
    tw_median_settings median;
    tw_zoom_settings zoom;
    vd_colour background;
    bool second;
} tw_scene;

/* What a scene is made from. */
typedef struct {
    const tw_mixer_settings *settings;
    const tw_window_rules *rules; /* of all the windows */
    const tw_memory *memory;
    const tw_switches *switches;
    const vd_output_raster *raster;
} tw_stage;

tw_scene tw_scene_of(const tw_stage *stage, tw_path_id path);

/* Whether the path's switch, or QUAD_MUX, has turned to the channel in this very field. */
bool tw_is_switched_to(const tw_stage *stage, tw_path_id path, size_t channel);

/* A record window of that PIC_SIZE and PIC_POS, cut to the screen, in a layer with nothing else. */
tw_layer tw_record_layer(const tw_record_settings *record, int32_t rows, uint8_t size,
                         size_t position);

#endif
