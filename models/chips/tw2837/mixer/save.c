#include "models/chips/tw2837/mixer/save.h"

#include <string.h>

#include "models/chips/tw2837/levels.h"
#include "models/chips/tw2837/mixer/paint.h"

/* The scene as it lies in memory, before boundaries and enhancement. */
static tw_scene bare_scene(const tw_scene *scene, size_t window, bool window_alone) {
    tw_scene bare = *scene;
    bare.layer_count = 0;
    for (int32_t i = 0; i < scene->layer_count; i++) {
        tw_layer layer = scene->layers[i];
        layer.bound = false;
        layer.enhance_quarters = 0;
        if (!window_alone || layer.window == window) {
            bare.layers[bare.layer_count++] = layer;
        }
    }
    return bare;
}

static void save_area(tw_memory *memory, const tw_scene *scene, const tw_area *area,
                      int32_t address) {
    const int32_t field = address - TW_FIRST_SAVE_ADDRESS;
    if (field < 0 || field >= TW_SAVED_FIELDS || area->width <= 0) {
        return;
    }
    uint8_t *saved = memory->album.pixels[field];
    if (!memory->album.used[field]) {
        memory->album.used[field] = true;
        vd_picture_fill(saved, VD_STORE_ROWS * VD_STORE_WIDTH, TW_BLACK);
    }
    const size_t left = 2 * (size_t)area->left;
    for (int32_t row = area->top; row < area->top + area->height; row++) {
        uint8_t pixels[VD_STORE_STRIDE];
        tw_paint_row(scene, memory, row, pixels);
        memcpy(saved + (size_t)row * VD_STORE_STRIDE + left, pixels + left,
               2 * (size_t)area->width);
    }
}

/* A save that comes with a strobe is meant for that strobe's picture. */
static bool awaits_strobe(const tw_window *window, const tw_path_settings *path) {
    return !path->auto_strobe && (window->strobing || (window->has_strobed && !path->dual_page));
}

static bool suits(vd_store_choice choice, bool second, bool half_saved) {
    if (choice == VD_TAKE_FRAME) {
        return half_saved || !second;
    }
    return choice == VD_TAKE_ANY_FIELD || second == (choice == VD_TAKE_SECOND_FIELD);
}

void tw_save_field(tw_saves *saves, tw_memory *memory, const tw_scene *scene,
                   const tw_display_settings *display, const tw_window_rules *rules) {
    for (size_t window = 0; window < TW_DISPLAY_WINDOWS; window++) {
        const uint8_t bit = (uint8_t)(1U << window);
        const bool half_saved = (saves->half_saved & bit) != 0;
        const tw_window_rules *rule = &rules[window];
        if ((saves->requested & bit) == 0) {
            continue;
        }
        if (rule->own->enabled && !tw_window_is_frozen(rule)) {
            if (!suits(display->save_choice, scene->second, half_saved) ||
                (!half_saved && awaits_strobe(&memory->windows[window], rule->path))) {
                continue;
            }
            const tw_scene bare = bare_scene(scene, window, display->save_hidden);
            save_area(memory, &bare, &rule->own->area, display->save_address + half_saved);
            if (display->save_choice == VD_TAKE_FRAME && !half_saved) {
                saves->half_saved |= bit;
                continue;
            }
        }
        saves->requested &= (uint8_t)~bit;
        saves->half_saved &= (uint8_t)~bit;
    }
}
