#include "models/chips/tw2837/mixer/window.h"

/* A frame takes at most five output fields to come. After this many, the decoder has stopped or
 * does not give that field, and firmware must not wait for ever. */
enum { STROBE_PATIENCE_FIELDS = 8 };

bool tw_window_is_frozen(const tw_window_rules *rules) {
    const tw_loss_mode mode = rules->path->loss_mode;
    return rules->own->freeze ||
           (rules->source.no_video && (mode == TW_LOSS_HOLD || mode == TW_LOSS_HOLD_AND_BLINK));
}

static bool is_recording(const tw_window_rules *rules) {
    return rules->own->enabled && !tw_window_is_frozen(rules);
}

bool tw_window_can_strobe(const tw_window_rules *rules) {
    return rules->own->mode == TW_MODE_STROBE && is_recording(rules);
}

void tw_window_put_row(tw_window *window, const tw_window_rules *rules, bool second, int32_t row,
                       const uint8_t *pixels, int32_t width) {
    if (is_recording(rules)) {
        vd_frame_store_put(&window->store, second, row, pixels, width);
    }
}

void tw_window_end_field(tw_window *window, const tw_window_rules *rules) {
    const uint8_t tag = (uint8_t)((rules->source.input_b ? TW_TAG_INPUT_B : 0) |
                                  (rules->source.night ? TW_TAG_NIGHT : 0));
    if (!is_recording(rules) || !vd_frame_store_finish(&window->store, tag)) {
        vd_frame_store_abandon(&window->store);
        return;
    }
    const tw_source *source = &rules->source;
    if (source->paused && !window->strobing) {
        /* What came during a pause must not appear after it. */
        window->strobe_serial = window->store.index.serial;
        return;
    }
    const vd_store_request request = {.choice = source->strobes ? source->strobe_choice
                                                                : rules->path->strobe_choice,
                                      .after_serial = window->strobe_serial};
    if (tw_window_can_strobe(rules) &&
        (window->strobing || rules->path->auto_strobe || source->strobes) &&
        vd_frame_store_take(&window->store, TW_HOLD_STROBED, request)) {
        window->strobe_serial = window->store.index.serial;
        window->strobing = false;
        window->has_strobed = true;
    }
}

void tw_window_strobe(tw_window *window, const tw_window_rules *rules) {
    if (!window->strobing && tw_window_can_strobe(rules)) {
        window->strobing = true;
        window->strobe_serial = window->store.index.serial;
        window->strobe_fields = 0;
    }
}

static void show_frozen(tw_window *window, const tw_path_settings *path) {
    const vd_store_request frame = {.choice = VD_TAKE_FRAME, .age = path->freeze_age / 2};
    const vd_store_request field = {.choice = VD_TAKE_ANY_FIELD, .age = path->freeze_age};
    if (!path->freeze_frame || !vd_frame_store_take(&window->store, TW_HOLD_SHOWN, frame)) {
        vd_frame_store_take(&window->store, TW_HOLD_SHOWN, field);
    }
}

static void show_strobed(tw_window *window, tw_field_start start) {
    const bool whole_frame =
        start.by_frames || vd_frame_store_holds_frame(&window->store, TW_HOLD_STROBED);
    if (window->has_strobed && start.turn_page && !(whole_frame && start.second)) {
        vd_frame_store_copy_hold(&window->store, TW_HOLD_SHOWN, TW_HOLD_STROBED);
        window->has_strobed = false;
    }
}

static void show_switched(tw_window *window, const tw_path_settings *path) {
    if (!vd_frame_store_take(&window->store, TW_HOLD_SHOWN,
                             (vd_store_request){.choice = path->switch_choice})) {
        vd_frame_store_take_newest(&window->store, TW_HOLD_SHOWN);
    }
}

static void choose_picture(tw_window *window, const tw_window_rules *rules, tw_field_start start) {
    const tw_window_mode mode = rules->own->mode;
    if (window->strobing &&
        (!tw_window_can_strobe(rules) || ++window->strobe_fields > STROBE_PATIENCE_FIELDS)) {
        window->strobing = false;
    }
    if (mode == TW_MODE_STROBE) {
        show_strobed(window, start);
        return;
    }
    window->has_strobed = false;
    if (mode == TW_MODE_SWITCH && !rules->path->switch_live) {
        if (start.switched_to && !rules->own->freeze) {
            show_switched(window, rules->path);
        }
    } else if (!start.second && tw_window_is_frozen(rules)) {
        show_frozen(window, rules->path);
    } else if (!start.second) {
        vd_frame_store_take_newest(&window->store, TW_HOLD_SHOWN);
    }
}

static int64_t shown_serial(const tw_window *window) {
    return vd_frame_store_view(&window->store, TW_HOLD_SHOWN, true).label.serial;
}

void tw_window_begin_field(tw_window *window, const tw_window_rules *rules, tw_field_start start) {
    const int64_t before = shown_serial(window);
    choose_picture(window, rules, start);
    const bool same_frame =
        start.second &&
        (start.by_frames || vd_frame_store_holds_frame(&window->store, TW_HOLD_SHOWN));
    window->updated =
        shown_serial(window) != before || start.switched_to || (same_frame && window->updated);
}
