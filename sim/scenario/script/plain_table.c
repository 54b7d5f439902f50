/* CSV and its relatives: cells between commas, semicolons, tabs or blanks. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "sim/scenario/script/c_syntax.h"
#include "sim/scenario/script/rows.h"
#include "sim/support/names.h"
#include "sim/support/quantity.h"

static const char *separators_of(const char *line) {
    const char *first = line;
    for (bool quoted = false; *first != '\0' && (quoted || strchr(",;\t", *first) == NULL);
         first++) {
        quoted ^= *first == '"';
    }
    /* In "0x80 0x0F ; why", blanks have already separated two numbers. */
    const char *second = line + strcspn(line, " ,;\t");
    second += strspn(second, " =:");
    if (isdigit((unsigned char)*line) && second < first && isxdigit((unsigned char)*second)) {
        return " =:";
    }
    return *first == ',' ? "," : *first == ';' ? ";" : *first == '\t' ? "\t" : " =:";
}

/* With a prefix or a suffix, which the words of a title do not have. */
static bool is_marked_number(const char *cell) {
    uint64_t value = 0;
    return strncasecmp(cell, "0x", 2) == 0 ||
           (isdigit((unsigned char)cell[0]) && cell[strspn(cell, "0123456789")] != '\0' &&
            vd_parse_number(cell, 0, UINT64_MAX, &value) == VDSIM_OK);
}

/* A spreadsheet quotes a cell that has several lines. This makes one line of such a row, and
 * counts the lines that it took in. */
static vdsim_status join_quoted_lines(vd_script_reader *reader, const char *line, size_t *joined) {
    bool quoted = false;
    for (const char *at = line; *at != '\0' || (quoted && reader->rest != NULL); at++) {
        if (*at == '\0') {
            reader->rest[-1] = ' ';
            strsep(&reader->rest, "\n");
            ++*joined;
        } else if (*at == '"') {
            quoted = !quoted && (at == line || strchr(",;\t\"", at[-1]) != NULL);
        }
    }
    return quoted ? VD_FAIL(VDSIM_INVALID, "a quoted cell never ends") : VDSIM_OK;
}

/* Before the table, a line is its title unless it has what could be a register and a value. */
static bool is_title(char *const *cells, size_t count) {
    size_t numbers = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t length = strlen(cells[i]);
        numbers += is_marked_number(cells[i]) ||
                   (length > 0 && length <= 6 &&
                    cells[i][strspn(cells[i], "0123456789abcdefABCDEFXh'")] == '\0');
    }
    return numbers < 2 && (count == 0 || !is_marked_number(cells[0]));
}

/* write_reg(0x80, 0x0F); */
static bool is_call(const char *line) {
    return vd_c_name_length(line) > 0 && *vd_c_next_token(line) == '(' &&
           vd_has_suffix(line, ");") && strchr(line, ',') != NULL;
}

vdsim_status vd_read_plain_table(vd_script_reader *reader) {
    vd_table table = {.reader = reader, .columns = reader->options->columns};
    bool started = false;
    size_t joined = 0;
    for (char *line = NULL; (line = vd_reader_next_line(reader)) != NULL; reader->line += joined) {
        joined = 0;
        bool is_delay = false;
        VD_TRY(vd_reader_try_delay(reader, line, &is_delay));
        if (is_delay || line[strspn(line, ",;\t \"")] == '\0' ||
            (line[0] == ';' && table.columns.count == 0)) {
            continue;
        }
        if (is_call(line)) {
            return VD_FAIL(VDSIM_INVALID, "'%.80s' is code, not a table; run it with 'exec'", line);
        }
        const char *separators = separators_of(line);
        if (separators[0] == ' ') {
            line[strcspn(line, ";")] = '\0';
        }
        VD_TRY(separators[0] != ' ' ? join_quoted_lines(reader, line, &joined) : VDSIM_OK);
        VD_TRY(vd_reader_split(reader, line, separators, separators[0] != ' '));
        if (vd_table_try_headings(&table, reader->words, reader->word_count)) {
            started = true;
        } else if (started || !is_title(reader->words, reader->word_count)) {
            started = true;
            VD_TRY(reader->word_count > 0
                       ? vd_table_add_row(&table, reader->words, reader->word_count)
                       : VDSIM_OK);
        }
    }
    return vd_table_finish(&table);
}
