#include "sim/scenario/script/reader.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/support/quantity.h"

char *vd_reader_next_line(vd_script_reader *reader) {
    if (reader->rest == NULL || *reader->rest == '\0') {
        return NULL;
    }
    reader->line++;
    char *line = strsep(&reader->rest, "\n");
    return line + strspn(line, " \t");
}

static char *trimmed(char *text) {
    text += strspn(text, " \t\n\"");
    for (size_t end = strlen(text); end > 0 && strchr(" \t\n\"", text[end - 1]) != NULL; end--) {
        text[end - 1] = '\0';
    }
    return text;
}

vdsim_status vd_reader_add_word(vd_script_reader *reader, char *word) {
    if (reader->word_count == VD_MAX_WORDS) {
        return VD_FAIL(VDSIM_INVALID, "more than the limit of %d items in a row", VD_MAX_WORDS);
    }
    reader->words[reader->word_count++] = word;
    return VDSIM_OK;
}

vdsim_status vd_reader_split(vd_script_reader *reader, char *text, const char *separators,
                             bool keep_empty) {
    reader->word_count = 0;
    for (bool more = true; more;) {
        char *end = text;
        for (bool quoted = false; *end != '\0' && (quoted || strchr(separators, *end) == NULL);
             end++) {
            quoted ^= *end == '"';
        }
        more = *end != '\0';
        *end = '\0';
        char *word = trimmed(text);
        VD_TRY(*word != '\0' || keep_empty ? vd_reader_add_word(reader, word) : VDSIM_OK);
        text = end + 1;
    }
    return VDSIM_OK;
}

static vdsim_status add_order(vd_script_reader *reader, vd_order_kind kind) {
    if (++reader->script->orders > VD_MAX_SCRIPT_ORDERS) {
        return VD_FAIL(VDSIM_INVALID, "more than the limit of %d transfers and delays",
                       VD_MAX_SCRIPT_ORDERS);
    }
    vd_order *order = vd_pool_take(reader->setup->pool, 1, sizeof *order);
    if (order == NULL) {
        return VD_FAIL_MEMORY();
    }
    *order = (vd_order){.kind = kind, .line = reader->line};
    if (reader->last != NULL) {
        reader->last->next = order;
    } else {
        reader->script->first = order;
    }
    reader->last = order;
    return VDSIM_OK;
}

vdsim_status vd_reader_add_delay(vd_script_reader *reader, vd_order_kind kind, int64_t time_ps) {
    VD_TRY(add_order(reader, kind));
    reader->last->time_ps = time_ps;
    return VDSIM_OK;
}

vdsim_status vd_reader_time(const char *text, int64_t unit_ps, int64_t *time_ps) {
    const vd_unit bare[] = {{"", unit_ps}, {NULL, 0}};
    uint64_t count = 0;
    if (unit_ps != 0 && strncasecmp(text, "0x", 2) == 0 &&
        vd_parse_number(text, 0, UINT32_MAX, &count) == VDSIM_OK &&
        count <= (uint64_t)(VD_MAX_TIME_PS / unit_ps)) {
        *time_ps = (int64_t)count * unit_ps;
        return VDSIM_OK;
    }
    if (unit_ps != 0 && vd_parse_quantity(text, bare, time_ps) == VDSIM_OK && *time_ps >= 0 &&
        *time_ps <= VD_MAX_TIME_PS) {
        return VDSIM_OK;
    }
    return vd_parse_time(text, time_ps);
}

vdsim_status vd_reader_try_delay(vd_script_reader *reader, const char *text, bool *taken) {
    static const vd_unit verbs[] = {
        {"at", 0},
        {"delay", 0},
        {"wait", 0},
        {"sleep", VD_PS_PER_S},
        {"msleep", VDSIM_MS},
        {"mdelay", VDSIM_MS},
        {"delay_ms", VDSIM_MS},
        {"sleep_ms", VDSIM_MS},
        {"usleep", VDSIM_US},
        {"udelay", VDSIM_US},
        {"delay_us", VDSIM_US},
        {"sleep_us", VDSIM_US},
    };
    static const char gaps[] = " \t\n,;:=()\"";
    text += strspn(text, gaps);
    const size_t length = strcspn(text, gaps);
    const char *amount = text + length + strspn(text + length, gaps);
    *taken = false;
    for (size_t i = 0; i < sizeof verbs / sizeof verbs[0]; i++) {
        if (strlen(verbs[i].name) == length && strncasecmp(text, verbs[i].name, length) == 0 &&
            (isdigit((unsigned char)*amount) || *amount == '.' || *amount == '-')) {
            char number[80];
            size_t end = strlen(amount);
            while (strchr(gaps, amount[end - 1]) != NULL) {
                end--;
            }
            snprintf(number, sizeof number, "%.*s", (int)end, amount);
            int64_t time_ps = 0;
            *taken = true;
            VD_TRY(vd_reader_time(number, verbs[i].worth, &time_ps));
            return vd_reader_add_delay(reader, i == 0 ? VD_ORDER_AT : VD_ORDER_DELAY, time_ps);
        }
    }
    return VDSIM_OK;
}

vdsim_status vd_reader_add_transfer(vd_script_reader *reader, const vdsim_i2c_message *messages,
                                    size_t count) {
    size_t size = count * sizeof *messages;
    for (size_t i = 0; i < count; i++) {
        size += messages[i].length;
    }
    reader->byte_count += size;
    if (reader->byte_count > VD_MAX_SCRIPT_BYTES) {
        return VD_FAIL(VDSIM_INVALID, "its transfers pass the limit of %d MiB",
                       VD_MAX_SCRIPT_BYTES >> 20);
    }
    VD_TRY(add_order(reader, VD_ORDER_TRANSFER));
    vdsim_i2c_message *copies = vd_pool_take(reader->setup->pool, 1, size);
    if (copies == NULL) {
        return VD_FAIL_MEMORY();
    }
    uint8_t *bytes = (uint8_t *)(copies + count);
    for (size_t i = 0; i < count; bytes += messages[i++].length) {
        copies[i] = messages[i];
        copies[i].bytes = bytes;
        if (!messages[i].read && messages[i].length > 0) {
            memcpy(bytes, messages[i].bytes, messages[i].length);
        }
    }
    reader->last->messages = copies;
    reader->last->count = count;
    return VDSIM_OK;
}

vdsim_status vd_reader_find_chip(const vd_script_reader *reader, uint64_t address,
                                 const vd_named_chip **chip) {
    *chip = vd_setup_chip_at(reader->setup, address);
    if (*chip != NULL) {
        return VDSIM_OK;
    }
    if (vd_setup_chip_at(reader->setup, address / 2) != NULL) {
        return VD_FAIL(VDSIM_INVALID,
                       "0x%02" PRIX64 " is an 8-bit address; write the 7-bit one, 0x%02" PRIX64,
                       address, address / 2);
    }
    return VD_FAIL(VDSIM_INVALID, "no chip of the scenario has the address 0x%02" PRIX64, address);
}

static vdsim_status check_page(const vd_named_chip *chip, int32_t page) {
    const vdsim_field *last = vdsim_field_at(chip->part, chip->part->field_count - 1);
    if (page > last->page) {
        return VD_FAIL(
            VDSIM_INVALID,
            "the %s has no page 0x%02X; if that column is something else, give the step 'columns'",
            chip->part->name, page);
    }
    return VDSIM_OK;
}

vdsim_status vd_reader_add_write(vd_script_reader *reader, const vd_named_chip *chip, int32_t page,
                                 const uint8_t *bytes, size_t count, uint8_t mask) {
    VD_TRY(vd_setup_require_chip(reader->setup, chip));
    VD_TRY(check_page(chip, page));
    uint8_t select[2] = {0, (uint8_t)page};
    const vdsim_paging paging = vdsim_part_paging(chip->part, &select[0]);
    if (paging == VDSIM_PAGE_BYTE && page == VD_NO_PAGE) {
        return VD_FAIL(
            VDSIM_INVALID,
            "the %s needs a page with each register; add that column, or give the step a 'page'",
            chip->part->name);
    }
    if (paging == VDSIM_PAGE_REGISTER && page != VD_NO_PAGE &&
        (chip != reader->paged_chip || page != reader->page)) {
        VD_TRY(vd_reader_add_transfer(
            reader, &(vdsim_i2c_message){chip->address, false, sizeof select, select}, 1));
        reader->paged_chip = chip;
        reader->page = page;
    }
    if ((uint8_t)(select[0] - bytes[0]) < count - 1) { /* it writes the page register itself */
        reader->paged_chip = NULL;
    }
    uint8_t message[1 + VD_MAX_WORDS] = {(uint8_t)page};
    const size_t lead = paging == VDSIM_PAGE_BYTE;
    memcpy(message + lead, bytes, count);
    VD_TRY(vd_reader_add_transfer(
        reader, &(vdsim_i2c_message){chip->address, false, lead + count, message}, 1));
    reader->last->kind = mask == UINT8_MAX ? VD_ORDER_TRANSFER : VD_ORDER_UPDATE;
    reader->last->mask = mask;
    return VDSIM_OK;
}

vdsim_status vd_reader_c_number(const char *text, uint64_t highest, uint64_t *value) {
    char digits[80];
    snprintf(digits, sizeof digits, "%s", text);
    for (size_t end = strlen(digits); end > 1 && strchr("uUlL", digits[end - 1]) != NULL; end--) {
        digits[end - 1] = '\0';
    }
    /* 010 is 8 to a compiler, but whoever wrote it may have meant ten or sixteen. */
    if (digits[0] == '0' && digits[strspn(digits, "0123456789")] == '\0' &&
        strtoull(digits, NULL, 10) > 7) {
        return VD_FAIL(VDSIM_INVALID, "'%s' could be octal, decimal or hex; write it with 0x",
                       digits);
    }
    return vd_parse_number(digits, 0, highest, value);
}
