#include "models/chips/max9530/memory.h"

#include "models/chips/max9530/bypass.h"
#include "models/core/fixed.h"

/* A stored field's tags. */
enum { WHOLE_FRAME = 1, SECOND_FIELD_LATE = 2 };

enum { FREEZE_NOW = 1, FREEZE_ON_LOSS = 3, BURST_PIXELS = 4 };

void max_memory_write(max_memory *memory, const vd_regs *regs, size_t channel,
                      const max_routed_line *line) {
    const uint8_t freeze = max_get(regs, MAX_CH1FF, channel);
    if (line->timing->flags.blanking) {
        return;
    }
    if (freeze == FREEZE_NOW || (freeze == FREEZE_ON_LOSS && !line->good)) {
        vd_frame_store_abandon(&memory->store);
        return;
    }
    if (line->pixels == NULL) {
        return;
    }
    const bool lone = line->size.whole_frame || line->non_interlaced;
    const bool second = line->timing->flags.field && !lone;
    vd_frame_store_put(&memory->store, second, line->row, line->pixels, line->size.width);
    const uint8_t tags = (uint8_t)((line->size.whole_frame ? WHOLE_FRAME : 0) |
                                   (max_start_delay_is_wrong(regs) ? SECOND_FIELD_LATE : 0));
    if (line->row + 1 == line->size.rows && vd_frame_store_finish(&memory->store, tags) &&
        (lone || second)) {
        const int32_t position = max_get(regs, MAX_CH1XY_B2, channel) << 16 |
                                 max_get(regs, MAX_CH1XY_B1, channel) << 8 |
                                 max_get(regs, MAX_CH1XY_B0, channel);
        memory->left = (position & 0x3FF) / BURST_PIXELS * BURST_PIXELS;
        memory->top = position >> 10;
        memory->lone_fields = lone;
    }
}

static int32_t rows_in_a_field(const vd_field_label *label) {
    return label->tag & WHOLE_FRAME ? label->rows / 2 : label->rows;
}

max_window max_memory_take(max_memory *memory, size_t hold, int32_t screen_rows) {
    const vd_store_choice choice = memory->lone_fields ? VD_TAKE_FIRST_FIELD : VD_TAKE_FRAME;
    vd_frame_store_take(&memory->store, hold, (vd_store_request){.choice = choice});
    const vd_field_label label = vd_frame_store_view(&memory->store, hold, false).label;
    const max_window window = {
        .serial = label.serial,
        .left = memory->left,
        .top = memory->top,
        .width = (int32_t)vd_min(label.width, MAX_SCREEN_WIDTH - memory->left),
        .rows = (int32_t)vd_min(rows_in_a_field(&label), screen_rows - memory->top),
        .scaled = label.width < MAX_SCREEN_WIDTH,
    };
    return window.width > 0 && window.rows > 0
               ? window
               : (max_window){.width = MAX_SCREEN_WIDTH, .rows = screen_rows};
}

const uint8_t *max_memory_row(const max_memory *memory, size_t hold, bool second, int32_t row) {
    const vd_field_view view = vd_frame_store_view(&memory->store, hold, second);
    row -= second && (view.label.tag & SECOND_FIELD_LATE);
    if (row < 0 || row >= rows_in_a_field(&view.label)) {
        return NULL;
    }
    const int32_t stored = view.label.tag & WHOLE_FRAME ? 2 * row + second : row;
    return vd_field_read_row(&view, stored);
}
