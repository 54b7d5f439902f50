/* C arrays: rows in braces, or one flat list. What stands outside any braces is passed over. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/scenario/script/rows.h"

static void move_to(vd_script_reader *reader, const char *place) {
    for (; reader->rest < place; reader->rest++) {
        reader->line += *reader->rest == '\n';
    }
}

/* The members of a struct that is declared beside the table end in semicolons. */
static bool declares_members(const char *text) {
    const size_t first = strspn(text, " \t\n");
    return strchr(text, ';') != NULL && strpbrk(text, "(=") == NULL && text[first] > '9';
}

/* ".reg = 0x80" names its own column. */
static vdsim_status add_row(vd_table *table, char **cells, size_t count) {
    vd_table named = *table;
    if (cells[0][0] == '.' && count <= VD_MAX_COLUMNS) {
        char *headings[VD_MAX_COLUMNS];
        for (size_t i = 0; i < count; i++) {
            headings[i] = strsep(&cells[i], "=");
            cells[i] = cells[i] != NULL ? cells[i] + strspn(cells[i], " \t\n") : headings[i];
        }
        if (!vd_table_try_headings(&named, headings, count)) {
            return VD_FAIL(
                VDSIM_INVALID,
                "cannot tell the register and the value from these names; give the step 'columns'");
        }
    }
    return vd_table_add_row(&named, cells, count);
}

static bool is_end_mark(const vd_script_reader *reader, const char *after) {
    bool all_ones = after[strspn(after, ", \t\n")] == '}';
    for (size_t i = 0; i < reader->word_count; i++) {
        all_ones &= strcasecmp(reader->words[i], "0xFF") == 0;
    }
    return all_ones;
}

/* `original` is the text before it was split, in which lines can still be counted. */
static vdsim_status read_flat_list(vd_table *table, const char *text, const char *original) {
    vd_script_reader *reader = table->reader;
    const size_t length = vd_table_row_length(table);
    if (reader->word_count % length != 0) {
        return VD_FAIL(VDSIM_INVALID,
                       "%zu numbers do not make rows of %zu; give the step 'columns'",
                       reader->word_count, length);
    }
    for (size_t i = 0; i < reader->word_count; i += length) {
        for (; text < reader->words[i]; text++) {
            reader->line += *original++ == '\n';
        }
        VD_TRY(add_row(table, reader->words + i, length));
    }
    return VDSIM_OK;
}

static vdsim_status read_cells(vd_table *table, char *text, const char *original, bool is_row) {
    vd_script_reader *reader = table->reader;
    const char *after = original + strlen(text) + 1;
    bool is_delay = false;
    VD_TRY(vd_reader_try_delay(reader, text, &is_delay));
    if (is_delay || declares_members(text)) {
        return VDSIM_OK;
    }
    if (strchr(text, ';') != NULL) {
        return VD_FAIL(VDSIM_INVALID, "this is code, not a table; run it with 'exec'");
    }
    VD_TRY(vd_reader_split(reader, text, ",", false));
    if (!is_row) {
        return read_flat_list(table, text, original);
    }
    return reader->word_count == 0 || is_end_mark(reader, after)
               ? VDSIM_OK
               : add_row(table, reader->words, reader->word_count);
}

/* The innermost braces: `open` and `close` are at them. */
static vdsim_status read_braces(vd_table *table, const char *open, const char *close, bool is_row) {
    char *text = strndup(open + 1, (size_t)(close - open - 1));
    const size_t line = table->reader->line;
    const vdsim_status status =
        text != NULL ? read_cells(table, text, open + 1, is_row) : VD_FAIL_MEMORY();
    table->reader->line = status == VDSIM_OK ? line : table->reader->line;
    free(text);
    return status;
}

/* Between the rows of a table there may be a delay, such as a macro DELAY_MS(10). */
static vdsim_status read_gap(vd_script_reader *reader, char *end) {
    move_to(reader, reader->rest + strspn(reader->rest, ", \t\n"));
    if (reader->rest >= end) {
        return VDSIM_OK;
    }
    const char kept = *end;
    *end = '\0';
    bool is_delay = false;
    VD_TRY(vd_reader_try_delay(reader, reader->rest, &is_delay));
    if (!is_delay) {
        return VD_FAIL(VDSIM_INVALID, "expected a row in braces, not '%.*s'",
                       (int)strcspn(reader->rest, "\n"), reader->rest);
    }
    *end = kept;
    return VDSIM_OK;
}

vdsim_status vd_read_c_table(vd_script_reader *reader) {
    vd_table table = {.reader = reader, .columns = reader->options->columns, .is_c = true};
    reader->line = 1;
    size_t depth = 0;
    bool after_row = false;
    for (char *brace = NULL; (brace = strpbrk(reader->rest, "{}")) != NULL;) {
        char *next = strpbrk(brace + 1, "{}");
        const char *before = brace;
        while (before > reader->rest && strchr(" \t\n", before[-1]) != NULL) {
            before--;
        }
        const bool assigned = before > reader->rest && before[-1] == '=';
        VD_TRY(depth > 0 || (after_row && !assigned) ? read_gap(reader, brace) : VDSIM_OK);
        move_to(reader, brace);
        after_row = false;
        if (*brace == '{' && next != NULL && *next == '}') {
            VD_TRY(read_braces(&table, brace, next, !assigned));
            after_row = next[1 + strspn(next + 1, " \t\n")] == ',';
            brace = next;
        } else if (*brace == '{') {
            depth++;
        } else {
            depth -= depth > 0;
        }
        move_to(reader, brace + 1);
    }
    return depth == 0 ? VDSIM_OK : VD_FAIL(VDSIM_INVALID, "the table has no closing brace");
}
