#include "models/core/regs.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { NO_ROW = VD_MAX_FIELDS, REGISTER_BITS = 8 };

/* Fields of one register, lowest bit first. */
typedef struct {
    const vd_field *at[REGISTER_BITS];
    size_t count;
} field_list;

typedef struct {
    char text[224];
} label;

uint8_t vd_field_mask(const vd_field *field) {
    return (uint8_t)((2U << field->msb) - (1U << field->lsb));
}

static uint8_t value_in(const vd_field *field, uint8_t byte) {
    return (uint8_t)((byte & vd_field_mask(field)) >> field->lsb);
}

uint8_t vd_regs_get(const vd_regs *regs, const vd_field *field) {
    return value_in(field, regs->bytes[field->page][field->address]);
}

void vd_regs_set(vd_regs *regs, const vd_field *field, uint8_t value) {
    uint8_t *byte = &regs->bytes[field->page][field->address];
    const uint8_t mask = vd_field_mask(field);
    *byte = (uint8_t)((*byte & ~mask) | ((value << field->lsb) & mask));
}

/* Keeps each chain in bit order. */
static void link_row(vd_regs *regs, const vd_regmap *map, uint16_t row) {
    uint16_t *link = &regs->first_row[map->fields[row].address];
    while (*link != NO_ROW && map->fields[*link].lsb < map->fields[row].lsb) {
        link = &regs->next_row[*link];
    }
    regs->next_row[row] = *link;
    *link = row;
}

void vd_regs_reset(vd_regs *regs, const vd_regmap *map) {
    memset(regs, 0, sizeof *regs);
    for (size_t address = 0; address <= UINT8_MAX; address++) {
        regs->first_row[address] = NO_ROW;
    }
    for (size_t i = 0; i < map->reserved_count; i++) {
        regs->bytes[map->reserved[i].page][map->reserved[i].address] = map->reserved[i].bits;
    }
    for (size_t row = 0; row < map->field_count; row++) {
        vd_regs_set(regs, &map->fields[row], map->fields[row].reset);
        link_row(regs, map, (uint16_t)row);
    }
}

static uint8_t page_of(const vd_regs *regs, const vd_regmap *map, uint8_t address) {
    if (map->page_byte) {
        return regs->page;
    }
    return map->banked && address != map->bank_address ? regs->bytes[0][map->bank_address] : 0;
}

static field_list fields_at(const vd_regs *regs, const vd_regmap *map, uint8_t page,
                            uint8_t address) {
    field_list list = {.count = 0};
    for (uint16_t row = regs->first_row[address]; row != NO_ROW; row = regs->next_row[row]) {
        if (map->fields[row].page == page && list.count < REGISTER_BITS) {
            list.at[list.count++] = &map->fields[row];
        }
    }
    return list;
}

static bool is_writable(const vd_field *field) {
    return field->access != VD_READ_ONLY && field->access != VD_CLEAR_ON_READ;
}

static bool is_read_only_register(const field_list *fields) {
    for (size_t i = 0; i < fields->count; i++) {
        if (is_writable(fields->at[i])) {
            return false;
        }
    }
    return fields->count > 0;
}

static bool differ_only_in_digits(const char *a, const char *b) {
    while (*a != '\0' && (*a == *b || (isdigit((unsigned char)*a) && isdigit((unsigned char)*b)))) {
        a++;
        b++;
    }
    return *a == *b;
}

/* Whether these are three or more neighbours, numbered like NOVID_01 to NOVID_04. */
static bool is_series(const field_list *fields) {
    for (size_t i = 1; i < fields->count; i++) {
        const vd_field *below = fields->at[i - 1];
        if (fields->at[i]->lsb != below->msb + 1 ||
            !differ_only_in_digits(below->name, fields->at[i]->name)) {
            return false;
        }
    }
    return fields->count > 2;
}

/* The end of `last`, from the number in which it differs from `first`. */
static const char *series_end(const char *first, const char *last) {
    size_t start = 0;
    while (last[start] != '\0' && last[start] == first[start]) {
        start++;
    }
    while (start > 0 && isdigit((unsigned char)last[start - 1])) {
        start--;
    }
    return last + start;
}

static void append(label *to, const char *separator, const char *text) {
    const size_t used = strlen(to->text);
    snprintf(to->text + used, sizeof to->text - used, "%s%s", separator, text);
}

static label name_register(const vd_regmap *map, uint8_t page, uint8_t address) {
    label place;
    if (map->banked || map->page_byte) {
        snprintf(place.text, sizeof place.text, "%X:%02X", page, address);
    } else {
        snprintf(place.text, sizeof place.text, "0x%02X", address);
    }
    return place;
}

/* "0:A8 (NOVID_01..04)" or "0:08 (BSF_MODE_1, AUTO_1)". The list is not empty. */
static label describe(const vd_regmap *map, const field_list *fields) {
    const vd_field *first = fields->at[0];
    label place = name_register(map, first->page, first->address);
    append(&place, " (", first->name);
    if (is_series(fields)) {
        append(&place, "..", series_end(first->name, fields->at[fields->count - 1]->name));
    } else {
        for (size_t i = 1; i < fields->count; i++) {
            append(&place, ", ", fields->at[i]->name);
        }
    }
    append(&place, "", ")");
    return place;
}

/* A writable field at this address, on the lowest page that has one, or NULL. */
static const vd_field *writable_at(const vd_regs *regs, const vd_regmap *map, uint8_t address) {
    const vd_field *found = NULL;
    for (uint16_t row = regs->first_row[address]; row != NO_ROW; row = regs->next_row[row]) {
        const vd_field *field = &map->fields[row];
        if (is_writable(field) && (found == NULL || field->page < found->page)) {
            found = field;
        }
    }
    return found;
}

static void warn_read_only(const vd_regs *regs, const vd_regmap *map, const field_list *fields,
                           uint8_t value, const vd_diag *diag) {
    const label place = describe(map, fields);
    const vd_field *meant = writable_at(regs, map, fields->at[0]->address);
    char hint[32] = "";
    if (meant != NULL) {
        snprintf(hint, sizeof hint, "; did you mean %s %s%X?", map->page_byte ? "page" : "bank",
                 meant->page > 9 ? "0x" : "", meant->page);
    }
    vd_warn(diag, VD_DIAG_READ_ONLY, "wrote 0x%02X to %s%s", value, place.text, hint);
}

/* Some datasheets' recommended values include read-only registers. */
static bool is_recommended(const field_list *fields, uint8_t value) {
    for (size_t i = 0; i < fields->count; i++) {
        const vd_field *field = fields->at[i];
        if (!field->has_acts_as || value_in(field, value) != field->acts_as) {
            return false;
        }
    }
    return true;
}

static void check_forbidden(const vd_regmap *map, const vd_field *field, uint8_t value,
                            const vd_diag *diag) {
    const uint8_t written = value_in(field, value);
    if (written < 32 && (field->forbidden >> written & 1U) != 0) {
        const label place = describe(map, &(field_list){{field}, 1});
        vd_warn(diag, VD_DIAG_FORBIDDEN_VALUE,
                "wrote 0x%02X to %s; the datasheet rules out %s = 0x%X", value, place.text,
                field->name, written);
    }
}

static uint8_t reserved_reset(const vd_regmap *map, uint8_t page, uint8_t address) {
    for (size_t i = 0; i < map->reserved_count; i++) {
        if (map->reserved[i].page == page && map->reserved[i].address == address) {
            return map->reserved[i].bits;
        }
    }
    return 0;
}

static uint8_t mask_among(const vd_guarded_bits *rows, size_t count, uint8_t page,
                          uint8_t address) {
    uint8_t mask = 0;
    for (size_t i = 0; i < count; i++) {
        const vd_guarded_bits *row = &rows[i];
        if (row->page == page && address >= row->first_address && address <= row->last_address) {
            mask |= row->mask;
        }
    }
    return mask;
}

static void check_reserved(const vd_regmap *map, const field_list *fields, uint8_t page,
                           uint8_t address, uint8_t value, const vd_diag *diag) {
    const uint8_t reset = reserved_reset(map, page, address);
    uint8_t changed = value ^ reset;
    changed &= (uint8_t)~mask_among(map->unexplained, map->unexplained_count, page, address);
    for (size_t i = 0; i < fields->count; i++) {
        changed &= (uint8_t)~vd_field_mask(fields->at[i]);
    }
    if (changed == 0 || (map->banked && address == map->bank_address)) {
        return;
    }
    const label place =
        fields->count > 0 ? describe(map, fields) : name_register(map, page, address);
    const uint8_t guarded = mask_among(map->guarded, map->guarded_count, page, address);
    if ((changed & guarded) != 0) {
        vd_warn(diag, VD_DIAG_RESERVED,
                "wrote 0x%02X to %s; bits 0x%02X are reserved, so keep them at 0x%02X", value,
                place.text, guarded, reset & guarded);
    } else if (fields->count > 0) {
        vd_note(diag, VD_DIAG_RESERVED, page,
                "wrote 0x%02X to %s; bits 0x%02X belong to no field, and are only stored", value,
                place.text, changed);
    } else {
        vd_note(diag, VD_DIAG_UNDOCUMENTED, page,
                "wrote 0x%02X to %s, where no register is documented; it is only stored", value,
                place.text);
    }
}

/* Adds an unmodelled field to the list, the first time only. */
static void note_unmodelled(vd_regs *regs, const vd_regmap *map, const vd_field *field,
                            field_list *news) {
    bool *warned = &regs->warned[field - map->fields];
    if (field->status == VD_UNMODELLED && !*warned) {
        *warned = true;
        news->at[news->count++] = field;
    }
}

static bool asks_for_change(const vd_field *field, uint8_t written) {
    return written != field->reset && !(field->has_acts_as && written == field->acts_as);
}

static uint8_t value_after_write(const vd_field *field, uint8_t before, uint8_t written) {
    switch (field->access) {
    case VD_READ_WRITE:
        return written;
    case VD_WRITE_1_TO_CLEAR:
        return before & (uint8_t)~written;
    case VD_SELF_CLEARING:
        /* Unless it is modelled, nothing would clear it, and a driver would poll for ever. */
        return field->status == VD_MODELLED ? before | written : 0;
    default:
        return before;
    }
}

void vd_regs_write(vd_regs *regs, const vd_regmap *map, uint8_t address, uint8_t value,
                   const vd_diag *diag) {
    const uint8_t page = page_of(regs, map, address);
    const field_list fields = fields_at(regs, map, page, address);
    if (is_read_only_register(&fields)) {
        if (!is_recommended(&fields, value)) {
            warn_read_only(regs, map, &fields, value, diag);
        }
        return;
    }
    const uint8_t before = regs->bytes[page][address];
    regs->bytes[page][address] = value;
    check_reserved(map, &fields, page, address, value, diag);
    field_list unmodelled = {.count = 0};
    for (size_t i = 0; i < fields.count; i++) {
        const vd_field *field = fields.at[i];
        const uint8_t written = value_in(field, value);
        vd_regs_set(regs, field, value_after_write(field, value_in(field, before), written));
        if (is_writable(field)) {
            check_forbidden(map, field, value, diag);
            if (asks_for_change(field, written)) {
                note_unmodelled(regs, map, field, &unmodelled);
            }
        }
    }
    const bool selects_bank = map->banked && address == map->bank_address;
    regs->changes += !selects_bank && regs->bytes[page][address] != before;
    if (unmodelled.count > 0) {
        const label place = describe(map, &unmodelled);
        vd_warn(diag, VD_DIAG_NOT_MODELLED, "wrote 0x%02X to %s; the model does not act on it",
                value, place.text);
    }
}

uint8_t vd_regs_read(vd_regs *regs, const vd_regmap *map, uint8_t address, const vd_diag *diag) {
    const uint8_t page = page_of(regs, map, address);
    const field_list fields = fields_at(regs, map, page, address);
    const uint8_t value = regs->bytes[page][address];
    field_list unmodelled = {.count = 0};
    for (size_t i = 0; i < fields.count; i++) {
        const vd_field *field = fields.at[i];
        if (field->access == VD_CLEAR_ON_READ) {
            vd_regs_set(regs, field, 0);
        }
        if (!is_writable(field)) {
            note_unmodelled(regs, map, field, &unmodelled);
        }
    }
    if (unmodelled.count > 0) {
        const label place = describe(map, &unmodelled);
        vd_warn(diag, VD_DIAG_NOT_MODELLED, "read 0x%02X from %s; the model does not update it",
                value, place.text);
    }
    return value;
}
