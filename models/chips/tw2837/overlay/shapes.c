#include "models/chips/tw2837/overlay/shapes.h"

#include "models/core/fixed.h"

static bool has_cell(const vd_cells *cells, int32_t column, int32_t row) {
    return row < VD_MOTION_ROWS && (cells->rows[row] >> column & 1) != 0;
}

static int32_t mirrored(int32_t n, int32_t count, bool mirror) {
    return mirror ? count - 1 - n : n;
}

/* Where a cell lies on the screen, with its lines. */
static tw_area cell_area(const tw_grid *grid, int32_t column, int32_t row) {
    tw_area area = grid->first_cell;
    area.left += mirrored(column, grid->columns, grid->h_mirror) * (area.width - TW_LINE_WIDTH);
    area.top += mirrored(row, grid->rows, grid->v_mirror) * (area.height - 1);
    return area;
}

static void draw_cell(const tw_grid *grid, int32_t column, int32_t row, tw_sheet *sheet) {
    const tw_area area = cell_area(grid, column, row);
    const tw_area inside = {area.left + TW_LINE_WIDTH, area.top + 1, area.width - 2 * TW_LINE_WIDTH,
                            area.height - 2};
    if (has_cell(&grid->masked, column, row)) {
        tw_sheet_fill(sheet, inside, grid->masked_plane);
    } else {
        tw_sheet_fill(sheet, inside, grid->plain_plane);
        if (has_cell(&grid->moving, column, row)) {
            tw_sheet_fill(sheet, inside, grid->moving_plane);
            tw_sheet_outline(sheet, inside, grid->moving_outline);
        }
    }
    tw_sheet_outline(sheet, area, grid->lines);
}

static void draw_grid(const tw_grid *grid, tw_sheet *sheet) {
    const int32_t down = sheet->row - grid->first_cell.top;
    const int32_t pitch = grid->first_cell.height - 1;
    if (grid->rows == 0 || down < 0 || down > grid->rows * pitch) {
        return;
    }
    const int32_t row =
        mirrored((int32_t)vd_min(down / pitch, grid->rows - 1), grid->rows, grid->v_mirror);
    for (int32_t column = 0; column < grid->columns; column++) {
        draw_cell(grid, column, row, sheet);
    }
    if (grid->cursor_column < grid->columns && grid->cursor_row < grid->rows) {
        tw_sheet_outline(sheet, cell_area(grid, grid->cursor_column, grid->cursor_row),
                         grid->cursor);
    }
}

void tw_draw_grids(const tw_shapes *shapes, tw_sheet *sheet) {
    for (size_t n = TW_BOXES; n-- > 0;) {
        draw_grid(&shapes->grids[n], sheet);
    }
}

void tw_draw_boxes(const tw_shapes *shapes, tw_sheet *sheet) {
    for (size_t n = TW_BOXES; n-- > 0;) {
        const tw_box *box = &shapes->boxes[n];
        tw_sheet_fill(sheet, box->area, box->plane);
        tw_sheet_outline(sheet, box->area, box->boundary);
    }
}

void tw_draw_pointer(const tw_shapes *shapes, tw_sheet *sheet) {
    /* The datasheet gives no shape. A character is two pixels by one row. */
    // clang-format off
    static const char arrow[][9] = {
        "#",
        "##",
        "#.#",
        "#..#",
        "#...#",
        "#....#",
        "#.....#",
        "#......#",
        "#...####",
        "#..#",
        "#.#",
        "##",
    };
    // clang-format on
    const tw_pointer *pointer = &shapes->pointer;
    const int32_t down = sheet->row - pointer->top;
    if (down < 0 || down >= pointer->scale * (int32_t)VD_COUNT_OF(arrow)) {
        return;
    }
    const tw_ink outline = {{16, 128, 128}, TW_OPAQUE};
    const tw_ink inside = {{235, 128, 128}, pointer->filled ? TW_OPAQUE : 0};
    tw_area dot = {pointer->left, sheet->row, 2 * pointer->scale, 1};
    for (const char *mark = arrow[down / pointer->scale]; *mark != '\0'; mark++) {
        tw_sheet_fill(sheet, dot, *mark == '#' ? outline : inside);
        dot.left += dot.width;
    }
}
