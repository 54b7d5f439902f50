/* One row of a register table, in C or in plain text. Its cells are the reader's words. */
#ifndef VD_ROWS_H
#define VD_ROWS_H

#include "sim/scenario/script/reader.h"

typedef struct {
    vd_script_reader *reader;
    vd_columns columns;        /* none: the number of cells decides */
    const vd_index *constants; /* those of a C file; NULL for any other */
    /* Bare numbers are read as hex, which a letter in any of them must bear out. */
    bool has_hex_letter;
    size_t doubtful_line;
    char doubtful[16];
} vd_table;

vdsim_status vd_table_add_row(vd_table *table, char *const *cells, size_t count);
vdsim_status vd_table_finish(const vd_table *table);

/* Takes the cells as the columns' headings, if they name a register and a value. */
bool vd_table_try_headings(vd_table *table, char *const *cells, size_t count);

/* A time with a unit, or a number of `unit_ps`. */
vdsim_status vd_table_time(const vd_table *table, const char *cell, int64_t unit_ps,
                           int64_t *time_ps);

/* How many cells make a row where nothing marks its end. */
size_t vd_table_row_length(const vd_table *table);

#endif
