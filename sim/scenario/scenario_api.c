/* vdsim_scenario.h */
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/scenario.h"
#include "sim/support/error.h"

typedef enum { LOADED, STARTED, OVER } stage;

struct vdsim_scenario {
    vd_scenario *inner;
    FILE *lines; /* leads to take_text */
    vdsim_line_fn callback;
    void *context;
    stage stage;
    size_t length;
    char line[VD_ERROR_SIZE];
    char failure[VD_ERROR_SIZE]; /* the first line that tells of a failed expectation */
};

static void end_line(vdsim_scenario *self) {
    self->line[self->length] = '\0';
    self->length = 0;
    if (self->failure[0] == '\0' && vd_scenario_outcome(self->inner).expectation_failed) {
        memcpy(self->failure, self->line, sizeof self->line);
    }
    if (self->callback != NULL) {
        self->callback(self->context, self->line);
    }
}

static ssize_t take_text(void *cookie, const char *text, size_t size) {
    vdsim_scenario *self = cookie;
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '\n') {
            end_line(self);
        } else if (self->length + 1 < sizeof self->line) {
            self->line[self->length++] = text[i];
        }
    }
    return (ssize_t)size;
}

vdsim_status vdsim_scenario_load(vdsim_board *board, const char *path, const char *out_folder,
                                 vdsim_scenario **scenario) {
    vdsim_scenario *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->lines = fopencookie(self, "w", (cookie_io_functions_t){.write = take_text});
    const vdsim_status status = self->lines != NULL
                                    ? vd_scenario_load(path, out_folder, board, &self->inner)
                                    : VD_FAIL_MEMORY();
    if (status != VDSIM_OK) {
        vdsim_scenario_destroy(self);
        return status;
    }
    vd_scenario_leave_callbacks(self->inner);
    *scenario = self;
    return VDSIM_OK;
}

void vdsim_scenario_on_line(vdsim_scenario *scenario, vdsim_line_fn callback, void *context) {
    scenario->callback = callback;
    scenario->context = context;
}

static vdsim_status verdict(const vdsim_scenario *self) {
    if (!vd_scenario_outcome(self->inner).expectation_failed) {
        return VDSIM_OK;
    }
    return VD_FAIL(VDSIM_MISMATCH, "%s", self->failure[0] != '\0' ? self->failure : self->line);
}

vdsim_status vdsim_scenario_start(vdsim_scenario *scenario) {
    if (scenario->stage != LOADED) {
        return VD_FAIL(VDSIM_INVALID, "the scenario has been started before");
    }
    scenario->stage = OVER;
    VD_TRY(vd_scenario_start(
        scenario->inner, &(vd_streams){.results = scenario->lines, .messages = scenario->lines}));
    scenario->stage = STARTED;
    return verdict(scenario);
}

vdsim_status vdsim_scenario_finish(vdsim_scenario *scenario) {
    if (scenario->stage != STARTED) {
        return VD_FAIL(VDSIM_INVALID, "the scenario is not running");
    }
    scenario->stage = OVER;
    vd_outcome outcome;
    VD_TRY(vd_scenario_finish(scenario->inner, &outcome));
    return verdict(scenario);
}

void vdsim_scenario_destroy(vdsim_scenario *scenario) {
    if (scenario != NULL) {
        if (scenario->lines != NULL) {
            fclose(scenario->lines);
        }
        vd_scenario_destroy(scenario->inner);
        free(scenario);
    }
}
