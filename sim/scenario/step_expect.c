/* The step `expect`. */
#include "sim/scenario/fields.h"
#include "sim/scenario/pin_expectations.h"
#include "sim/scenario/registers.h"
#include "sim/scenario/step.h"
#include "sim/scenario/step_capture.h"

#define POLL_PAUSE_PS VDSIM_MS

typedef struct {
    const vd_setup *setup;
    vd_pin_expectation *pins;
    vd_field_values fields; /* none in the register form */
    uint8_t *field_readings;
    vd_register reg;
    uint8_t mask;
    uint8_t value;
    uint8_t reading;
    bool unanswered; /* in the last round */
    int64_t within_ps;
    int64_t deadline_ps;
} expectation;

static vdsim_status poll(const vd_step *step, vdsim_board *board, bool *met) {
    expectation *data = step->data;
    if (data->reg.pointer.count > 0) {
        VD_TRY(vd_register_fetch(board, step->chip, &data->reg, &data->reading));
        *met = (data->reading & data->mask) == data->value;
        return VDSIM_OK;
    }
    *met = true;
    for (size_t i = 0; i < data->fields.count; i++) {
        const vd_field_value *item = &data->fields.items[i];
        VD_TRY(vdsim_field_read(step->chip->handle, item->field, &data->field_readings[i]));
        *met = *met && data->field_readings[i] == item->value;
    }
    return VDSIM_OK;
}

static void report_mismatch(const vd_step *step, int64_t now_ps, vd_report *report) {
    const expectation *data = step->data;
    char waited[64] = "";
    if (data->within_ps > 0) {
        snprintf(waited, sizeof waited, " within %s", vd_format_time(data->within_ps).text);
    }
    vd_pins_report(data->pins, waited, now_ps, report);
    if (data->unanswered) {
        vd_report_mismatch(report, step->place, now_ps, step->chip->name,
                           "the chip did not answer%s", waited);
        return;
    }
    if (data->reg.pointer.count > 0) {
        vd_report_mismatch(report, step->place, now_ps, step->chip->name,
                           "register %s mask 0x%02X: wanted 0x%02X%s, read 0x%02X (whole byte "
                           "0x%02X)",
                           data->reg.label, data->mask, data->value, waited,
                           data->reading & data->mask, data->reading);
    }
    for (size_t i = 0; i < data->fields.count; i++) {
        const vd_field_value *item = &data->fields.items[i];
        if (data->field_readings[i] != item->value) {
            vd_report_mismatch(report, item->place, now_ps, step->chip->name,
                               "%s: wanted 0x%02X%s, read 0x%02X", item->field->name, item->value,
                               waited, data->field_readings[i]);
        }
    }
}

static void stop_watching(vd_step *step) {
    vd_pins_stop_watching(((expectation *)step->data)->pins);
}

static vdsim_status expect(vd_step *step, vdsim_board *board, vd_report *report) {
    expectation *data = step->data;
    if (!step->resumed) {
        data->deadline_ps = vdsim_now_ps(board) + data->within_ps;
        VD_TRY(vd_pins_watch(data->pins));
    }
    bool met = false;
    const vdsim_status status = poll(step, board, &met);
    data->unanswered = vd_setup_survives(data->setup, status);
    VD_TRY(data->unanswered ? VDSIM_OK : status);
    met = met && !data->unanswered && vd_pins_are_met(data->pins);
    const int64_t now_ps = vdsim_now_ps(board);
    if (!met && now_ps < data->deadline_ps) {
        const bool uses_bus = data->reg.pointer.count > 0 || data->fields.count > 0;
        const int64_t next_ps = now_ps + (uses_bus ? POLL_PAUSE_PS : VDSIM_PIN_LATENCY_PS);
        step->resume_ps = next_ps < data->deadline_ps ? next_ps : data->deadline_ps;
        vd_pins_next_round(data->pins);
        return VDSIM_OK;
    }
    if (!met) {
        report_mismatch(step, now_ps, report);
    }
    stop_watching(step);
    return VDSIM_OK;
}

static vdsim_status read_register_form(vd_setup *setup, const vd_node *map, expectation *data) {
    static const char *const keys[] = {"reg", "mask", "value", "within", NULL};
    VD_TRY(vd_node_check_keys(map, keys));
    const vd_node *reg = vd_node_get(map, "reg");
    const vd_node *mask = vd_node_get(map, "mask");
    const vd_node *value = vd_node_get(map, "value");
    if (reg == NULL || value == NULL) {
        return VD_REFUSE_AT(map->place, "'%s' has no '%s'", map->key, reg ? "value" : "reg");
    }
    VD_TRY(vd_read_register(setup->pool, reg, &data->reg));
    VD_TRY(vd_node_byte(value, &data->value));
    data->mask = UINT8_MAX;
    if (mask == NULL) {
        return VDSIM_OK;
    }
    VD_TRY(vd_node_byte(mask, &data->mask));
    if ((data->value & ~data->mask) != 0) {
        return VD_REFUSE_AT(value->place,
                            "value '%.80s' has bits outside mask '%.80s', so it can never match",
                            value->text, mask->text);
    }
    return data->mask != 0 ? VDSIM_OK
                           : VD_REFUSE_AT(mask->place, "mask '%.80s' tests no bit", mask->text);
}

vdsim_status vd_read_expect_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    if (vd_node_get(node, "capture") != NULL) {
        return vd_read_capture_expectation(setup, node, step);
    }
    if (vd_node_get(node, "camera") != NULL || vd_node_get(node, "received") != NULL) {
        return vd_read_camera_expectation(setup, node, step);
    }
    VD_TRY(vd_node_require_filled(node, VD_NODE_MAP,
                                  "{FIELD: VALUE}, {PIN: LEVEL} or {reg: REGISTER, value: VALUE}"));
    expectation *data = vd_step_define(setup, step, expect, sizeof *data);
    if (data == NULL) {
        return VD_FAIL_MEMORY();
    }
    data->setup = setup;
    step->abandon = stop_watching;
    VD_TRY(vd_step_read_time_key(node, "within", &data->within_ps));
    if (vd_node_get(node, "reg") != NULL || vd_node_get(node, "value") != NULL) {
        VD_TRY(vd_node_blame(node, vd_setup_require_chip(setup, step->chip)));
        return read_register_form(setup, node, data);
    }
    vd_node rest;
    VD_TRY(vd_read_pin_expectations(setup, step->chip, node, &data->pins, &rest));
    if (data->pins != NULL && rest.count == (vd_node_get(node, "within") != NULL ? 1 : 0)) {
        return VDSIM_OK;
    }
    VD_TRY(vd_node_blame(node, vd_setup_require_chip(setup, step->chip)));
    VD_TRY(vd_read_field_values(setup->pool, step->chip->part, &rest, "within", &data->fields));
    data->field_readings = vd_pool_take(setup->pool, data->fields.count, 1);
    return data->field_readings != NULL ? VDSIM_OK : VD_FAIL_MEMORY();
}
