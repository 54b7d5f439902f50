#include "models/chips/tw2837/mixer/zoom.h"

#include "models/chips/tw2837/mixer/paint.h"
#include "models/core/fixed.h"

enum { ZOOM_WIDTH = VD_STORE_WIDTH / 2, HIGHEST_CODE = 254 };

/* The area stops at the edges of the screen. */
static tw_area zoom_area(const tw_scene *scene) {
    const int32_t height = scene->zoom.width_only ? scene->rows : scene->rows / 2;
    return (tw_area){(int32_t)vd_min(scene->zoom.left, VD_STORE_WIDTH - ZOOM_WIDTH),
                     (int32_t)vd_min(scene->zoom.top, scene->rows - height), ZOOM_WIDTH, height};
}

static uint8_t mean(uint8_t a, uint8_t b) {
    return (uint8_t)((a + b + 1) / 2);
}

static void double_width(uint8_t *out, const uint8_t *in) {
    for (size_t i = 0; i < ZOOM_WIDTH / 2; i++, in += 4, out += 8) {
        const uint8_t last[4] = {in[0], in[3], in[2], in[3]};
        const uint8_t *next = i + 1 < ZOOM_WIDTH / 2 ? in + 4 : last;
        out[0] = in[0];
        out[1] = in[1];
        out[2] = in[2];
        out[3] = mean(in[1], in[3]);
        out[4] = mean(in[0], next[0]);
        out[5] = in[3];
        out[6] = mean(in[2], next[2]);
        out[7] = mean(in[3], next[1]);
    }
}

static void paint_zoomed(const tw_scene *scene, const tw_memory *memory, int32_t row,
                         uint8_t *out) {
    const tw_area area = zoom_area(scene);
    /* A second field's rows lie half a row low already, which its default phase would repeat. */
    const int32_t phase_eighths = scene->zoom.phase_quarters[scene->second] - 4 * scene->second;
    const int32_t eighths = scene->zoom.width_only ? 8 * row
                                                   : (int32_t)vd_clamp(4 * row + phase_eighths, 0,
                                                                       8LL * area.height - 8);
    uint8_t upper[VD_STORE_STRIDE];
    tw_paint_row(scene, memory, area.top + eighths / 8, upper);
    if (eighths % 8 != 0) {
        tw_paint_row(scene, memory, area.top + eighths / 8 + 1, out);
        tw_blend(upper, upper, out, eighths % 8, VD_STORE_WIDTH);
    }
    double_width(out, upper + 2 * (size_t)area.left);
}

static void mark_area(const tw_scene *scene, int32_t row, uint8_t *out) {
    const tw_zoom_settings *zoom = &scene->zoom;
    const tw_area area = zoom_area(scene);
    const bool crosses = row >= area.top && row < area.top + area.height;
    for (int32_t x = 0; zoom->lift > 0 && x < VD_STORE_WIDTH; x++) {
        if ((crosses && x >= area.left && x < area.left + area.width) != zoom->lift_outside) {
            out[2 * x + 1] = (uint8_t)vd_min(out[2 * x + 1] + zoom->lift, HIGHEST_CODE);
        }
    }
    if (zoom->bound && crosses) {
        tw_outline(out + 2 * (size_t)area.left, &area, row - area.top, zoom->boundary);
    }
}

void tw_zoom_row(const tw_scene *scene, const tw_memory *memory, int32_t row, uint8_t *out) {
    if (scene->zoom.enabled && row < scene->rows) {
        paint_zoomed(scene, memory, row, out);
    } else {
        tw_paint_row(scene, memory, row, out);
        mark_area(scene, row, out);
    }
}

void tw_zoom_ranks(const tw_scene *scene, int32_t row, uint8_t *ranks) {
    if (!scene->zoom.enabled || row >= scene->rows) {
        tw_rank_row(scene, row, ranks);
        return;
    }
    const tw_area area = zoom_area(scene);
    uint8_t plain[VD_STORE_WIDTH / 2];
    tw_rank_row(scene, area.top + (scene->zoom.width_only ? row : row / 2), plain);
    for (size_t pair = 0; pair < sizeof plain; pair++) {
        ranks[pair] = plain[((size_t)area.left + pair) / 2];
    }
}

void tw_zoom_pack(const tw_zoom_settings *zoom, uint8_t *bytes) {
    bytes[0] = (uint8_t)(zoom->left / 4);
    bytes[1] = (uint8_t)(zoom->top / 2);
    bytes[2] = zoom->phase_quarters[0];
    bytes[3] = zoom->phase_quarters[1];
    bytes[4] = zoom->boundary.y;
    bytes[5] = zoom->lift;
    bytes[6] = (uint8_t)(zoom->lift_outside << 3 | zoom->bound << 2 | zoom->enabled << 1 |
                         zoom->width_only);
}

tw_zoom_settings tw_zoom_unpack(const uint8_t *bytes) {
    return (tw_zoom_settings){.left = 4 * bytes[0],
                              .top = 2 * bytes[1],
                              .phase_quarters = {bytes[2], bytes[3]},
                              .boundary = {bytes[4], 128, 128},
                              .lift = bytes[5],
                              .lift_outside = bytes[6] >> 3 & 1,
                              .bound = bytes[6] >> 2 & 1,
                              .enabled = bytes[6] >> 1 & 1,
                              .width_only = bytes[6] & 1};
}
