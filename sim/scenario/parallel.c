#include "sim/scenario/parallel.h"

#include <strings.h>

#include "sim/scenario/registers.h"
#include "sim/support/names.h"

enum { MOST_READS = 256 };

uint8_t vd_unstated_address(const vd_setup *setup, const vd_node *chip, const vdsim_part *part) {
    const vd_node *interface = vd_node_get(chip, "interface");
    const bool is_parallel = interface != NULL && (interface->kind != VD_NODE_TEXT ||
                                                   strcasecmp(interface->text, "i2c") != 0);
    uint8_t address = part->default_address;
    while (is_parallel && vd_setup_chip_at(setup, address) != NULL) {
        address++;
    }
    return address;
}

vdsim_status vd_read_interface(const vd_node *chip, vdsim_chip *handle) {
    static const char *const names[] = {"i2c", "parallel"};
    static const char *const keys[] = {"parallel", NULL};
    const vd_node *node = vd_node_get(chip, "interface");
    if (node == NULL) {
        return VDSIM_OK;
    }
    int64_t cycle_ps = 0;
    size_t index = 1;
    if (node->kind == VD_NODE_MAP) {
        VD_TRY(vd_node_require_filled(node, VD_NODE_MAP, "a mapping such as {parallel: 500ns}"));
        VD_TRY(vd_node_check_keys(node, keys));
        VD_TRY(vd_node_time(vd_node_get(node, "parallel"), &cycle_ps));
    } else {
        VD_TRY(vd_node_require(node, VD_NODE_TEXT, "i2c or parallel"));
        VD_TRY(vd_node_blame(node, VD_FIND_NAME("interface", node->text, names, names, &index)));
    }
    return index == 0 ? VDSIM_OK : vd_node_blame(node, vdsim_chip_use_parallel(handle, cycle_ps));
}

typedef struct {
    vd_bytes written;
    uint64_t reads;
    bool latches;
    uint8_t index;
} cycles;

static vdsim_status run_cycles(vd_step *step, vdsim_board *board, vd_report *report) {
    const cycles *data = step->data;
    vdsim_chip *chip = step->chip->handle;
    VD_TRY(data->latches ? vdsim_parallel_latch(chip, data->index) : VDSIM_OK);
    VD_TRY(vdsim_parallel_write(chip, data->written.bytes, data->written.count));
    for (uint64_t i = 0; i < data->reads; i++) {
        uint8_t value = 0;
        VD_TRY(vdsim_parallel_read(chip, &value, 1));
        VD_TRY(vd_report_result(report, vdsim_now_ps(board), step->chip->name,
                                "read parallel = 0x%02X", value));
    }
    return VDSIM_OK;
}

vdsim_status vd_read_parallel_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    static const char *const keys[] = {"index", "write", "read", NULL};
    VD_TRY(vd_node_blame(node, vd_setup_require_chip(setup, step->chip)));
    if (!vdsim_chip_is_parallel(step->chip->handle)) {
        return VD_REFUSE_AT(node->place, "'%s' is strapped for I2C; give it 'interface: parallel'",
                            step->chip->name);
    }
    VD_TRY(vd_node_require_filled(node, VD_NODE_MAP, "a mapping with 'index', 'write' or 'read'"));
    VD_TRY(vd_node_check_keys(node, keys));
    cycles *data = vd_step_define(setup, step, run_cycles, sizeof *data);
    if (data == NULL) {
        return VD_FAIL_MEMORY();
    }
    VD_EACH(entry, node) {
        if (vd_node_has_key(entry, "index")) {
            data->latches = true;
            VD_TRY(vd_node_byte(entry, &data->index));
        } else if (vd_node_has_key(entry, "write")) {
            VD_TRY(vd_read_bytes(setup->pool, entry, &data->written));
        } else {
            VD_TRY(vd_node_number(entry, 1, MOST_READS, &data->reads));
        }
    }
    return VDSIM_OK;
}
