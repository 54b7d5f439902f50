/* The step `explain`. */
#include <string.h>

#include "sim/scenario/step.h"

static bool is_empty_input(const vdsim_diagnostic *cause) {
    return cause != NULL && strcmp(cause->code, "no-signal") == 0;
}

static vdsim_status print_cause(vd_report *report, const vd_pin *port, const char *joint,
                                const vdsim_diagnostic *cause) {
    return vd_report_result(report, cause->time_ps, port->chip->name, "explain %s: %s%s: %s",
                            port->name, joint, cause->code, cause->message);
}

static vdsim_status explain(vd_step *step, vdsim_board *board, vd_report *report) {
    const vd_pin *port = step->data;
    const vdsim_diagnostic *cause = NULL;
    VD_TRY(vdsim_explain(port->chip->handle, port->name, &cause));
    if (cause == NULL) {
        return vd_report_result(report, vdsim_now_ps(board), port->chip->name,
                                "explain %s: ok: nothing stops the picture", port->name);
    }
    VD_TRY(print_cause(report, port, "", cause));
    /* An input may be empty on purpose, so go on to the first mistake. */
    if (!is_empty_input(cause)) {
        return VDSIM_OK;
    }
    for (size_t i = 1; is_empty_input(cause); i++) {
        VD_TRY(vdsim_explain_at(port->chip->handle, port->name, i, &cause));
    }
    return cause != NULL ? print_cause(report, port, "and then ", cause) : VDSIM_OK;
}

vdsim_status vd_read_explain_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a video port"));
    vd_pin *port = vd_step_define(setup, step, explain, sizeof *port);
    if (port == NULL) {
        return VD_FAIL_MEMORY();
    }
    VD_TRY_AT(node->place,
              vd_setup_find_pin(setup, step->chip, VDSIM_VIDEO_PORT, node->text, port));
    return VDSIM_OK;
}
