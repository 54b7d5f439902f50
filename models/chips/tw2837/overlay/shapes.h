/* The single boxes, the 2D boxes and the mouse pointer of one path. */
#ifndef TW_OVERLAY_SHAPES_H
#define TW_OVERLAY_SHAPES_H

#include "models/chips/tw2837/overlay/sheet.h"
#include "models/video/motion.h"

enum { TW_BOXES = 4 };

typedef struct {
    tw_area area;
    tw_ink plane;
    tw_ink boundary;
} tw_box;

/* A 2D box. Neighbouring cells share the line between them. */
typedef struct {
    tw_area first_cell; /* with its lines */
    int32_t columns;
    int32_t rows; /* 0 if the box is off */
    int32_t cursor_column;
    int32_t cursor_row;
    vd_cells masked;
    vd_cells moving;
    tw_ink lines;
    tw_ink cursor;
    tw_ink masked_plane;
    tw_ink plain_plane; /* of every cell that is not masked */
    tw_ink moving_plane;
    tw_ink moving_outline;
    uint8_t channel; /* whose cells it shows */
    uint8_t side;
    bool h_mirror;
    bool v_mirror;
} tw_grid;

typedef struct {
    int32_t left;
    int32_t top;
    int32_t scale; /* 0 if the pointer is off */
    bool filled;
    bool blinks;
} tw_pointer;

typedef struct {
    tw_box boxes[TW_BOXES];
    tw_grid grids[TW_BOXES];
    tw_pointer pointer;
} tw_shapes;

/* All but the `moving` cells. */
tw_shapes tw_shapes_of(const vd_regs *regs, tw_path_id path);

/* The share in the mix that a value of an ALPHA field stands for. */
uint8_t tw_alpha_quarters(uint8_t alpha);

void tw_draw_grids(const tw_shapes *shapes, tw_sheet *sheet);
void tw_draw_boxes(const tw_shapes *shapes, tw_sheet *sheet);
void tw_draw_pointer(const tw_shapes *shapes, tw_sheet *sheet);

#endif
