#include "sim/scenario/step.h"

#include "sim/scenario/parallel.h"
#include "sim/support/names.h"
#include "sim/support/quantity.h"

static const vd_step_kind kinds[] = {
    {"write", vd_read_write_step, VD_AT_QUEUED},
    {"set", vd_read_set_step, VD_AT_QUEUED},
    {"read", vd_read_read_step, VD_AT_QUEUED},
    {"parallel", vd_read_parallel_step, VD_AT_QUEUED},
    {"expect", vd_read_expect_step, VD_AT_QUEUED},
    {"run", vd_read_run_step, VD_AT_REFUSED},
    {"capture", vd_read_capture_step, VD_AT_QUEUED},
    {"plug", vd_read_plug_step, VD_AT_ON_BOARD},
    {"unplug", vd_read_unplug_step, VD_AT_ON_BOARD},
    {"drive", vd_read_drive_step, VD_AT_ON_BOARD},
    {"trace", vd_read_trace_step, VD_AT_QUEUED},
    {"explain", vd_read_explain_step, VD_AT_QUEUED},
    {"fault", vd_read_fault_step, VD_AT_ON_BOARD},
    {"script", vd_read_script_step, VD_AT_REFUSED},
    {"exec", vd_read_exec_step, VD_AT_REFUSED},
};
enum { KIND_COUNT = sizeof kinds / sizeof kinds[0] };

void *vd_step_define(vd_setup *setup, vd_step *step, vd_step_action *act, size_t data_size) {
    step->act = act;
    step->data = vd_pool_take(setup->pool, 1, data_size);
    return step->data;
}

vdsim_status vd_step_read_time_key(const vd_node *map, const char *key, int64_t *time_ps) {
    VD_EACH(entry, map) {
        if (vd_node_has_key(entry, key)) {
            VD_TRY(vd_node_time(entry, time_ps));
        } else if (vd_node_is_time(entry)) {
            return VD_REFUSE_AT(entry->place,
                                "'%.80s' cannot take the time '%.80s'; did you mean '%s'?",
                                entry->key, entry->text, key);
        }
    }
    return VDSIM_OK;
}

vdsim_status vd_step_check_not_past(const vd_step *step, int64_t now_ps) {
    if (step->at_ps != VD_NEVER && step->at_ps < now_ps) {
        return VD_REFUSE_AT(step->place,
                            "'at: %s' is already past: the steps before it run to at least %s",
                            vd_format_time(step->at_ps).text, vd_format_time(now_ps).text);
    }
    return VDSIM_OK;
}

/* Gives NULL for the keys that any step may carry. */
static vdsim_status find_kind(const vd_node *entry, const vd_step_kind **kind) {
    if (vd_node_has_key(entry, "for") || vd_node_has_key(entry, "within")) {
        return VD_REFUSE_AT(entry->place, "'%s' belongs inside the mapping of %s", entry->key,
                            vd_node_has_key(entry, "for") ? "a 'capture', 'trace' or 'fault'"
                                                          : "an 'expect'");
    }
    if (vd_node_has_key(entry, "wait") || vd_node_has_key(entry, "delay") ||
        vd_node_has_key(entry, "sleep")) {
        return VD_REFUSE_AT(entry->place, "unknown key '%s'; did you mean 'run'?", entry->key);
    }
    const char *names[KIND_COUNT + 2] = {[KIND_COUNT] = "at", [KIND_COUNT + 1] = "chip"};
    for (size_t i = 0; i < KIND_COUNT; i++) {
        names[i] = kinds[i].name;
    }
    size_t index = 0;
    VD_TRY_AT(entry->place, VD_FIND_NAME("key", entry->key, names, names, &index));
    *kind = index < KIND_COUNT ? &kinds[index] : NULL;
    return VDSIM_OK;
}

/* Finds the one entry of the item that says what to do. */
static vdsim_status find_action(const vd_node *item, vd_step *step, const vd_node **action) {
    VD_EACH(entry, item) {
        const vd_step_kind *kind = NULL;
        VD_TRY(find_kind(entry, &kind));
        if (kind != NULL && *action != NULL) {
            return VD_REFUSE_AT(entry->place,
                                "'%s' and '%s' are two steps in one item; start each with '- '",
                                (*action)->key, entry->key);
        }
        if (kind != NULL) {
            step->kind = kind;
            *action = entry;
        }
    }
    if (*action == NULL) {
        return VD_REFUSE_AT(item->place, "'%s' has no step to go with", item->first->key);
    }
    return VDSIM_OK;
}

static vdsim_status read_chip_and_time(const vd_setup *setup, const vd_node *item,
                                       const vd_node *action, vd_step *step) {
    VD_EACH(entry, action) {
        if (vd_node_has_key(entry, "at") || vd_node_has_key(entry, "chip")) {
            return VD_REFUSE_AT(entry->place, "'%s' belongs beside '%s', not inside it", entry->key,
                                action->key);
        }
    }
    const vd_node *chip = vd_node_get(item, "chip");
    step->chip = setup->chip_count == 1 ? &setup->chips[0] : NULL;
    if (chip != NULL) {
        VD_TRY(vd_node_require(chip, VD_NODE_TEXT, "the name of a chip"));
        VD_TRY_AT(chip->place, vd_setup_find_chip(setup, chip->text, &step->chip));
    }
    const vd_node *at = vd_node_get(item, "at");
    step->at_ps = VD_NEVER;
    if (at != NULL && step->kind->at == VD_AT_REFUSED) {
        return VD_REFUSE_AT(at->place, "'%s' cannot be scheduled with 'at'", action->key);
    }
    return at != NULL ? vd_node_time(at, &step->at_ps) : VDSIM_OK;
}

static vdsim_status read_step(vd_setup *setup, const vd_node *item, vd_step *step) {
    VD_TRY(vd_node_require_filled(item, VD_NODE_MAP, "a step such as 'run: 10ms'"));
    const vd_node *action = NULL;
    VD_TRY(find_action(item, step, &action));
    step->place = item->place;
    VD_TRY(read_chip_and_time(setup, item, action, step));
    return step->kind->read(setup, action, step);
}

/* `elapsed_ps` leaves out transfers and polls, so the runner checks `at` once more. */
static vdsim_status check_timing(const vd_step *step, int64_t *elapsed_ps) {
    VD_TRY(vd_step_check_not_past(step, *elapsed_ps));
    const bool scheduled = step->at_ps != VD_NEVER;
    const int64_t end_ps = (scheduled ? step->at_ps : *elapsed_ps) + step->duration_ps;
    if (end_ps > VD_MAX_TIME_PS) {
        return VD_REFUSE_AT(step->place, "'%s' would end after the limit of 1000000 s",
                            step->kind->name);
    }
    *elapsed_ps = scheduled ? *elapsed_ps : end_ps;
    return VDSIM_OK;
}

vdsim_status vd_read_steps(vd_setup *setup, const vd_node *list, vd_steps *steps) {
    VD_TRY(vd_node_require(list, VD_NODE_LIST, "a list of steps"));
    if (list->count > VD_MAX_STEPS) {
        return VD_REFUSE_AT(list->place, "more than the limit of %d steps", VD_MAX_STEPS);
    }
    *steps = (vd_steps){.items = vd_pool_take(setup->pool, list->count, sizeof *steps->items)};
    if (steps->items == NULL) {
        return VD_FAIL_MEMORY();
    }
    VD_EACH(item, list) {
        vd_step *step = &steps->items[steps->count++];
        VD_TRY_AT(item->place, vd_check_cancelled());
        VD_TRY(read_step(setup, item, step));
        VD_TRY(check_timing(step, &steps->least_ps));
    }
    return VDSIM_OK;
}
