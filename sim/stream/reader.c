#include "sim/stream/reader.h"

#include <inttypes.h>
#include <stdlib.h>

#include "sim/stream/layout.h"
#include "sim/support/error.h"

_Static_assert(VD_MAX_LANES *(VD_MAX_ACTIVE_BYTES + 4 * VD_CODE_BYTES) < VD_WINDOW_BEHIND &&
                   VD_WINDOW_BEHIND <= VD_WINDOW_AHEAD,
               "a line's active bytes must be in the window from either end");

vdsim_status vd_reader_open(const char *path, const vd_reading *reading, vd_findings *findings,
                            const vd_field_sink *sink, vd_reader **reader) {
    vd_reader *opened = calloc(1, sizeof *opened);
    if (opened == NULL) {
        return VD_FAIL_MEMORY();
    }
    opened->view.window = &opened->window;
    opened->context = (vd_stream_context){reading, findings, sink, NULL};
    vdsim_status status = vd_window_open(&opened->window, path);
    if (status == VDSIM_OK && reading->pair != NULL) {
        opened->context.pair = &opened->pair;
        status = vd_window_open(&opened->pair, reading->pair);
    }
    if (status != VDSIM_OK) {
        vd_reader_close(opened);
        return status;
    }
    *reader = opened;
    return VDSIM_OK;
}

void vd_reader_close(vd_reader *reader) {
    for (size_t lane = 0; lane < VD_MAX_LANES; lane++) {
        vd_framing_release(&reader->lanes[lane]);
    }
    if (reader->context.pair != NULL) {
        vd_window_close(&reader->pair);
    }
    vd_window_close(&reader->window);
    free(reader);
}

static vdsim_status end_lanes(vd_reader *reader, int64_t end) {
    for (int32_t lane = 0; lane < reader->view.layout.multiplex; lane++) {
        vd_line line;
        if (vd_splitter_finish(&reader->splitters[lane], &reader->view, end, &line)) {
            VD_TRY(vd_framing_take(&reader->lanes[lane], &reader->view, &line));
        }
        VD_TRY(vd_framing_end(&reader->lanes[lane]));
    }
    return VDSIM_OK;
}

static const char *order_name(vd_layout layout) {
    return layout.bit_reversed ? " with reversed bits" : "";
}

static const char *half_name(vd_layout layout) {
    static const char *const names[] = {"", ", luma only", ", chroma only"};
    return names[layout.half];
}

/* The other half has the same code in the same place, beside the other kind of blanking. */
static vdsim_status check_pair(const vd_reader *reader, vd_layout layout, int64_t offset) {
    if (layout.half == VD_WHOLE) {
        return VD_FAIL(VDSIM_INVALID, "'%s' has both luma and chroma, so it has no other half",
                       reader->window.path);
    }
    layout.half = layout.half == VD_LUMA_HALF ? VD_CHROMA_HALF : VD_LUMA_HALF;
    const vd_view other = {&reader->pair, layout};
    if (!vd_is_anchored(&other, offset)) {
        return VD_FAIL(
            VDSIM_INVALID,
            "'%s' is not the other half of '%s': it has no timing code beside %s blanking "
            "at byte %" PRId64,
            reader->pair.path, reader->window.path, layout.half == VD_LUMA_HALF ? "luma" : "chroma",
            offset);
    }
    return VDSIM_OK;
}

static vdsim_status change_layout(vd_reader *reader, vd_layout layout, int64_t offset) {
    const vd_layout old = reader->view.layout;
    if (old.multiplex == 0 && reader->context.pair != NULL) {
        VD_TRY(check_pair(reader, layout, offset));
    }
    if (old.multiplex == 0) {
        reader->first_layout = layout;
    } else {
        VD_TRY(end_lanes(reader, VD_ABSENT));
        vd_add_error(reader->context.findings, (int32_t)(offset % layout.multiplex), offset,
                     "port-change",
                     "port changes from multiplex %" PRId32 "%s%s to multiplex %" PRId32 "%s%s",
                     old.multiplex, order_name(old), half_name(old), layout.multiplex,
                     order_name(layout), half_name(layout));
    }
    reader->view.layout = layout;
    for (int32_t lane = 0; lane < layout.multiplex; lane++) {
        reader->splitters[lane] = (vd_splitter){0};
        vd_framing_begin(&reader->lanes[lane], &reader->context, layout, lane);
    }
    return VDSIM_OK;
}

static vdsim_status take_preamble(vd_reader *reader, int64_t offset) {
    vd_layout layout;
    if (vd_layout_changes(&reader->view, offset, &layout)) {
        VD_TRY(change_layout(reader, layout, offset));
    }
    if (reader->view.layout.multiplex == 0) {
        return VDSIM_OK;
    }
    const int64_t lane = offset % reader->view.layout.multiplex;
    vd_line line;
    return vd_splitter_take(&reader->splitters[lane], &reader->view, offset, &line)
               ? vd_framing_take(&reader->lanes[lane], &reader->view, &line)
               : VDSIM_OK;
}

vdsim_status vd_reader_require_codes(const vd_reader *reader) {
    const vd_window *window = &reader->window;
    if (window->end == 0) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is empty", window->path);
    }
    if (reader->view.layout.multiplex == 0) {
        return VD_FAIL(VDSIM_INVALID,
                       "'%s' has no BT.656 timing codes (FF 00 00 next to blanking) in its %" PRId64
                       " bytes",
                       window->path, window->end);
    }
    return VDSIM_OK;
}

vdsim_status vd_reader_fill(vd_reader *reader) {
    VD_TRY(vd_window_slide(&reader->window));
    if (reader->context.pair == NULL) {
        return VDSIM_OK;
    }
    VD_TRY(vd_window_slide(&reader->pair));
    if (reader->pair.end != reader->window.end) {
        return VD_FAIL(VDSIM_INVALID,
                       "'%s' and '%s' differ in length, so they are not one port's halves",
                       reader->window.path, reader->pair.path);
    }
    return VDSIM_OK;
}

vdsim_status vd_reader_parse(vd_reader *reader) {
    const vd_window *window = &reader->window;
    const int64_t limit = vd_window_limit(window);
    for (int64_t offset = vd_next_preamble(window, reader->position, limit); offset < limit;
         offset = vd_next_preamble(window, offset + 1, limit)) {
        VD_TRY(take_preamble(reader, offset));
    }
    reader->position = limit;
    return window->at_end ? end_lanes(reader, window->end) : VDSIM_OK;
}

vdsim_status vd_reader_open_pushed(vd_findings *findings, const vd_field_sink *sink,
                                   vd_reader **reader) {
    static const vd_reading plain = {0};
    return vd_reader_open(NULL, &plain, findings, sink, reader);
}

vdsim_status vd_reader_push(vd_reader *reader, const uint8_t *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        done += vd_window_append(&reader->window, bytes + done, count - done);
        if (vd_window_is_full(&reader->window)) {
            VD_TRY(vd_reader_parse(reader));
        }
    }
    return VDSIM_OK;
}

vdsim_status vd_reader_finish(vd_reader *reader) {
    vd_window_end(&reader->window);
    return vd_reader_parse(reader);
}
