#include "sim/scenario/script/rows.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "sim/scenario/script/c_expression.h"
#include "sim/support/quantity.h"

static bool has_word(const char *heading, const char *words) {
    char word[32];
    for (const char *at = heading; *at != '\0';) {
        size_t length = 0;
        for (; isalpha((unsigned char)*at); at++) {
            if (length < sizeof word - 3) {
                word[++length] = (char)tolower((unsigned char)*at);
            }
        }
        word[0] = word[length + 1] = ' ';
        word[length + 2] = '\0';
        if (length > 0 && strstr(words, word) != NULL) {
            return true;
        }
        at += *at != '\0';
    }
    return false;
}

vd_column vd_column_named(const char *heading) {
    static const struct {
        const char *words;
        vd_column_role role;
    } names[] = {
        {" name comment description note notes default reset bit bits ", VD_COLUMN_OTHER},
        {" delay wait sleep ", VD_COLUMN_DELAY},
        {" mask ", VD_COLUMN_MASK},
        {" device dev slave chip ", VD_COLUMN_DEVICE},
        {" page bank segment ", VD_COLUMN_PAGE},
        {" value val data ", VD_COLUMN_VALUE},
        {" register reg address addr subaddress offset index ", VD_COLUMN_REGISTER},
    };
    vd_column column = {
        .radix = has_word(heading, " hex ")           ? 16
                 : has_word(heading, " dec decimal ") ? 10
                                                      : 0,
        .unit_ps = has_word(heading, " ms ")   ? VDSIM_MS
                   : has_word(heading, " us ") ? VDSIM_US
                                               : 0,
    };
    size_t i = 0;
    while (i < sizeof names / sizeof names[0] && !has_word(heading, names[i].words)) {
        i++;
    }
    column.role = i < sizeof names / sizeof names[0] ? names[i].role : VD_COLUMN_OTHER;
    return column;
}

static size_t count_role(const vd_columns *columns, vd_column_role role) {
    size_t count = 0;
    for (size_t i = 0; i < columns->count; i++) {
        count += columns->items[i].role == role;
    }
    return count;
}

bool vd_table_try_headings(vd_table *table, char *const *cells, size_t count) {
    vd_columns columns = {.count = count < VD_MAX_COLUMNS ? count : VD_MAX_COLUMNS};
    for (size_t i = 0; i < columns.count; i++) {
        columns.items[i] = vd_column_named(cells[i]);
    }
    /* "Address" before "Register" is the chip's. */
    for (size_t i = 0; i < columns.count && count_role(&columns, VD_COLUMN_REGISTER) == 2; i++) {
        if (columns.items[i].role == VD_COLUMN_REGISTER && has_word(cells[i], " address addr ")) {
            columns.items[i].role = VD_COLUMN_DEVICE;
        }
    }
    if (count_role(&columns, VD_COLUMN_REGISTER) != 1 ||
        count_role(&columns, VD_COLUMN_VALUE) == 0) {
        return false;
    }
    if (table->reader->options->columns.count == 0) {
        table->columns = columns;
    }
    return true;
}

static vdsim_paging paging_of(const vd_table *table) {
    const vd_named_chip *chip = table->reader->options->chip;
    return chip != NULL ? vdsim_part_paging(chip->part, NULL) : VDSIM_UNPAGED;
}

size_t vd_table_row_length(const vd_table *table) {
    const bool with_page =
        paging_of(table) == VDSIM_PAGE_BYTE && table->reader->options->page == VD_NO_PAGE;
    return table->columns.count > 0 ? table->columns.count : 2 + (size_t)with_page;
}

static bool is_bare(const char *cell) {
    return cell[0] != '\0' && cell[strspn(cell, "0123456789abcdefABCDEF")] == '\0' &&
           (strlen(cell) <= 2 || tolower((unsigned char)cell[1]) != 'b');
}

/* Values and masks such as -5 and ~0x80 are cut to a byte, as a compiler does. */
static vdsim_status read_c_byte(const vd_table *table, const char *cell, vd_column_role role,
                                uint8_t *byte) {
    int64_t value = 0;
    VD_TRY(vd_c_evaluate(table->constants, cell, &value));
    const int64_t lowest = role == VD_COLUMN_VALUE || role == VD_COLUMN_MASK ? ~UINT8_MAX : 0;
    *byte = (uint8_t)value;
    return value >= lowest && value <= UINT8_MAX
               ? VDSIM_OK
               : VD_FAIL(VDSIM_INVALID, "'%.80s' is out of range (0 to 255)", cell);
}

static vdsim_status read_byte(vd_table *table, const char *cell, int32_t radix, uint8_t *byte) {
    radix = radix != 0 ? radix : table->reader->options->radix;
    uint64_t value = 0;
    char spelt[40];
    if (radix == 10 || !is_bare(cell)) {
        VD_TRY(vd_parse_number(cell, 0, UINT8_MAX, &value));
    } else {
        table->has_hex_letter |= cell[strspn(cell, "0123456789")] != '\0';
        snprintf(spelt, sizeof spelt, "0x%.30s", cell);
        const bool fits = vd_parse_number(spelt, 0, UINT8_MAX, &value) == VDSIM_OK;
        if (radix == 0 && (value > 9 || !fits) && table->doubtful_line == 0) {
            table->doubtful_line = table->reader->line;
            snprintf(table->doubtful, sizeof table->doubtful, "%s", cell);
        }
        if (!fits) {
            return radix == 0 && !table->has_hex_letter
                       ? vd_table_finish(table)
                       : VD_FAIL(VDSIM_INVALID, "'%.80s', as hex, does not fit a byte", cell);
        }
    }
    *byte = (uint8_t)value;
    return VDSIM_OK;
}

vdsim_status vd_table_finish(const vd_table *table) {
    if (table->doubtful_line == 0 || table->has_hex_letter) {
        return VDSIM_OK;
    }
    table->reader->line = table->doubtful_line;
    return VD_FAIL(VDSIM_INVALID,
                   "'%s' could be hex or decimal; write 0x before hex numbers, or give the step "
                   "'radix: hex' or 'radix: decimal'",
                   table->doubtful);
}

static bool is_number(const char *cell) {
    return isdigit((unsigned char)cell[0]) || (is_bare(cell) && strlen(cell) <= 2);
}

/* Words after the numbers are a remark. */
static vdsim_status guess_columns(const vd_table *table, char *const *cells, size_t count,
                                  vd_columns *columns) {
    size_t numbers = 0;
    while (numbers < count && (table->constants != NULL || is_number(cells[numbers]))) {
        numbers++;
    }
    const vdsim_paging paging = paging_of(table);
    const bool paged =
        numbers > 2 && paging != VDSIM_UNPAGED && table->reader->options->page == VD_NO_PAGE;
    if (numbers < 2) {
        return VD_FAIL(VDSIM_INVALID, "expected a register and a value, not '%.80s'",
                       cells[numbers < count ? numbers : 0]);
    }
    if (numbers > VD_MAX_COLUMNS || (numbers > 2 + (size_t)paged && paging != VDSIM_PAGE_BYTE)) {
        return VD_FAIL(VDSIM_INVALID,
                       "cannot tell what %zu numbers in a row mean; give the step 'columns', such "
                       "as [register, value, delay_ms]",
                       numbers);
    }
    for (columns->count = 0; columns->count < numbers; columns->count++) {
        const size_t place = columns->count + !paged;
        columns->items[columns->count] = (vd_column){.role = place == 0   ? VD_COLUMN_PAGE
                                                             : place == 1 ? VD_COLUMN_REGISTER
                                                                          : VD_COLUMN_VALUE};
    }
    return VDSIM_OK;
}

vdsim_status vd_table_time(const vd_table *table, const char *cell, int64_t unit_ps,
                           int64_t *time_ps) {
    char number[24];
    int64_t value = 0;
    if (table->constants != NULL && vd_c_evaluate(table->constants, cell, &value) == VDSIM_OK) {
        snprintf(number, sizeof number, "%" PRId64, value);
        cell = number;
    }
    return strcmp(cell, "0") == 0 ? VDSIM_OK : vd_reader_time(cell, unit_ps, time_ps);
}

/* Whether a cell past the last column says nothing to the chip. */
static bool is_remark(const vd_table *table, const char *cell) {
    const bool are_members = table->constants != NULL && table->reader->options->columns.count == 0;
    return are_members ? cell[0] == '"' : !is_number(cell);
}

typedef struct {
    const vd_named_chip *chip;
    int64_t delay_ps;
    size_t value_count;
    int32_t page;
    bool has_register;
    uint8_t mask;
    uint8_t bytes[1 + VD_MAX_COLUMNS];
} row;

static vdsim_status read_cell(vd_table *table, const vd_column *column, const char *cell,
                              row *found) {
    if (column->role == VD_COLUMN_OTHER || cell[0] == '\0') {
        return VDSIM_OK;
    }
    if (column->role == VD_COLUMN_DELAY) {
        return vd_table_time(table, cell, column->unit_ps, &found->delay_ps);
    }
    uint8_t byte = 0;
    VD_TRY(table->constants != NULL ? read_c_byte(table, cell, column->role, &byte)
                                    : read_byte(table, cell, column->radix, &byte));
    switch (column->role) {
    case VD_COLUMN_DEVICE:
        return vd_reader_find_chip(table->reader, byte, &found->chip);
    case VD_COLUMN_PAGE:
        found->page = byte;
        break;
    case VD_COLUMN_REGISTER:
        found->bytes[0] = byte;
        found->has_register = true;
        break;
    case VD_COLUMN_MASK:
        found->mask = byte;
        break;
    default:
        found->bytes[++found->value_count] = byte;
    }
    return VDSIM_OK;
}

vdsim_status vd_table_add_row(vd_table *table, char *const *cells, size_t count) {
    vd_script_reader *reader = table->reader;
    vd_columns columns = table->columns;
    VD_TRY(columns.count == 0 ? guess_columns(table, cells, count, &columns) : VDSIM_OK);
    if (count > columns.count && table->columns.count > 0 &&
        !is_remark(table, cells[columns.count])) {
        return VD_FAIL(VDSIM_INVALID,
                       "'%.80s' is in no column; give the step 'columns' that name it",
                       cells[columns.count]);
    }
    row found = {.chip = reader->options->chip, .page = reader->options->page, .mask = UINT8_MAX};
    for (size_t i = 0; i < count && i < columns.count; i++) {
        VD_TRY(read_cell(table, &columns.items[i], cells[i], &found));
    }
    if (found.has_register != (found.value_count > 0)) {
        return VD_FAIL(VDSIM_INVALID, "the %s is missing",
                       found.has_register ? "value" : "register");
    }
    if (found.mask != UINT8_MAX && found.value_count > 1) {
        return VD_FAIL(VDSIM_INVALID, "a mask goes only with one value");
    }
    if (found.has_register) {
        VD_TRY(vd_reader_add_write(reader, found.chip, found.page, found.bytes,
                                   1 + found.value_count, found.mask));
    }
    return found.delay_ps > 0 ? vd_reader_add_delay(reader, VD_ORDER_DELAY, found.delay_ps)
                              : VDSIM_OK;
}
