/* The steps `write`, `set` and `read`. */
#include <ctype.h>
#include <string.h>

#include "sim/scenario/fields.h"
#include "sim/scenario/registers.h"
#include "sim/scenario/step.h"
#include "sim/support/quantity.h"

static vdsim_status write_bytes(vd_step *step, vdsim_board *board, vd_report *report) {
    (void)report;
    const vd_bytes *data = step->data;
    const vdsim_i2c_message message = {vdsim_chip_address(step->chip->handle), false, data->count,
                                       data->bytes};
    return vdsim_host_transfer(board, &message, 1);
}

vdsim_status vd_read_write_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    VD_TRY(vd_node_blame(node, vd_setup_require_chip(setup, step->chip)));
    vd_bytes *data = vd_step_define(setup, step, write_bytes, sizeof *data);
    return data != NULL ? vd_read_bytes(setup->pool, node, data) : VD_FAIL_MEMORY();
}

static vdsim_status set_fields(vd_step *step, vdsim_board *board, vd_report *report) {
    (void)board;
    (void)report;
    const vd_field_values *fields = step->data;
    for (const vd_field_value *item = fields->items; item < fields->items + fields->count; item++) {
        VD_TRY(vdsim_field_write(step->chip->handle, item->field, item->value));
    }
    return VDSIM_OK;
}

vdsim_status vd_read_set_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    VD_TRY(vd_node_blame(node, vd_setup_require_chip(setup, step->chip)));
    vd_field_values *fields = vd_step_define(setup, step, set_fields, sizeof *fields);
    if (fields == NULL) {
        return VD_FAIL_MEMORY();
    }
    VD_TRY(vd_read_field_values(setup->pool, step->chip->part, node, NULL, fields));
    for (const vd_field_value *item = fields->items; item < fields->items + fields->count; item++) {
        if (strcmp(item->field->access, "read-only") == 0 ||
            strcmp(item->field->access, "clear-on-read") == 0) {
            return VD_REFUSE_AT(item->place, "cannot set '%s': it is %s", item->field->name,
                                item->field->access);
        }
    }
    return VDSIM_OK;
}

typedef struct {
    const vdsim_field *field; /* NULL for a register */
    vd_register reg;
} reading;

static vdsim_status print_value(vd_step *step, vdsim_board *board, vd_report *report) {
    const reading *data = step->data;
    uint8_t value = 0;
    VD_TRY(data->field != NULL ? vdsim_field_read(step->chip->handle, data->field, &value)
                               : vd_register_fetch(board, step->chip, &data->reg, &value));
    return vd_report_result(report, vdsim_now_ps(board), step->chip->name, "read %s = 0x%02X",
                            data->field != NULL ? data->field->name : data->reg.label, value);
}

/* A number may start with a letter (F4h), and a field with a digit. */
static bool names_field(const vdsim_part *part, const char *text) {
    uint64_t number = 0;
    const vdsim_field *field = NULL;
    const bool is_bare_hex = strlen(text) == 2 && strspn(text, "0123456789abcdefABCDEF") == 2;
    return vd_parse_number(text, 0, UINT64_MAX, &number) != VDSIM_OK &&
           ((isalpha((unsigned char)text[0]) && !is_bare_hex) ||
            vdsim_field_find(part, text, &field) == VDSIM_OK);
}

vdsim_status vd_read_read_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    VD_TRY(vd_node_blame(node, vd_setup_require_chip(setup, step->chip)));
    reading *data = vd_step_define(setup, step, print_value, sizeof *data);
    if (data == NULL) {
        return VD_FAIL_MEMORY();
    }
    if (node->kind != VD_NODE_LIST) {
        VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a register or a field"));
        if (names_field(step->chip->part, node->text)) {
            VD_TRY_AT(node->place, vdsim_field_find(step->chip->part, node->text, &data->field));
            return VDSIM_OK;
        }
    }
    return vd_read_register(setup->pool, node, &data->reg);
}
