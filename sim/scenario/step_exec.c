/* The step `exec`. */
#include "sim/exec/exec.h"
#include "sim/scenario/step.h"

typedef struct {
    const vd_setup *setup;
    vd_path program;
    vd_exec_request request;
    uint8_t status; /* that it should exit with */
} invocation;

static bool has_failed(const void *report) {
    return ((const vd_report *)report)->outcome.expectation_failed;
}

static vdsim_status run_program(vd_step *step, vdsim_board *board, vd_report *report) {
    invocation *data = step->data;
    data->request.output_to_stderr = data->setup->claims.standard_output_taken;
    data->request.should_stop = has_failed;
    data->request.context = report;
    vd_exec_result result;
    VD_TRY(vd_exec(board, &data->request, &result));
    if (result.end != VD_EXEC_STOPPED &&
        (result.end != VD_EXEC_EXITED || result.number != data->status)) {
        vd_report_mismatch(report, step->place, vdsim_now_ps(board), "exec", "%s",
                           vd_exec_describe(&data->request, &result).text);
    }
    return VDSIM_OK;
}

static vdsim_status read_arguments(vd_setup *setup, const vd_node *list, invocation *data) {
    VD_TRY(vd_node_require_filled(list, VD_NODE_LIST,
                                  "a list such as [./program, --flag], as no shell splits it"));
    char **arguments = vd_pool_take(setup->pool, list->count + 1, sizeof *arguments);
    if (arguments == NULL) {
        return VD_FAIL_MEMORY();
    }
    data->request.arguments = arguments;
    VD_EACH(item, list) {
        if (item->kind != VD_NODE_EMPTY) {
            VD_TRY(vd_node_require(item, VD_NODE_TEXT, "an argument"));
        }
        *arguments++ = (char *)item->text;
    }
    VD_TRY_AT(list->place, vd_program_find(list->first->text, setup->in_folder, &data->program));
    return vd_claim_file(&setup->claims, VD_CLAIM_INPUT, data->program.text, list->place);
}

static vdsim_status read_option(const vd_node *node, invocation *data) {
    if (vd_node_has_key(node, "bus")) {
        uint64_t bus = 0;
        VD_TRY(vd_node_number(node, 0, VD_MAX_BUS, &bus));
        data->request.bus = (int32_t)bus;
    }
    return vd_node_has_key(node, "for")       ? vd_node_time(node, &data->request.duration_ps)
           : vd_node_has_key(node, "timeout") ? vd_node_time(node, &data->request.timeout_ps)
           : vd_node_has_key(node, "status")  ? vd_node_byte(node, &data->status)
                                              : VDSIM_OK;
}

vdsim_status vd_read_exec_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    static const char *const keys[] = {"command", "bus", "for", "timeout", "status", NULL};
    invocation *data = vd_step_define(setup, step, run_program, sizeof *data);
    if (data == NULL) {
        return VD_FAIL_MEMORY();
    }
    step->lends_board = true;
    data->setup = setup;
    data->request = (vd_exec_request){.program = &data->program, .bus = VD_EVERY_BUS};
    if (node->kind != VD_NODE_MAP) {
        return read_arguments(setup, node, data);
    }
    VD_TRY(vd_node_check_keys(node, keys));
    VD_EACH(entry, node) {
        VD_TRY(read_option(entry, data));
    }
    const vd_node *command = vd_node_get(node, "command");
    return command != NULL ? read_arguments(setup, command, data)
                           : VD_REFUSE_AT(node->place, "'exec' has no 'command'");
}
