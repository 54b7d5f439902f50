#include "models/chips/tw2837/overlay/tables.h"

#include "models/chips/tw2837/registers.h"

/* A dot has these two bits above its colour's number, unless the table has them. */
enum { BLINKS = 1, MIXES = 2, ATTRIBUTE_VALUES = 4 };
enum { SELECT_DISPLAY = 3, SELECT_RECORD = 4 };

static void write_old_entry(tw_tables *tables, const vd_regs *regs, const vd_diag *diag) {
    const uint8_t n = tw_get(regs, TW_OSD_INDEX_ADDR, 0);
    const vd_colour colour = {tw_get(regs, TW_OSD_INDEX_Y, 0), tw_get(regs, TW_OSD_INDEX_CB, 0),
                              tw_get(regs, TW_OSD_INDEX_CR, 0)};
    if (n < TW_OLD_COLOURS) {
        tables->old_display[n] = colour;
    } else if (n < TW_OLD_COLOURS + TW_RECORD_COLOURS) {
        tables->old_record[n - TW_OLD_COLOURS] = colour;
    } else {
        vd_warn(diag, VD_DIAG_FORBIDDEN_VALUE,
                "no colour was stored: the datasheet rules out OSD_INDEX_ADDR = %d; use 0 to 67",
                n);
    }
}

static tw_table_entry *chosen_entry(tw_tables *tables, const vd_regs *regs) {
    const uint8_t n = tw_get(regs, TW_OSD_INDR_ADDR, 0);
    switch (tw_get(regs, TW_OSD_EXTOP_EN, 0) ? tw_get(regs, TW_OSD_INDEX_SEL, 0) : 0) {
    case SELECT_DISPLAY:
        return &tables->new_display[n];
    case SELECT_RECORD:
        return &tables->new_record[n % TW_RECORD_COLOURS];
    default:
        return NULL;
    }
}

static void access_new_entry(tw_tables *tables, vd_regs *regs, const vd_diag *diag) {
    tw_table_entry *entry = chosen_entry(tables, regs);
    if (entry == NULL) {
        vd_warn(diag, VD_DIAG_OUT_OF_SEQUENCE,
                "the access to a colour table did nothing; first set OSD_EXTOP_EN, and "
                "OSD_INDEX_SEL to 3 or 4");
        return;
    }
    if (tw_get(regs, TW_OSD_INDR_WR_EN, 0)) {
        *entry = (tw_table_entry){{tw_get(regs, TW_OSD_INDR_DATA_B2, 0),
                                   tw_get(regs, TW_OSD_INDR_DATA_B1, 0),
                                   tw_get(regs, TW_OSD_INDR_DATA_B0, 0)},
                                  tw_get(regs, TW_OSD_INDR_ATRB, 0)};
    } else {
        tw_set(regs, TW_OSD_INDR_DATA_B2, 0, entry->colour.y);
        tw_set(regs, TW_OSD_INDR_DATA_B1, 0, entry->colour.cb);
        tw_set(regs, TW_OSD_INDR_DATA_B0, 0, entry->colour.cr);
        tw_set(regs, TW_OSD_INDR_ATRB, 0, entry->attributes);
    }
    if (!tw_get(regs, TW_OSD_AUTOINC_DIS, 0)) {
        tw_set(regs, TW_OSD_INDR_ADDR, 0, (uint8_t)(tw_get(regs, TW_OSD_INDR_ADDR, 0) + 1));
    }
}

void tw_tables_serve(tw_tables *tables, vd_regs *regs, const vd_diag *diag) {
    if (tw_get(regs, TW_OSD_INDEX_WR, 0)) {
        write_old_entry(tables, regs, diag);
        tw_set(regs, TW_OSD_INDEX_WR, 0, 0);
    }
    if (tw_get(regs, TW_OSD_INDR_WR_EN, 0) || tw_get(regs, TW_OSD_INDR_RD_EN, 0)) {
        access_new_entry(tables, regs, diag);
        tw_set(regs, TW_OSD_INDR_WR_EN, 0, 0);
        tw_set(regs, TW_OSD_INDR_RD_EN, 0, 0);
    }
}

static tw_table_entry entry_for(const tw_tables *tables, tw_path_id path, bool new_tables,
                                size_t dot) {
    if (path == TW_RECORD) {
        const size_t n = dot % TW_RECORD_COLOURS;
        return (tw_table_entry){new_tables ? tables->new_record[n].colour : tables->old_record[n],
                                (uint8_t)(dot / TW_RECORD_COLOURS)};
    }
    return new_tables ? tables->new_display[dot]
                      : (tw_table_entry){tables->old_display[dot % TW_OLD_COLOURS],
                                         (uint8_t)(dot / TW_OLD_COLOURS)};
}

void tw_tables_inks(const tw_tables *tables, tw_path_id path, tw_dot_style style, tw_ink *inks) {
    const size_t transparent =
        (path == TW_RECORD ? ATTRIBUTE_VALUES * TW_RECORD_COLOURS : TW_NEW_COLOURS) - 1;
    for (size_t dot = 0; dot < transparent; dot++) {
        const tw_table_entry entry = entry_for(tables, path, style.new_tables, dot);
        const uint8_t quarters = (entry.attributes & MIXES) != 0 ? style.mix_quarters : TW_OPAQUE;
        const bool is_hidden = (entry.attributes & BLINKS) != 0 && style.blinked_off;
        inks[dot] = (tw_ink){entry.colour, is_hidden ? 0 : quarters};
    }
    inks[transparent] = (tw_ink){.quarters = 0};
}
