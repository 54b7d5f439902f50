#include "sim/scenario/pin_expectations.h"

#include <string.h>

#define EACH_PIN(item, pins)                                                                       \
    for (vd_pin_expectation * (item) = (pins); (item); (item) = (item)->next)

/* A field wins over a pin of the same name, unless the key reads NAME.PIN. */
static bool names_pin(const vd_named_chip *chip, const vd_node *entry) {
    const vdsim_field *field = NULL;
    if (vd_node_has_key(entry, "within") ||
        (chip != NULL && vdsim_field_find(chip->part, entry->key, &field) == VDSIM_OK)) {
        return false;
    }
    return strchr(entry->key, '.') != NULL ||
           (chip != NULL &&
            vdsim_pin_find(chip->part, VDSIM_LOGIC_PIN, entry->key, NULL) == VDSIM_OK);
}

vdsim_status vd_read_pin_expectations(vd_setup *setup, const vd_named_chip *chip,
                                      const vd_node *map, vd_pin_expectation **pins,
                                      vd_node *rest) {
    *rest = *map;
    rest->first = NULL;
    rest->count = 0;
    vd_node **kept = &rest->first;
    VD_EACH(entry, map) {
        if (names_pin(chip, entry)) {
            vd_pin_expectation *item = *pins = vd_pool_take(setup->pool, 1, sizeof *item);
            if (item == NULL) {
                return VD_FAIL_MEMORY();
            }
            pins = &item->next;
            item->place = entry->place;
            VD_TRY_AT(entry->place,
                      vd_setup_find_pin(setup, chip, VDSIM_LOGIC_PIN, entry->key, &item->pin));
            VD_TRY(vd_node_level(entry, &item->wanted));
        } else {
            vd_node *copy = *kept = vd_pool_take(setup->pool, 1, sizeof *copy);
            if (copy == NULL) {
                return VD_FAIL_MEMORY();
            }
            *copy = *entry;
            copy->next = NULL;
            kept = &copy->next;
            rest->count++;
        }
    }
    return VDSIM_OK;
}

static void note_change(void *context, int64_t time_ps, vdsim_level level) {
    (void)time_ps;
    vd_pin_expectation *item = context;
    item->level = level;
    item->was_met |= level == item->wanted;
}

vdsim_status vd_pins_watch(vd_pin_expectation *pins) {
    EACH_PIN(item, pins) {
        VD_TRY(vdsim_capture_changes(item->pin.chip->handle, item->pin.name, note_change, item,
                                     &item->watch));
    }
    return VDSIM_OK;
}

bool vd_pins_are_met(const vd_pin_expectation *pins) {
    while (pins != NULL && pins->was_met) {
        pins = pins->next;
    }
    return pins == NULL;
}

void vd_pins_next_round(vd_pin_expectation *pins) {
    EACH_PIN(item, pins) {
        item->was_met = item->level == item->wanted;
    }
}

void vd_pins_stop_watching(vd_pin_expectation *pins) {
    EACH_PIN(item, pins) {
        if (item->watch != NULL) {
            vdsim_capture_close(item->watch, NULL); /* with no file, it cannot fail */
            item->watch = NULL;
        }
    }
}

void vd_pins_report(const vd_pin_expectation *pins, const char *waited, int64_t now_ps,
                    vd_report *report) {
    static const char letters[] = "01z";
    for (const vd_pin_expectation *item = pins; item != NULL; item = item->next) {
        if (!item->was_met) {
            vd_report_mismatch(report, item->place, now_ps, item->pin.chip->name,
                               "pin %s: wanted %c%s, found %c", item->pin.name,
                               letters[item->wanted], waited, letters[item->level]);
        }
    }
}
