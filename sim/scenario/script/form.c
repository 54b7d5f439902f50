/* Telling the form of a script from its text. */
#include <string.h>

#include "sim/scenario/script/reader.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

static bool is_one_of(char c, const char *characters) {
    return c != '\0' && strchr(characters, c) != NULL;
}

/* i2c-1: */
static bool is_sigrok_prefix(const char *after_i2c) {
    const size_t digits = after_i2c[0] == '-' ? strspn(after_i2c + 1, "0123456789") : 0;
    return digits > 0 && strncmp(after_i2c + 1 + digits, ": ", 2) == 0;
}

static bool is_tool(const char *after_i2c) {
    const bool is_short = strncmp(after_i2c, "set", 3) == 0 || strncmp(after_i2c, "get", 3) == 0;
    return is_short ? is_one_of(after_i2c[3], " \t")
                    : strncmp(after_i2c, "transfer", 8) == 0 && is_one_of(after_i2c[8], " \t");
}

static bool follows_any_i2c(const char *text, bool (*holds)(const char *)) {
    while ((text = strstr(text, "i2c")) != NULL && !holds(text + strlen("i2c"))) {
        text++;
    }
    return text != NULL;
}

static bool is_dump_heading(const char *line) {
    for (const char *column = "0123456789abcdef"; *column != '\0'; column++) {
        const size_t blanks = strspn(line, " ");
        if (line[blanks] != *column || (blanks == 0 && *column != '0')) {
            return false;
        }
        line += blanks + 1;
    }
    return true;
}

static bool is_dump_row(const char *line) {
    enum { CELLS = 16, CELL_BYTES = 3 };
    bool fits = is_one_of(line[0], HEX_DIGITS) && line[1] == '0' && line[2] == ':';
    for (size_t i = 1; fits && i <= CELLS; i++) {
        const char *cell = line + CELL_BYTES * i;
        fits = cell[0] == ' ' && is_one_of(cell[1], HEX_DIGITS "X") &&
               is_one_of(cell[2], HEX_DIGITS "X");
    }
    return fits;
}

static bool is_dump_line(const char *line) {
    return is_dump_heading(line) || is_dump_row(line);
}

static bool opens_brace(const char *line) {
    return line[strcspn(line, "{\"\n")] == '{';
}

static bool any_line(const char *text, bool (*holds)(const char *)) {
    while (!holds(text)) {
        text = strchr(text, '\n');
        if (text == NULL) {
            return false;
        }
        text++;
    }
    return true;
}

vd_form_reader *vd_form_of(const char *text) {
    return follows_any_i2c(text, is_sigrok_prefix) ? vd_read_sigrok_log
           : any_line(text, is_dump_line)          ? vd_read_dump
           : follows_any_i2c(text, is_tool)        ? vd_read_commands
           : any_line(text, opens_brace)           ? vd_read_c_table
                                                   : vd_read_plain_table;
}
