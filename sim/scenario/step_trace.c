/* The step `trace`. */
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "sim/scenario/step.h"

typedef struct {
    vdsim_probe probes[VDSIM_MAX_PROBES];
    size_t count;
    size_t signals; /* a port has eight */
    int64_t timescale_ps;
    const char *path;
    vdsim_capture *open; /* or NULL */
    int64_t end_ps;      /* VD_NEVER without `for` */
} tracing;

static vdsim_status close_trace(vd_step *step, vdsim_board *board, vd_report *report) {
    tracing *data = step->data;
    vdsim_capture *capture = data->open;
    if (capture == NULL) {
        return VDSIM_OK;
    }
    data->open = NULL;
    uint64_t changes = 0;
    VD_TRY(vdsim_capture_close(capture, &changes));
    const int64_t now_ps = vdsim_now_ps(board);
    const bool cut_short = now_ps < data->end_ps;
    return vd_report_result(report, data->end_ps == VD_NEVER || cut_short ? now_ps : data->end_ps,
                            step->chip != NULL ? step->chip->name : "board",
                            "traced to %s: %" PRIu64 " changes%s", data->path,
                            changes - data->signals, cut_short ? " (cut short)" : "");
}

static vdsim_status trace(vd_step *step, vdsim_board *board, vd_report *report) {
    if (step->resumed) {
        return close_trace(step, board, report);
    }
    tracing *data = step->data;
    data->end_ps = step->duration_ps > 0 ? vdsim_now_ps(board) + step->duration_ps : VD_NEVER;
    VD_TRY(vdsim_trace_open_scaled(board, data->probes, data->count, data->path, data->timescale_ps,
                                   &data->open));
    step->resume_ps = data->end_ps;
    return data->end_ps != VD_NEVER ? vdsim_capture_end_at(data->open, data->end_ps) : VDSIM_OK;
}

static vdsim_status add_probe(vd_setup *setup, const vd_step *step, const vd_node *node,
                              tracing *data) {
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a pin"));
    const char *dot = strchr(node->text, '.');
    vdsim_probe probe = {NULL, dot != NULL ? dot + 1 : node->text};
    size_t signals = 1;
    if (strcasecmp(probe.pin, "SCL") != 0 && strcasecmp(probe.pin, "SDA") != 0) {
        vd_pin pin;
        VD_TRY_AT(node->place, vd_setup_find_digital_pin(setup, step->chip, node->text, &pin));
        probe.chip = pin.chip->handle;
        signals = pin.kind == VDSIM_VIDEO_PORT ? 8 : 1;
    }
    for (size_t i = 0; i < data->count; i++) {
        if (data->probes[i].chip == probe.chip && strcasecmp(data->probes[i].pin, probe.pin) == 0) {
            return VD_REFUSE_AT(node->place, "'%.80s' is in the trace already", node->text);
        }
    }
    data->signals += signals;
    if (data->signals > VDSIM_MAX_PROBES) {
        return VD_REFUSE_AT(node->place, "more than the limit of %d pins in a trace",
                            VDSIM_MAX_PROBES);
    }
    data->probes[data->count++] = probe;
    return VDSIM_OK;
}

vdsim_status vd_read_trace_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    static const char *const keys[] = {"file", "pins", "for", "timescale", NULL};
    VD_TRY(
        vd_node_require(node, VD_NODE_MAP, "a mapping such as {file: bus.vcd, pins: [SCL, SDA]}"));
    VD_TRY(vd_node_check_keys(node, keys));
    const vd_node *file = vd_node_get(node, "file");
    const vd_node *pins = vd_node_get(node, "pins");
    const vd_node *duration = vd_node_get(node, "for");
    if (file == NULL || pins == NULL) {
        return VD_REFUSE_AT(node->place, "'%s' has no '%s'", node->key, file ? "pins" : "file");
    }
    tracing *data = vd_step_define(setup, step, trace, sizeof *data);
    if (data == NULL) {
        return VD_FAIL_MEMORY();
    }
    step->finish = close_trace;
    if (duration != NULL) {
        VD_TRY(vd_node_time(duration, &step->duration_ps));
        if (step->duration_ps == 0) {
            return VD_REFUSE_AT(duration->place, "for: '%.80s' would trace nothing",
                                duration->text);
        }
    }
    const vd_node *timescale = vd_node_get(node, "timescale");
    if (timescale != NULL) {
        VD_TRY(vd_node_time(timescale, &data->timescale_ps));
        VD_TRY_AT(timescale->place, vdsim_trace_check_timescale(data->timescale_ps));
    }
    const vd_node *item = NULL;
    size_t count = 0;
    VD_TRY(vd_node_items(pins, "a pin or a list of pins", &item, &count));
    for (; count > 0; count--, item = item->next) {
        VD_TRY(add_probe(setup, step, item, data));
    }
    const char *name = NULL;
    return vd_setup_claim_output(setup, file, &name, &data->path);
}
