#include "models/chips/tw2837/mixer/scene.h"

#include "models/chips/tw2837/levels.h"
#include "models/core/fixed.h"

enum { FULL_WIDTH = 1, FULL_HEIGHT = 2, RIGHT_HALF = 1, LOWER_HALF = 2, QUADRANTS = 4 };

tw_layer tw_record_layer(const tw_record_settings *record, int32_t rows, uint8_t size,
                         size_t position) {
    const int32_t half_width = record->full_width / 2;
    const int32_t screen_rows = record->frame_layout ? 2 * rows : rows;
    tw_layer layer = {
        .area = {.width = (size & FULL_WIDTH) != 0 ? record->full_width : half_width,
                 .height = (size & FULL_HEIGHT) != 0 || record->frame_layout ? rows : rows / 2},
        .folds = 1};
    tw_area *area = &layer.area;
    if (record->dvr) {
        layer.folds = record->full_width / area->width;
        area->top = (int32_t)position * screen_rows / QUADRANTS;
    } else {
        area->left = (position & RIGHT_HALF) != 0 ? half_width : 0;
        area->top = (position & LOWER_HALF) != 0 ? screen_rows / 2 : 0;
    }
    area->width = (int32_t)vd_min(area->width, record->full_width - area->left);
    area->height = (int32_t)vd_min(area->height, (int64_t)(screen_rows - area->top) * layer.folds);
    return layer;
}

static void choose_saved(tw_layer *layer, const tw_stage *stage, const tw_window_settings *own) {
    const bool next = !stage->settings->display.recall_field && stage->raster->second;
    const int32_t field = own->recall_address + next - TW_FIRST_SAVE_ADDRESS;
    if (own->recall_address >= TW_FIRST_SAVE_ADDRESS && field < TW_SAVED_FIELDS &&
        stage->memory->album.used[field]) {
        layer->kind = TW_LAYER_SAVED;
        layer->saved_field = (uint8_t)field;
    }
}

static void choose_camera(tw_layer *layer, const tw_stage *stage, const tw_window_settings *own) {
    const tw_record_settings *record = &stage->settings->record;
    const bool recorded = layer->window >= TW_DISPLAY_WINDOWS;
    const bool frame_layout = recorded && record->frame_layout;
    layer->split_field = own->split_field && !frame_layout;
    layer->reads_second =
        frame_layout ? record->frame_from_second : stage->raster->second && !layer->split_field;
    const vd_field_label label = vd_frame_store_view(&stage->memory->windows[layer->window].store,
                                                     TW_HOLD_SHOWN, layer->reads_second)
                                     .label;
    if (label.rows == 0) {
        return;
    }
    layer->kind = TW_LAYER_CAMERA;
    layer->h_mirror = own->h_mirror;
    layer->v_mirror = own->v_mirror;
    layer->denoise = recorded && !frame_layout && !record->dvr &&
                     (own->denoise[(label.tag & TW_TAG_INPUT_B) != 0] ||
                      (record->denoise_at_night && (label.tag & TW_TAG_NIGHT) != 0));
}

static bool is_enhanced(const tw_stage *stage, size_t window) {
    const tw_display_settings *display = &stage->settings->display;
    const tw_window_settings *own = stage->rules[window].own;
    const bool lone_field =
        own->recall
            ? display->recall_field
            : !own->split_field &&
                  !vd_frame_store_holds_frame(&stage->memory->windows[window].store, TW_HOLD_SHOWN);
    return window < TW_DISPLAY_WINDOWS && (own->enhance || (display->auto_enhance && lone_field));
}

/* The channel's number in a cascade. */
static size_t number_of(const tw_stage *stage, size_t channel) {
    return (size_t)TW_RECORD_WINDOWS * stage->settings->cascade.stage + channel;
}

static bool changes_by_fields(const tw_stage *stage, size_t window) {
    const tw_record_settings *record = &stage->settings->record;
    const tw_window_settings *own = stage->rules[window].own;
    const tw_switches *switches = stage->switches;
    const bool switched_by_fields =
        record->quad_mux
            ? !switches->quad.sequence.by_frames
            : own->mode == TW_MODE_SWITCH && !switches->paths[TW_RECORD].sequence.by_frames;
    const bool has_frame =
        own->split_field ||
        vd_frame_store_holds_frame(&stage->memory->windows[window].store, TW_HOLD_SHOWN);
    return record->frame_layout || switched_by_fields || !has_frame;
}

static uint8_t auto_id_of(const tw_stage *stage, size_t window) {
    const tw_window *state = &stage->memory->windows[window];
    const uint8_t tag =
        vd_frame_store_view(&state->store, TW_HOLD_SHOWN, stage->raster->second).label.tag;
    return (uint8_t)(TW_ID_SHOWN | (state->updated ? TW_ID_EVENT : 0U) |
                     (changes_by_fields(stage, window) ? TW_ID_BY_FIELDS : 0U) |
                     ((tag & TW_TAG_INPUT_B) != 0 ? TW_ID_INPUT_B : 0U) |
                     number_of(stage, stage->rules[window].own->scaler));
}

/* Fills in all but the layer's place. */
static void dress(tw_layer *layer, const tw_stage *stage, size_t window) {
    const tw_window_rules *rules = &stage->rules[window];
    const tw_window_settings *own = rules->own;
    const tw_path_settings *path = rules->path;
    const tw_loss_mode loss =
        rules->source.no_video && !own->recall ? path->loss_mode : TW_LOSS_BYPASS;
    layer->window = (uint8_t)window;
    layer->rank = own->pop_up ? TW_RANK_POP_UP : TW_RANK_WINDOW;
    layer->colour = TW_BLACK;
    if (window >= TW_DISPLAY_WINDOWS) {
        layer->auto_id = auto_id_of(stage, window);
        layer->marked = stage->settings->record.marks_channels;
    }
    if (own->blank || loss == TW_LOSS_BLANK) {
        layer->colour = path->blank;
    } else if (own->recall) {
        choose_saved(layer, stage, own);
    } else {
        choose_camera(layer, stage, own);
    }
    if (is_enhanced(stage, window)) {
        layer->enhance_quarters = stage->settings->display.enhance_quarters[stage->raster->second];
    }
    const bool alarmed = loss == TW_LOSS_HOLD_AND_BLINK;
    const bool blinked = (stage->raster->field_count - 1) / path->blink_fields % 2 != 0;
    const bool in_dvr = window >= TW_DISPLAY_WINDOWS && stage->settings->record.dvr;
    layer->bound = (own->bound || alarmed) && !in_dvr;
    layer->boundary = (own->blink || alarmed) && blinked ? path->boundary_blinked : path->boundary;
}

static void add_layer(tw_scene *scene, const tw_stage *stage, size_t window, size_t position) {
    const tw_window_settings *own = stage->rules[window].own;
    tw_layer layer =
        window < TW_DISPLAY_WINDOWS
            ? (tw_layer){.area = own->area, .folds = 1}
            : tw_record_layer(&stage->settings->record, scene->rows, own->size, position);
    if (own->enabled && layer.area.width > 0 && layer.area.height > 0) {
        dress(&layer, stage, window);
        scene->layers[scene->layer_count++] = layer;
    }
}

/* Low numbers lie on top, and pop-ups above all others. */
static void add_by_priority(tw_scene *scene, const tw_stage *stage, tw_path_id path) {
    const size_t switched = stage->switches->paths[path].ahead[0].choice;
    for (int pop_up = 0; pop_up < 2; pop_up++) {
        for (size_t channel = tw_window_count(path); channel-- > 0;) {
            const size_t window = tw_first_window(path) + channel;
            const tw_window_settings *own = stage->rules[window].own;
            if (own->pop_up == pop_up &&
                (own->mode != TW_MODE_SWITCH || number_of(stage, channel) == switched)) {
                add_layer(scene, stage, window, own->position);
            }
        }
    }
}

static void add_by_quadrant(tw_scene *scene, const tw_stage *stage) {
    for (size_t quadrant = QUADRANTS; quadrant-- > 0;) {
        const size_t number = tw_switches_quadrant(stage->switches, quadrant);
        const size_t channel = number % TW_RECORD_WINDOWS;
        if (number_of(stage, channel) == number) {
            add_layer(scene, stage, TW_DISPLAY_WINDOWS + channel, quadrant);
        }
    }
}

bool tw_is_switched_to(const tw_stage *stage, tw_path_id path, size_t channel) {
    if (path == TW_DISPLAY || !stage->settings->record.quad_mux) {
        const tw_switch_step now = stage->switches->paths[path].ahead[0];
        return now.is_new && channel < TW_RECORD_WINDOWS && now.choice == number_of(stage, channel);
    }
    for (size_t quadrant = 0; quadrant < QUADRANTS; quadrant++) {
        if (tw_switches_quadrant(stage->switches, quadrant) == number_of(stage, channel)) {
            return stage->switches->quad.ahead[0].is_new;
        }
    }
    return false;
}

tw_scene tw_scene_of(const tw_stage *stage, tw_path_id path) {
    const tw_mixer_settings *settings = stage->settings;
    tw_scene scene = {.rows = vd_rasters[stage->raster->format.raster].field_rows,
                      .gap_mode = settings->paths[path].gap_mode,
                      .median = settings->record.median,
                      .background = settings->paths[path].background,
                      .second = stage->raster->second};
    if (path == TW_DISPLAY) {
        scene.zoom = settings->display.zoom;
    } else if (settings->record.frame_layout && scene.second) {
        scene.first_row = scene.rows;
    }
    if (path == TW_RECORD && settings->record.quad_mux) {
        add_by_quadrant(&scene, stage);
    } else {
        add_by_priority(&scene, stage, path);
    }
    return scene;
}
