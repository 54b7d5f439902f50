#include "models/chips/tw2837/overlay/sheet.h"

#include <string.h>

#include "models/core/fixed.h"

void tw_sheet_start(tw_sheet *sheet, int32_t row) {
    sheet->row = row;
    sheet->is_used = false;
}

tw_ink *tw_sheet_inks(tw_sheet *sheet) {
    if (!sheet->is_used) {
        memset(sheet->inks, 0, sizeof sheet->inks);
        sheet->is_used = true;
    }
    return sheet->inks;
}

void tw_sheet_fill(tw_sheet *sheet, tw_area area, tw_ink ink) {
    if (ink.quarters == 0 || sheet->row < area.top || sheet->row >= area.top + area.height) {
        return;
    }
    tw_ink *inks = tw_sheet_inks(sheet);
    const int64_t end = vd_min(area.left + area.width, TW_SHEET_WIDTH);
    for (int64_t x = area.left; x < end; x++) {
        inks[x] = ink;
    }
}

void tw_sheet_outline(tw_sheet *sheet, tw_area area, tw_ink ink) {
    if (sheet->row == area.top || sheet->row == area.top + area.height - 1 ||
        area.width <= TW_LINE_WIDTH) {
        tw_sheet_fill(sheet, area, ink);
        return;
    }
    const int32_t right = area.left + area.width - TW_LINE_WIDTH;
    tw_sheet_fill(sheet, (tw_area){area.left, area.top, TW_LINE_WIDTH, area.height}, ink);
    tw_sheet_fill(sheet, (tw_area){right, area.top, TW_LINE_WIDTH, area.height}, ink);
}

static uint8_t mixed(uint8_t under, uint8_t over, int32_t quarters) {
    return (uint8_t)((under * (TW_OPAQUE - quarters) + over * quarters + TW_OPAQUE / 2) /
                     TW_OPAQUE);
}

bool tw_sheet_lay(tw_sheet *sheet, uint8_t *pixels) {
    if (!sheet->is_used) {
        return false;
    }
    for (size_t x = 0; x < TW_SHEET_WIDTH; x += 2, pixels += 4) {
        const tw_ink left = sheet->inks[x];
        const tw_ink right = sheet->inks[x + 1];
        if ((left.quarters | right.quarters) != 0) {
            /* As in BT.601, a pair's chroma belongs to its left pixel. */
            pixels[0] = mixed(pixels[0], left.colour.cb, left.quarters);
            pixels[1] = mixed(pixels[1], left.colour.y, left.quarters);
            pixels[2] = mixed(pixels[2], left.colour.cr, left.quarters);
            pixels[3] = mixed(pixels[3], right.colour.y, right.quarters);
        }
    }
    sheet->is_used = false;
    return true;
}
