/* The output of i2cdump, written back: every register that can be, in order. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/script/reader.h"
#include "sim/support/field_bits.h"

enum { ROW_CELLS = 16, UNREAD = -1 };

typedef struct {
    int32_t values[256];
    size_t lines[256];
    int32_t last_row; /* UNREAD while it is empty */
} page_dump;

static void clear(page_dump *dump) {
    memset(dump->values, UNREAD, sizeof dump->values);
    dump->last_row = UNREAD;
}

/* False for a register that only reports. Bits that would clear or trigger something become 0. */
static bool make_writable(const vdsim_part *part, int32_t page, size_t address, uint8_t *value) {
    bool documented = false;
    bool writable = false;
    for (size_t i = 0; i < part->field_count; i++) {
        const vdsim_field *field = vdsim_field_at(part, i);
        if (field->page == page && field->address == address) {
            const bool plain = strcmp(field->access, "read-write") == 0;
            *value &= (uint8_t)(plain ? UINT8_MAX : ~vd_mask_of(field));
            documented = true;
            writable |= plain;
        }
    }
    return writable || (!documented && *value != 0);
}

static vdsim_status write_back(vd_script_reader *reader, page_dump *dump) {
    const vd_named_chip *chip = reader->options->chip;
    if (dump->last_row == UNREAD) {
        return VDSIM_OK;
    }
    VD_TRY(vd_setup_require_chip(reader->setup, chip));
    uint8_t page_register = 0;
    const vdsim_paging paging = vdsim_part_paging(chip->part, &page_register);
    int32_t page = paging == VDSIM_UNPAGED ? 0 : reader->options->page;
    page = page == VD_NO_PAGE && paging == VDSIM_PAGE_REGISTER ? dump->values[page_register] : page;
    if (page == VD_NO_PAGE) {
        return VD_FAIL(VDSIM_INVALID, "the dump does not show its page; give the step a 'page'");
    }
    const size_t line = reader->line;
    for (size_t address = 0; address <= UINT8_MAX; address++) {
        uint8_t bytes[2] = {(uint8_t)address, (uint8_t)dump->values[address]};
        if (dump->values[address] != UNREAD &&
            (paging != VDSIM_PAGE_REGISTER || address != page_register) &&
            make_writable(chip->part, page, address, &bytes[1])) {
            reader->line = dump->lines[address];
            VD_TRY(vd_reader_add_write(reader, chip, page, bytes, sizeof bytes, UINT8_MAX));
        }
    }
    reader->line = line;
    clear(dump);
    return VDSIM_OK;
}

/* "a0: 00 1f XX    ": each cell has its place, and is blank outside the range that was asked for.
 */
static vdsim_status read_row(vd_script_reader *reader, page_dump *dump, const char *line) {
    const int32_t first = (int32_t)strtol(line, NULL, 16);
    VD_TRY(first <= dump->last_row ? write_back(reader, dump) : VDSIM_OK);
    dump->last_row = first;
    const size_t length = strlen(line);
    for (size_t i = 0; i < ROW_CELLS && 4 + 3 * i < length; i++) {
        const char *cell = line + 4 + 3 * i;
        const bool apart =
            cell[-1] == ' ' && cell[1] != '\0' && (cell[2] == ' ' || cell[2] == '\0');
        if (apart && isxdigit((unsigned char)cell[0]) && isxdigit((unsigned char)cell[1])) {
            dump->values[(size_t)first + i] = (int32_t)strtol(cell, NULL, 16);
            dump->lines[(size_t)first + i] = reader->line;
        } else if (!apart || (strncmp(cell, "XX", 2) != 0 && strncmp(cell, "  ", 2) != 0)) {
            return VD_FAIL(VDSIM_INVALID, "'%.4s' is not a byte of an i2cdump in byte mode", cell);
        }
    }
    return VDSIM_OK;
}

/* Whatever else the terminal showed between the rows is passed over. */
vdsim_status vd_read_dump(vd_script_reader *reader) {
    page_dump dump;
    clear(&dump);
    for (char *line = NULL; (line = vd_reader_next_line(reader)) != NULL;) {
        if (isxdigit((unsigned char)line[0]) && line[1] == '0' && line[2] == ':') {
            VD_TRY(read_row(reader, &dump, line));
        } else if (line[0] != '\0' && line[0] != '#') {
            bool is_delay = false;
            VD_TRY(write_back(reader, &dump));
            VD_TRY(vd_reader_try_delay(reader, line, &is_delay));
        }
    }
    return write_back(reader, &dump);
}
