#include "sim/scenario/scenario.h"

#include <stdlib.h>
#include <string.h>

#include "sim/scenario/connections.h"
#include "sim/scenario/diagnostics.h"
#include "sim/scenario/document.h"
#include "sim/scenario/runner.h"
#include "sim/support/output.h"

enum { FORMAT_VERSION = 1 };

struct vd_scenario {
    vd_pool pool;
    vd_setup setup;
    vd_steps steps;
    vd_place chips_place;
    vd_codes expected_codes;
    vd_report report;
    vd_runner runner;
    bool leaves_callbacks;
    bool running;
};

static vdsim_status check_version(const vd_node *root) {
    const vd_node *node = vd_node_get(root, "version");
    if (node == NULL) {
        return VD_REFUSE_AT(root->place, "no 'version'; start the scenario with 'version: %d'",
                            FORMAT_VERSION);
    }
    uint64_t version = 0;
    VD_TRY(vd_node_number(node, 1, UINT32_MAX, &version));
    if (version > FORMAT_VERSION) {
        return VD_REFUSE_AT(node->place, "version '%.80s' needs a newer vdsim; this one reads %d",
                            node->text, FORMAT_VERSION);
    }
    return VDSIM_OK;
}

static vdsim_status check_outline(const vd_node *root) {
    static const char *const keys[] = {"version",     "i2c",   "chips", "wires",
                                       "diagnostics", "steps", NULL};
    VD_TRY(vd_node_require(root, VD_NODE_MAP, "a scenario with 'version', 'chips' and 'steps'"));
    /* A newer version explains an unknown key, and a misspelt key a missing version. */
    if (vd_node_get(root, "version") == NULL) {
        VD_TRY(vd_node_check_keys(root, keys));
    }
    VD_TRY(check_version(root));
    return vd_node_check_keys(root, keys);
}

static vdsim_status read_scenario(vd_scenario *scenario, const char *path) {
    vd_setup *setup = &scenario->setup;
    const vd_node *root = NULL;
    VD_TRY(vd_document_read(path, &scenario->pool, &root));
    VD_TRY(check_outline(root));
    VD_TRY(vd_claim_file(&setup->claims, VD_CLAIM_SCENARIO, path, root->place));
    const vd_node *i2c = vd_node_get(root, "i2c");
    const vd_node *chips = vd_node_get(root, "chips");
    const vd_node *steps = vd_node_get(root, "steps");
    if (i2c != NULL && i2c->kind != VD_NODE_EMPTY) {
        VD_TRY(vd_setup_read_i2c(setup, i2c));
    }
    if (chips == NULL) {
        return VD_REFUSE_AT(root->place, "the scenario has no 'chips'");
    }
    scenario->chips_place = chips->place;
    VD_TRY(vd_setup_read_chips(setup, chips));
    const vd_node *wires = vd_node_get(root, "wires");
    const vd_node *diagnostics = vd_node_get(root, "diagnostics");
    if (wires != NULL && wires->kind != VD_NODE_EMPTY) {
        VD_TRY(vd_setup_read_wires(setup, wires));
    }
    if (diagnostics != NULL && diagnostics->kind != VD_NODE_EMPTY) {
        VD_TRY(vd_read_diagnostics(setup, diagnostics, &scenario->expected_codes));
    }
    return steps != NULL && steps->kind != VD_NODE_EMPTY
               ? vd_read_steps(setup, steps, &scenario->steps)
               : VDSIM_OK;
}

static vdsim_status load(vd_scenario *scenario, const char *path, const char *out_folder) {
    vd_pool *pool = &scenario->pool;
    vd_setup *setup = &scenario->setup;
    setup->pool = setup->claims.pool = pool;
    const char *slash = strrchr(path, '/');
    const char *own_path = vd_pool_adopt(pool, strdup(path), free);
    if (slash != NULL) {
        setup->in_folder = vd_pool_adopt(pool, strndup(path, (size_t)(slash - path) + 1), free);
    }
    if (out_folder != NULL) {
        setup->out_folder = vd_pool_adopt(pool, strdup(out_folder), free);
    }
    if (own_path == NULL || (slash != NULL && setup->in_folder == NULL) ||
        (out_folder != NULL && setup->out_folder == NULL)) {
        return VD_FAIL_MEMORY();
    }
    return read_scenario(scenario, own_path);
}

vdsim_status vd_scenario_load(const char *path, const char *out_folder, vdsim_board *board,
                              vd_scenario **scenario) {
    vd_scenario *fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return VD_FAIL_MEMORY();
    }
    fresh->setup.board = board;
    const vdsim_status status = load(fresh, path, out_folder);
    if (status != VDSIM_OK) {
        vd_scenario_destroy(fresh);
        return status;
    }
    *scenario = fresh;
    return VDSIM_OK;
}

vdsim_status vd_scenario_claim_output(vd_scenario *scenario, const char *path) {
    return vd_claim_file(&scenario->setup.claims, VD_CLAIM_OUTPUT, path, scenario->chips_place);
}

vdsim_status vd_scenario_claim_program(vd_scenario *scenario, const char *path) {
    return vd_claim_file(&scenario->setup.claims, VD_CLAIM_PROGRAM, path, scenario->chips_place);
}

int64_t vd_scenario_least_ps(const vd_scenario *scenario) {
    return scenario->steps.least_ps;
}

bool vd_scenario_runs_program(const vd_scenario *scenario) {
    bool found = false;
    for (size_t i = 0; i < scenario->steps.count; i++) {
        found |= scenario->steps.items[i].kind->read == vd_read_exec_step;
    }
    return found;
}

bool vd_scenario_takes_standard_output(const vd_scenario *scenario) {
    return scenario->setup.claims.standard_output_taken;
}

static vdsim_status play(vd_scenario *scenario) {
    vd_setup *setup = &scenario->setup;
    VD_TRY(vd_claims_prepare_outputs(&setup->claims));
    if (setup->out_folder != NULL) {
        VD_TRY(vd_make_folder(setup->out_folder));
    }
    for (const vd_connection *input = setup->inputs; input != NULL; input = input->next) {
        VD_TRY_AT(input->place, vd_connect(input, 0));
    }
    VD_TRY_AT(scenario->chips_place, vdsim_wait_ready(setup->board));
    return vd_runner_start(&scenario->runner);
}

/* Leaves nothing on the board that points at the scenario. */
static void stop(vd_scenario *scenario) {
    if (scenario->running) {
        vd_runner_abandon(&scenario->runner);
        for (size_t i = 0; i < scenario->steps.count; i++) {
            vd_step *step = &scenario->steps.items[i];
            if (step->abandon != NULL) {
                step->abandon(step);
            }
        }
        if (!scenario->leaves_callbacks) {
            vd_report_listen(NULL, scenario->setup.board);
        }
    }
    scenario->running = false;
}

void vd_scenario_leave_callbacks(vd_scenario *scenario) {
    scenario->leaves_callbacks = true;
}

vdsim_status vd_scenario_start(vd_scenario *scenario, const vd_streams *streams) {
    scenario->report = (vd_report){.streams = *streams};
    scenario->runner = (vd_runner){
        .setup = &scenario->setup, .steps = &scenario->steps, .report = &scenario->report};
    scenario->running = true;
    if (!scenario->leaves_callbacks) {
        vd_report_listen(&scenario->report, scenario->setup.board);
    }
    const vdsim_status status = play(scenario);
    if (status != VDSIM_OK) {
        stop(scenario);
    }
    return status;
}

vdsim_status vd_scenario_finish(vd_scenario *scenario, vd_outcome *outcome) {
    vd_report *report = &scenario->report;
    const vdsim_status status = vd_runner_finish(&scenario->runner);
    if (status == VDSIM_OK && !report->outcome.expectation_failed) {
        vd_check_expected_codes(&scenario->expected_codes, scenario->setup.board, report);
    }
    if (!scenario->leaves_callbacks) {
        vd_report_repeats(report, scenario->setup.board);
    }
    stop(scenario);
    *outcome = report->outcome;
    return status;
}

vd_outcome vd_scenario_outcome(const vd_scenario *scenario) {
    return scenario->report.outcome;
}

vdsim_status vd_scenario_run(vd_scenario *scenario, const vd_streams *streams,
                             vd_outcome *outcome) {
    const vdsim_status status = vd_scenario_start(scenario, streams);
    *outcome = vd_scenario_outcome(scenario);
    return status == VDSIM_OK ? vd_scenario_finish(scenario, outcome) : status;
}

const vd_setup *vd_scenario_setup(const vd_scenario *scenario) {
    return &scenario->setup;
}

void vd_scenario_destroy(vd_scenario *scenario) {
    if (scenario != NULL) {
        stop(scenario);
        vd_claims_free(&scenario->setup.claims);
        vd_pool_free(&scenario->pool);
        free(scenario);
    }
}
