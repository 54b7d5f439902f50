/* Turns a scene into rows of Cb Y Cr Y, VD_STORE_WIDTH pixels wide. */
#ifndef TW_MIXER_PAINT_H
#define TW_MIXER_PAINT_H

#include "models/chips/tw2837/mixer/scene.h"

/* out = (8 - eighths) / 8 of `a`, and eighths / 8 of `b`. `out` may be either. */
void tw_blend(uint8_t *out, const uint8_t *a, const uint8_t *b, int32_t eighths, int32_t pixels);

/* Draws an area's boundary, inside it, on the area's row `y`. `out` is the area's left edge. */
void tw_outline(uint8_t *out, const tw_area *area, int32_t y, vd_colour colour);

/* The layers over the background, on any row of the field. */
void tw_paint_row(const tw_scene *scene, const tw_memory *memory, int32_t row, uint8_t *out);

/* A row, and the tw_rank of each pair of its pixels. */
typedef struct {
    uint8_t pixels[VD_STORE_STRIDE];
    uint8_t ranks[VD_STORE_WIDTH / 2];
} tw_ranked_row;

/* The ranks that go with tw_paint_row. */
void tw_rank_row(const tw_scene *scene, int32_t row, uint8_t *ranks);

typedef struct {
    int32_t left;
    int32_t right; /* the first pixel past it */
} tw_span;

/* What a layer hides on a row of the screen. It can be less than its window. */
tw_span tw_layer_span(const tw_layer *layer, const tw_memory *memory, int32_t screen_row);

#endif
