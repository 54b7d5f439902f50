/* The step `drive`. */
#include "sim/scenario/step.h"
#include "sim/support/quantity.h"

typedef struct {
    vd_pin pin;
    vd_clock clock; /* 0 cycles for a level */
    vdsim_level level;
    bool pull;
} stimulus;

typedef struct {
    stimulus *items;
    size_t count;
} stimuli;

static vdsim_status apply(const stimulus *item, int64_t at_ps) {
    vdsim_chip *chip = item->pin.chip->handle;
    const char *pin = item->pin.name;
    if (item->clock.cycles > 0) {
        return vdsim_pin_drive_clock(chip, pin, item->clock.cycles, item->clock.seconds, at_ps);
    }
    return (item->pull ? vdsim_pin_pull : vdsim_pin_drive)(chip, pin, item->level, at_ps);
}

static vdsim_status drive(vd_step *step, vdsim_board *board, vd_report *report) {
    (void)report;
    const stimuli *data = step->data;
    for (size_t i = 0; i < data->count; i++) {
        VD_TRY(apply(&data->items[i], step->at_ps != VD_NEVER ? step->at_ps : vdsim_now_ps(board)));
    }
    return VDSIM_OK;
}

static vdsim_status read_clock(const vd_node *node, vd_clock *clock) {
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a frequency such as 2.048MHz"));
    VD_TRY(vd_node_blame(node, vd_parse_rate(node->text, clock)));
    if (clock->cycles < clock->seconds || clock->cycles > VDSIM_MAX_PIN_HZ * clock->seconds) {
        return VD_REFUSE_AT(node->place, "clock: '%.80s' is out of range (1 Hz to 300 MHz)",
                            node->text);
    }
    return VDSIM_OK;
}

static vdsim_status read_stimulus(const vd_node *node, stimulus *item) {
    static const char *const keys[] = {"clock", "pull", NULL};
    if (node->kind != VD_NODE_MAP) {
        return vd_node_level(node, &item->level);
    }
    VD_TRY(vd_node_check_keys(node, keys));
    if (node->count != 1) {
        return VD_REFUSE_AT(node->place, "%.80s: give either 'clock' or 'pull'", node->key);
    }
    item->pull = vd_node_has_key(node->first, "pull");
    return item->pull ? vd_node_level(node->first, &item->level)
                      : read_clock(node->first, &item->clock);
}

vdsim_status vd_read_drive_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    VD_TRY(vd_node_require_filled(node, VD_NODE_MAP, "a mapping from pins to levels"));
    stimuli *data = vd_step_define(setup, step, drive, sizeof *data);
    stimulus *items = vd_pool_take(setup->pool, node->count, sizeof *items);
    if (data == NULL || items == NULL) {
        return VD_FAIL_MEMORY();
    }
    data->items = items;
    VD_EACH(entry, node) {
        stimulus *item = &items[data->count++];
        VD_TRY_AT(entry->place,
                  vd_setup_find_pin(setup, step->chip, VDSIM_LOGIC_PIN, entry->key, &item->pin));
        VD_TRY(read_stimulus(entry, item));
    }
    return VDSIM_OK;
}
