/* The step `fault`. */
#include "sim/scenario/connections.h"
#include "sim/scenario/step.h"
#include "sim/support/names.h"
#include "sim/support/quantity.h"

enum { KIND_COUNT = VDSIM_FAULT_STANDARD_CHANGE + 1, CERTAIN_PPM = 1000000 };

static vdsim_status inject(vd_step *step, vdsim_board *board, vd_report *report) {
    (void)board;
    (void)report;
    vdsim_fault *fault = step->data;
    fault->at_ps = step->at_ps != VD_NEVER ? step->at_ps : 0;
    return vdsim_fault_inject(step->chip->handle, fault);
}

static vdsim_status read_kind(const vd_node *node, vdsim_fault *fault) {
    const char *names[KIND_COUNT];
    for (size_t i = 0; i < KIND_COUNT; i++) {
        names[i] = vdsim_fault_name((vdsim_fault_kind)i);
    }
    size_t index = 0;
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a kind of fault"));
    VD_TRY_AT(node->place, VD_FIND_NAME("fault", node->text, names, names, &index));
    fault->kind = (vdsim_fault_kind)index;
    return VDSIM_OK;
}

static vdsim_status read_chance(const vd_node *node, vdsim_fault *fault) {
    static const vd_unit ppm[] = {{"", CERTAIN_PPM}, {"%", 10000}, {"ppm", 1}, {NULL, 0}};
    int64_t chance_ppm = 0;
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a chance such as 5%"));
    VD_TRY(vd_node_blame(node, vd_parse_quantity(node->text, ppm, &chance_ppm)));
    if (chance_ppm < 1 || chance_ppm > CERTAIN_PPM) {
        return VD_REFUSE_AT(node->place, "chance: '%.80s' is out of range (1ppm to 100%%)",
                            node->text);
    }
    fault->chance_ppm = (uint32_t)chance_ppm;
    return VDSIM_OK;
}

static vdsim_status read_count(const vd_node *node, uint32_t least, uint32_t *count) {
    uint64_t number = 0;
    VD_TRY(vd_node_number(node, least, UINT32_MAX, &number));
    *count = (uint32_t)number;
    return VDSIM_OK;
}

/* In a vdsim_fault, 0 stands for a time that is not given. */
static vdsim_status read_span(const vd_node *node, int64_t *span_ps) {
    VD_TRY(vd_node_time(node, span_ps));
    return *span_ps > 0
               ? VDSIM_OK
               : VD_REFUSE_AT(node->place, "%s: '%.80s' is no time at all", node->key, node->text);
}

static vdsim_status read_pin(vd_setup *setup, const vd_node *node, vd_step *step) {
    vd_pin pin;
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a video input"));
    VD_TRY_AT(node->place,
              vd_setup_find_pin(setup, step->chip, VDSIM_VIDEO_INPUT, node->text, &pin));
    step->chip = pin.chip;
    ((vdsim_fault *)step->data)->pin = pin.name;
    return VDSIM_OK;
}

static vdsim_status read_key(vd_setup *setup, const vd_node *entry, vd_step *step) {
    enum { KIND, FOR, COUNT, AFTER, CHANCE, EVERY, SEED, PIN };
    static const char *const keys[] = {"kind",  "for",  "count", "after", "chance",
                                       "every", "seed", "pin",   "to"};
    vdsim_fault *fault = step->data;
    size_t key = 0;
    VD_TRY_AT(entry->place, VD_FIND_NAME("key", entry->key, keys, keys, &key));
    switch (key) {
    case KIND:
        return read_kind(entry, fault);
    case FOR:
        return read_span(entry, &fault->duration_ps);
    case COUNT:
        return read_count(entry, 1, &fault->count);
    case AFTER:
        return read_count(entry, 0, &fault->after_bytes);
    case CHANCE:
        return read_chance(entry, fault);
    case EVERY:
        return read_span(entry, &fault->mean_gap_ps);
    case SEED:
        return vd_node_number(entry, 0, UINT64_MAX, &fault->seed);
    case PIN:
        return read_pin(setup, entry, step);
    default:
        return vd_read_source(setup, entry, VDSIM_VIDEO_INPUT, &fault->source);
    }
}

vdsim_status vd_read_fault_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    vdsim_fault *fault = vd_step_define(setup, step, inject, sizeof *fault);
    if (fault == NULL) {
        return VD_FAIL_MEMORY();
    }
    if (node->kind != VD_NODE_MAP) {
        VD_TRY(read_kind(node, fault));
    } else {
        VD_EACH(entry, node) {
            VD_TRY(read_key(setup, entry, step));
        }
        if (vd_node_get(node, "kind") == NULL) {
            return VD_REFUSE_AT(node->place, "'%s' has no 'kind'", node->key);
        }
    }
    VD_TRY(vd_node_blame(node, vd_setup_require_chip(setup, step->chip)));
    setup->survives_bus_errors |= fault->kind < VDSIM_FAULT_CAMERA_LOSS;
    return vd_node_blame(node, vdsim_fault_check(step->chip->part, fault));
}
