#include "sim/scenario/setup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/connections.h"
#include "sim/scenario/fields.h"
#include "sim/scenario/parallel.h"
#include "sim/support/names.h"
#include "sim/support/output.h"
#include "sim/support/quantity.h"

enum { MAX_NAME_BYTES = 63 };

vdsim_status vd_setup_read_i2c(vd_setup *setup, const vd_node *node) {
    static const char *const keys[] = {"speed", NULL};
    VD_TRY(vd_node_require(node, VD_NODE_MAP, "a mapping such as {speed: 400kHz}"));
    VD_TRY(vd_node_check_keys(node, keys));
    const vd_node *speed = vd_node_get(node, "speed");
    if (speed == NULL) {
        return VDSIM_OK;
    }
    vd_clock rate = {0, 1};
    VD_TRY(vd_node_require(speed, VD_NODE_TEXT, "a frequency such as 400kHz"));
    VD_TRY(vd_node_blame(speed, vd_parse_rate(speed->text, &rate)));
    if (rate.seconds != 1 || rate.cycles > UINT32_MAX) {
        return VD_REFUSE_AT(speed->place, "speed: '%.80s' is %s", speed->text,
                            rate.seconds != 1 ? "not a whole number of hertz" : "out of range");
    }
    if (vdsim_board_set_i2c_speed(setup->board, (uint32_t)rate.cycles) != VDSIM_OK) {
        return VD_REFUSE_AT(speed->place, "speed: '%.80s': %s", speed->text, vdsim_error_text());
    }
    return VDSIM_OK;
}

/* A name is a word in every result line, and comes before the dot of NAME.PIN. */
static vdsim_status check_name(const vd_node *node) {
    bool valid = strlen(node->key) <= MAX_NAME_BYTES;
    for (const char *c = node->key; *c != '\0'; c++) {
        valid = valid && (unsigned char)*c > ' ' && *c != '.';
    }
    return valid ? VDSIM_OK
                 : VD_REFUSE_AT(node->place,
                                "'%.80s' cannot name a chip: use one word of up to %d bytes with "
                                "no dot",
                                node->key, MAX_NAME_BYTES);
}

static vdsim_status read_model(const vd_node *node, vd_named_chip *chip) {
    const vd_node *model = vd_node_get(node, "model");
    if (model == NULL) {
        return VD_REFUSE_AT(node->place, "chip '%s' has no 'model'", chip->name);
    }
    VD_TRY(vd_node_require(model, VD_NODE_TEXT, "the name of a part"));
    VD_TRY_AT(model->place, vdsim_part_find(model->text, &chip->part));
    return VDSIM_OK;
}

static vdsim_status add_to_board(vd_setup *setup, const vd_node *node, vd_named_chip *chip) {
    const vd_node *address = vd_node_get(node, "address");
    chip->address = vd_unstated_address(setup, node, chip->part);
    if (address != NULL) {
        VD_TRY(vd_node_byte(address, &chip->address));
    }
    const vdsim_status status =
        vdsim_chip_add(setup->board, chip->name, chip->part, chip->address, &chip->handle);
    if (status == VDSIM_OK) {
        return VDSIM_OK;
    }
    if (address == NULL) {
        return vd_node_blame(node, status);
    }
    const bool bare = address->text[strspn(address->text, "0123456789")] == '\0';
    return VD_REFUSE_AT(address->place, "'%.80s'%s: %s", address->text, bare ? " is decimal" : "",
                        vdsim_error_text());
}

static vdsim_status read_reset(vd_setup *setup, const vd_node *node, const vd_named_chip *chip) {
    vd_field_values fields;
    VD_TRY(vd_read_field_values(setup->pool, chip->part, node, NULL, &fields));
    for (const vd_field_value *item = fields.items; item < fields.items + fields.count; item++) {
        VD_TRY_AT(item->place, vdsim_chip_override_reset(chip->handle, item->field, item->value));
    }
    return VDSIM_OK;
}

static vdsim_status read_crystal(const vd_node *node, const vd_named_chip *chip) {
    static const vd_unit ppb[] = {{"", 1000}, {"ppm", 1000}, {"%", 10000000}, {NULL, 0}};
    int64_t error_ppb = 0;
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "an error such as 50ppm"));
    VD_TRY(vd_node_blame(node, vd_parse_quantity(node->text, ppb, &error_ppb)));
    if (vdsim_chip_set_crystal_error(chip->handle, error_ppb) != VDSIM_OK) {
        return VD_REFUSE_AT(node->place, "'%.80s': %s", node->text, vdsim_error_text());
    }
    return VDSIM_OK;
}

static vdsim_status read_options(const vd_node *node, const vd_named_chip *chip) {
    VD_TRY(vd_node_require(node, VD_NODE_MAP, "a mapping from options to numbers"));
    VD_EACH(entry, node) {
        uint64_t value = 0;
        VD_TRY(vd_node_number(entry, 0, UINT32_MAX, &value));
        VD_TRY_AT(entry->place, vdsim_chip_set_option(chip->handle, entry->key, (uint32_t)value));
    }
    return VDSIM_OK;
}

static bool is_given(const vd_node *node) {
    return node != NULL && node->kind != VD_NODE_EMPTY &&
           (node->kind != VD_NODE_MAP || node->count > 0);
}

static vdsim_status read_chip(vd_setup *setup, const vd_node *node) {
    static const char *const keys[] = {"model",         "address", "inputs",    "reset",
                                       "crystal_error", "options", "interface", NULL};
    if (setup->chip_count == VD_MAX_CHIPS) {
        return VD_REFUSE_AT(node->place, "more than the limit of %d chips", VD_MAX_CHIPS);
    }
    VD_TRY(check_name(node));
    VD_TRY(vd_node_require(node, VD_NODE_MAP, "a mapping with the chip's 'model'"));
    VD_TRY(vd_node_check_keys(node, keys));
    vd_named_chip *chip = &setup->chips[setup->chip_count];
    chip->name = node->key;
    VD_TRY(read_model(node, chip));
    VD_TRY(add_to_board(setup, node, chip));
    setup->chip_count++;
    VD_TRY(vd_read_interface(node, chip->handle));
    const vd_node *reset = vd_node_get(node, "reset");
    const vd_node *inputs = vd_node_get(node, "inputs");
    const vd_node *crystal = vd_node_get(node, "crystal_error");
    if (crystal != NULL) {
        VD_TRY(read_crystal(crystal, chip));
    }
    if (is_given(vd_node_get(node, "options"))) {
        VD_TRY(read_options(vd_node_get(node, "options"), chip));
    }
    if (is_given(reset)) {
        VD_TRY(read_reset(setup, reset, chip));
    }
    return is_given(inputs) ? vd_read_plugs(setup, chip, inputs, &setup->inputs) : VDSIM_OK;
}

vdsim_status vd_setup_read_chips(vd_setup *setup, const vd_node *node) {
    VD_TRY(vd_node_require_filled(node, VD_NODE_MAP, "a mapping from names to chips"));
    VD_EACH(entry, node) {
        VD_TRY(read_chip(setup, entry));
    }
    return VDSIM_OK;
}

static vdsim_status find_pin(const vd_setup *setup, const vd_named_chip *chip,
                             const vdsim_pin_kind *kinds, size_t count, const char *text,
                             vd_pin *pin) {
    const char *dot = strchr(text, '.');
    if (dot != NULL) {
        char name[MAX_NAME_BYTES + 2];
        snprintf(name, sizeof name, "%.*s", (int)(dot - text), text);
        VD_TRY(vd_setup_find_chip(setup, name, &chip));
    }
    if (chip == NULL) {
        return VD_FAIL(VDSIM_INVALID,
                       "there are %zu chips, so '%.80s' must name one, as in '%s.%.80s'",
                       setup->chip_count, text, setup->chips[0].name, text);
    }
    *pin = (vd_pin){.chip = chip, .name = dot != NULL ? dot + 1 : text};
    return vdsim_pin_find_among(chip->part, kinds, count, pin->name, &pin->kind, &pin->index);
}

static vdsim_status find_wired_pin(const vd_setup *setup, const char *text, vd_pin *pin) {
    static const vdsim_pin_kind kinds[] = {VDSIM_LOGIC_PIN,   VDSIM_VIDEO_PORT,
                                           VDSIM_PORT_INPUT,  VDSIM_ANALOG_OUTPUT,
                                           VDSIM_VIDEO_INPUT, VDSIM_AUDIO_INPUT};
    const vd_named_chip *only = setup->chip_count == 1 ? &setup->chips[0] : NULL;
    VD_TRY(find_pin(setup, only, kinds, sizeof kinds / sizeof kinds[0], text, pin));
    for (const vd_connection *input = setup->inputs; input != NULL; input = input->next) {
        if (input->pin.chip == pin->chip && input->pin.kind == pin->kind &&
            input->pin.index == pin->index) {
            return VD_FAIL(VDSIM_INVALID, "'%.80s' has a source already, on line %zu", text,
                           input->place.line);
        }
    }
    return VDSIM_OK;
}

static vdsim_status read_wire(vd_setup *setup, const vd_node *wire) {
    VD_TRY(vd_node_require(wire, VD_NODE_LIST, "a wire such as [a.PIN, b.PIN]"));
    if (wire->count < 2) {
        return VD_REFUSE_AT(wire->place, "a wire joins at least two pins");
    }
    vd_pin first = {0};
    VD_EACH(end, wire) {
        vd_pin pin;
        VD_TRY(vd_node_require(end, VD_NODE_TEXT, "a pin"));
        VD_TRY_AT(end->place, find_wired_pin(setup, end->text, &pin));
        if (first.chip == NULL) {
            first = pin;
        } else {
            VD_TRY_AT(end->place,
                      vdsim_wire(first.chip->handle, first.name, pin.chip->handle, pin.name));
        }
    }
    return VDSIM_OK;
}

vdsim_status vd_setup_read_wires(vd_setup *setup, const vd_node *node) {
    VD_TRY(vd_node_require(node, VD_NODE_LIST, "a list of wires"));
    VD_EACH(wire, node) {
        VD_TRY(read_wire(setup, wire));
    }
    return VDSIM_OK;
}

vdsim_status vd_setup_find_chip(const vd_setup *setup, const char *name,
                                const vd_named_chip **chip) {
    size_t index = 0;
    VD_TRY(vd_find_name("chip", name, &setup->chips[0].name, setup->chip_count,
                        sizeof setup->chips[0], &index));
    *chip = &setup->chips[index];
    return VDSIM_OK;
}

const vd_named_chip *vd_setup_chip_at(const vd_setup *setup, uint64_t address) {
    for (size_t i = 0; i < setup->chip_count; i++) {
        if (setup->chips[i].address == address) {
            return &setup->chips[i];
        }
    }
    return NULL;
}

vdsim_status vd_setup_require_chip(const vd_setup *setup, const vd_named_chip *chip) {
    return chip != NULL ? VDSIM_OK
                        : VD_FAIL(VDSIM_INVALID,
                                  "there are %zu chips, so the step must name one, as in "
                                  "'chip: %s'",
                                  setup->chip_count, setup->chips[0].name);
}

vdsim_status vd_setup_find_pin(const vd_setup *setup, const vd_named_chip *chip,
                               vdsim_pin_kind kind, const char *text, vd_pin *pin) {
    return find_pin(setup, chip, &kind, 1, text, pin);
}

vdsim_status vd_setup_find_input(const vd_setup *setup, const vd_named_chip *chip, const char *text,
                                 vd_pin *pin) {
    static const vdsim_pin_kind kinds[] = {VDSIM_VIDEO_INPUT, VDSIM_AUDIO_INPUT, VDSIM_PORT_INPUT};
    return find_pin(setup, chip, kinds, sizeof kinds / sizeof kinds[0], text, pin);
}

vdsim_status vd_setup_find_digital_pin(const vd_setup *setup, const vd_named_chip *chip,
                                       const char *text, vd_pin *pin) {
    static const vdsim_pin_kind kinds[] = {VDSIM_LOGIC_PIN, VDSIM_VIDEO_PORT};
    return find_pin(setup, chip, kinds, sizeof kinds / sizeof kinds[0], text, pin);
}

vdsim_status vd_setup_find_any_pin(const vd_setup *setup, const vd_named_chip *chip,
                                   const char *text, vd_pin *pin) {
    static const vdsim_pin_kind kinds[] = {VDSIM_VIDEO_PORT, VDSIM_ANALOG_OUTPUT, VDSIM_LOGIC_PIN};
    return find_pin(setup, chip, kinds, sizeof kinds / sizeof kinds[0], text, pin);
}

vdsim_status vd_setup_claim_output(vd_setup *setup, const vd_node *node, const char **name,
                                   const char **path) {
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a file name"));
    const char *last = basename(node->text);
    if (strcmp(last, "") == 0 || strcmp(last, ".") == 0 || strcmp(last, "..") == 0) {
        return VD_REFUSE_AT(node->place, "'%.200s' names a folder, not a file", node->text);
    }
    *name = vd_standard_stream_named(node->text) == stdout ? "-" : node->text;
    *path = vd_pool_adopt(setup->pool, vd_join_path(setup->out_folder, *name), free);
    return *path != NULL ? vd_claim_file(&setup->claims, VD_CLAIM_OUTPUT, *path, node->place)
                         : VD_FAIL_MEMORY();
}
