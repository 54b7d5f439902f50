/* The bitmaps' colour tables: the TW2835's two, and the two new ones. */
#ifndef TW_OVERLAY_TABLES_H
#define TW_OVERLAY_TABLES_H

#include "models/chips/tw2837/overlay/sheet.h"

enum { TW_OLD_COLOURS = 64, TW_NEW_COLOURS = 256, TW_RECORD_COLOURS = 4 };

typedef struct {
    vd_colour colour;
    uint8_t attributes; /* as OSD_INDR_ATRB */
} tw_table_entry;

typedef struct {
    vd_colour old_display[TW_OLD_COLOURS];
    vd_colour old_record[TW_RECORD_COLOURS];
    tw_table_entry new_display[TW_NEW_COLOURS];
    tw_table_entry new_record[TW_RECORD_COLOURS];
} tw_tables;

/* Serves OSD_INDEX_WR, OSD_INDR_WR_EN and OSD_INDR_RD_EN, and clears them. */
void tw_tables_serve(tw_tables *tables, vd_regs *regs, const vd_diag *diag);

typedef struct {
    uint8_t mix_quarters;
    bool new_tables;
    bool blinked_off;
} tw_dot_style;

/* The ink for each value of a dot: 256 on the display path, and 16 on the record path. */
void tw_tables_inks(const tw_tables *tables, tw_path_id path, tw_dot_style style, tw_ink *inks);

#endif
