/* C arrays: rows in braces, or one flat list. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/script/c_declarations.h"
#include "sim/scenario/script/c_expression.h"
#include "sim/scenario/script/c_preprocessor.h"
#include "sim/scenario/script/c_syntax.h"
#include "sim/scenario/script/rows.h"

static void move_to(vd_script_reader *reader, const char *place) {
    for (; reader->rest < place; reader->rest++) {
        reader->line += *reader->rest == '\n';
    }
}

static vdsim_status refuse_code(void) {
    return VD_FAIL(VDSIM_INVALID, "this is code, not a table; run it with 'exec', or give the step "
                                  "the name of a 'table' in it");
}

/* Rows */

static char *trimmed(char *text) {
    text = vd_c_skip_blanks(text);
    for (size_t end = strlen(text); end > 0 && strchr(VD_C_BLANKS, text[end - 1]) != NULL; end--) {
        text[end - 1] = '\0';
    }
    if (text[0] == '"' && isdigit((unsigned char)text[1]) && strchr(text, '\0')[-1] == '"') {
        strchr(text, '\0')[-1] = '\0'; /* a number, as a spreadsheet quotes it */
        text++;
    }
    return text;
}

/* Into the reader's words. */
static vdsim_status split_cells(vd_script_reader *reader, char *text) {
    reader->word_count = 0;
    for (bool more = true; more;) {
        char *end = vd_c_item_end(text);
        more = *end == ',';
        if (!more && *end != '\0') {
            return VD_FAIL(VDSIM_INVALID, "this '%c' closes nothing", *end);
        }
        *end = '\0';
        char *cell = trimmed(text);
        VD_TRY(*cell != '\0' ? vd_reader_add_word(reader, cell) : VDSIM_OK);
        text = end + 1;
    }
    return VDSIM_OK;
}

/* `cells` start with the mark. */
static vdsim_status add_marked_delay(const vd_table *table, char *const *cells, size_t count) {
    const int64_t unit_ps = vd_c_mark_named(cells[0]).unit_ps;
    int64_t other = 0;
    if (count < 2 || count > 3 ||
        (count == 3 &&
         (vd_c_evaluate(table->constants, cells[2], &other) != VDSIM_OK || other != 0))) {
        return VD_FAIL(VDSIM_INVALID, "cannot tell which number is the time of '%.80s'", cells[0]);
    }
    int64_t time_ps = 0;
    const vdsim_status status = vd_table_time(table, cells[1], unit_ps, &time_ps);
    if (status != VDSIM_OK && unit_ps == 0) {
        return VD_FAIL(
            status, "'%.80s' stands for a delay, but not in which unit; write DELAY_MS or DELAY_US",
            cells[0]);
    }
    VD_TRY(status);
    return vd_reader_add_delay(table->reader, VD_ORDER_DELAY, time_ps);
}

static bool is_mark(const char *cell) {
    return vd_c_mark_named(cell).kind != VD_C_NO_MARK && *vd_c_next_token(cell) == '\0';
}

/* Takes the row if a name in the register's place says that it is a delay or the end. */
static vdsim_status try_marked_row(const vd_table *table, char *const *cells, size_t count,
                                   bool is_last, bool *taken) {
    const size_t place = count == 3 && is_mark(cells[1]);
    *taken = is_mark(cells[place]);
    if (*taken && vd_c_mark_named(cells[place]).kind == VD_C_DELAY_MARK) {
        return add_marked_delay(table, cells + place, count - place);
    }
    return !*taken || is_last
               ? VDSIM_OK
               : VD_FAIL(VDSIM_INVALID, "'%.80s' ends the table, but rows follow it", cells[place]);
}

/* A last row that can be no write: {0}, or one for the register -1 or 0xFFFF. */
static bool is_sentinel(const vd_table *table, const char *first, size_t count) {
    int64_t value = 0;
    return vd_c_evaluate(table->constants, first, &value) == VDSIM_OK &&
           (value == -1 || value == UINT16_MAX || value == UINT32_MAX ||
            (value == 0 && count == 1));
}

/* ".reg = 0x80" names its own column. */
static bool take_designators(vd_table *table, char **cells, size_t count) {
    char *headings[VD_MAX_COLUMNS];
    for (size_t i = 0; i < count; i++) {
        headings[i] = strsep(&cells[i], "=");
        cells[i] = cells[i] != NULL ? vd_c_skip_blanks(cells[i]) : headings[i];
    }
    return vd_table_try_headings(table, headings, count);
}

static size_t drop_remarks(char **cells, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        cells[kept] = cells[i];
        kept += cells[i][0] != '"';
    }
    return kept > 0 ? kept : count;
}

static vdsim_status add_row(const vd_table *table, char **cells, size_t count, bool is_last) {
    vd_table own = *table;
    if (cells[0][0] == '.' && count <= VD_MAX_COLUMNS && !take_designators(&own, cells, count)) {
        return VD_FAIL(
            VDSIM_INVALID,
            "cannot tell the register and the value from these names; give the step 'columns'");
    }
    count = own.columns.count == 0 ? drop_remarks(cells, count) : count;
    bool is_marked = false;
    VD_TRY(try_marked_row(&own, cells, count, is_last, &is_marked));
    return is_marked || (is_last && is_sentinel(&own, cells[0], count))
               ? VDSIM_OK
               : vd_table_add_row(&own, cells, count);
}

/* In numbers, however they are spelt. An enum's name says that a register is meant. */
static bool are_all_ones(const vd_table *table, char *const *cells, size_t count) {
    bool all_ones = true;
    for (size_t i = 0; i < count; i++) {
        int64_t value = 0;
        all_ones &= vd_c_name_length(cells[i]) == 0 &&
                    vd_c_evaluate(table->constants, cells[i], &value) == VDSIM_OK &&
                    value == UINT8_MAX;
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
        VD_TRY(add_row(table, reader->words + i, length, i + length == reader->word_count));
    }
    return VDSIM_OK;
}

/* The members of a union or a class end in semicolons. */
static bool declares_members(const char *text) {
    return *vd_c_find(text, ";") != '\0' && strpbrk(text, "(=") == NULL &&
           *vd_c_skip_blanks(text) > '9';
}

static vdsim_status read_cells(vd_table *table, char *text, const char *original, bool is_row) {
    vd_script_reader *reader = table->reader;
    const char *after = original + strlen(text) + 1;
    const char follower = after[strspn(after, "," VD_C_BLANKS)];
    bool is_delay = false;
    VD_TRY(vd_reader_try_delay(reader, text, &is_delay));
    if (is_delay || declares_members(text)) {
        return VDSIM_OK;
    }
    VD_TRY(*vd_c_find(text, ";") == '\0' ? split_cells(reader, text) : refuse_code());
    if (!is_row) {
        return read_flat_list(table, text, original);
    }
    return reader->word_count == 0 ||
                   (follower == '}' && are_all_ones(table, reader->words, reader->word_count))
               ? VDSIM_OK
               : add_row(table, reader->words, reader->word_count, strchr("}", follower) != NULL);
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

/* Arrays */

/* Between rows there may be a delay such as mdelay(10), an end mark, or an index such as [2] =. */
static vdsim_status read_gap_text(vd_table *table, char *text, bool is_last, bool *taken) {
    VD_TRY(vd_reader_try_delay(table->reader, text, taken));
    *taken |= text[0] == '[' && strchr(text, '\0')[-1] == '=';
    if (*taken) {
        return VDSIM_OK;
    }
    char *end = vd_c_item_end(text);
    if (end[strspn(end, "," VD_C_BLANKS)] != '\0') {
        return VDSIM_OK;
    }
    *end = '\0';
    char name[80];
    snprintf(name, sizeof name, "%.*s", (int)vd_c_name_length(text), text);
    return try_marked_row(table, (char *[]){name, vd_c_next_token(text)}, 2, is_last, taken);
}

static vdsim_status read_gap(vd_table *table, const char *end, bool in_function) {
    vd_script_reader *reader = table->reader;
    move_to(reader, reader->rest + strspn(reader->rest, "," VD_C_BLANKS));
    if (reader->rest >= end) {
        return VDSIM_OK;
    }
    char *text = strndup(reader->rest, (size_t)(end - reader->rest));
    bool taken = false;
    const vdsim_status status =
        text != NULL ? read_gap_text(table, trimmed(text), *end == '}', &taken) : VD_FAIL_MEMORY();
    free(text);
    if (status != VDSIM_OK || taken) {
        return status;
    }
    return in_function ? refuse_code()
                       : VD_FAIL(VDSIM_INVALID, "expected a row in braces, not '%.*s'",
                                 (int)strcspn(reader->rest, "\n"), reader->rest);
}

/* Of what stands outside any braces, only a delay counts. */
static vdsim_status read_outside(vd_script_reader *reader, const char *end) {
    while (reader->rest < end) {
        const size_t length = strcspn(reader->rest, ";\n{}");
        char statement[128];
        snprintf(statement, sizeof statement, "%.*s", (int)length, reader->rest);
        bool taken = false;
        const vdsim_status status = strchr(statement, '=') == NULL
                                        ? vd_reader_try_delay(reader, statement, &taken)
                                        : VDSIM_OK;
        /* A title such as "at 27 MHz" only looks like one. */
        VD_TRY(status == VDSIM_INVALID && strchr(statement, '(') == NULL ? VDSIM_OK : status);
        move_to(reader, reader->rest + length + (reader->rest + length < end));
    }
    return VDSIM_OK;
}

/* A member whose meaning is not sure ends the columns, so that a row which gives it is refused.
 * A mask may name the bits to keep or those to change. */
static void take_members(vd_table *table, const vd_c_struct *type) {
    if (table->columns.count > 0 || !vd_table_try_headings(table, type->headings, type->count)) {
        return;
    }
    for (size_t i = 0; i < table->columns.count; i++) {
        const vd_column_role role = table->columns.items[i].role;
        if (role == VD_COLUMN_MASK ||
            (role == VD_COLUMN_OTHER && strcmp(type->headings[i], VD_C_TEXT_HEADING) != 0)) {
            table->columns.count = i;
        }
    }
}

/* The array's declaration lies before `open`. */
static void begin_array(vd_table *table, const vd_index *structs, const char *open) {
    const vd_c_struct *type = NULL;
    for (const char *at = table->reader->rest; at < open; at = vd_c_next_token(at)) {
        type = *at == ';' ? NULL : type != NULL ? type : vd_c_lookup(structs, at);
    }
    table->columns = table->reader->options->columns;
    if (type != NULL) {
        take_members(table, type);
    }
}

static char last_character(const char *start, const char *end) {
    while (end > start && strchr(VD_C_BLANKS, end[-1]) != NULL) {
        end--;
    }
    return (char)(end > start ? end[-1] : '\0');
}

static vdsim_status read_arrays(vd_script_reader *reader, const vd_c_declarations *declared) {
    vd_table table = {
        .reader = reader, .columns = reader->options->columns, .constants = &declared->constants};
    size_t depth = 0;
    bool after_row = false;
    bool in_function = false;
    for (char *brace = NULL; *(brace = vd_c_find(reader->rest, "{}")) != '\0';) {
        char *next = vd_c_find(brace + 1, "{}");
        const char before = last_character(reader->rest, brace);
        const bool starts_array = depth == 0 && before == '=';
        if (starts_array) {
            begin_array(&table, &declared->structs, brace);
        }
        VD_TRY(depth > 0 || (after_row && !starts_array) ? read_gap(&table, brace, in_function)
                                                         : read_outside(reader, brace));
        move_to(reader, brace);
        in_function = depth == 0 ? before == ')' : in_function;
        after_row = false;
        if (*brace == '{' && *next == '}') {
            VD_TRY(read_braces(&table, brace, next, !starts_array));
            after_row = *vd_c_skip_blanks(next + 1) == ',';
            brace = next;
        } else if (*brace == '{') {
            depth++;
        } else {
            depth -= depth > 0;
        }
        move_to(reader, brace + 1);
    }
    return depth == 0 ? read_outside(reader, strchr(reader->rest, '\0'))
                      : VD_FAIL(VDSIM_INVALID, "the table has no closing brace");
}

/* Files */

/* Narrows the reader's text to the one statement that gives the array its rows. */
static vdsim_status find_array(vd_script_reader *reader, const char *name) {
    const char *statement = reader->rest;
    bool is_named = false;
    for (char *at = reader->rest; *at != '\0'; at = vd_c_next_token(at)) {
        is_named |= vd_c_token_is(at, name) && *vd_c_next_token(at) == '[';
        if (is_named && *at == '=' && *vd_c_next_token(at) == '{') {
            *vd_c_find(at, ";") = '\0';
            *vd_c_item_end(at) = '\0';
            move_to(reader, statement);
            return VDSIM_OK;
        }
        if (strchr(";{}" VD_C_DOUBT, *at) != NULL) {
            statement = at + 1;
            is_named = false;
        }
    }
    return VD_FAIL(VDSIM_INVALID, "there is no array '%.80s'%s", name,
                   strstr(reader->rest, VD_C_DOUBT) != NULL
                       ? ", unless under an #if that tests a name from another file"
                       : "");
}

static vdsim_status check_certain(vd_script_reader *reader) {
    const char *doubt = strstr(reader->rest, VD_C_DOUBT);
    if (doubt == NULL) {
        return VDSIM_OK;
    }
    reader->line = strtoul(doubt + 1, NULL, 10);
    return VD_FAIL(VDSIM_INVALID,
                   "#if is not followed, as it tests a name from another file; #define or #undef "
                   "that above it, or keep only the rows that apply");
}

static vdsim_status read_file(vd_script_reader *reader, vd_c_declarations *declared) {
    const char *name = reader->options->table;
    reader->line = 1;
    VD_TRY(vd_c_read_declarations(reader->rest, declared));
    VD_TRY(name != NULL ? find_array(reader, name) : VDSIM_OK);
    VD_TRY(check_certain(reader));
    return read_arrays(reader, declared);
}

vdsim_status vd_read_c_table(vd_script_reader *reader) {
    char *text = NULL;
    vd_c_declarations declared = {0};
    vdsim_status status = vd_c_preprocess(reader, &text);
    reader->rest = text;
    status = status == VDSIM_OK ? read_file(reader, &declared) : status;
    vd_c_declarations_free(&declared);
    free(text);
    return status;
}
