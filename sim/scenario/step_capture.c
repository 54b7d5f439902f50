/* The step `capture`. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/step_capture_verdict.h"
#include "sim/support/names.h"

typedef struct {
    vd_recording *files;
    size_t count;
    int64_t end_ps; /* VD_NEVER without `for` */
} capture_step;

static vdsim_status close_one(vd_recording *file, int64_t end_ps, bool cut_short,
                              vd_report *report) {
    vdsim_capture *capture = file->open;
    file->open = NULL;
    vdsim_capture_rate(capture, &file->strobe.cycles, &file->strobe.seconds);
    const vdsim_status status = vdsim_capture_close(capture, &file->byte_count);
    /* A run that an expectation has stopped may have no picture yet; that is no second fault. */
    if (status == VDSIM_INVALID && report->outcome.expectation_failed) {
        vd_report_note(report, file->place, "%s", vdsim_error_text());
        return VDSIM_OK;
    }
    VD_TRY(status);
    file->is_closed = true;
    file->duration_ps = end_ps - file->start_ps;
    VD_TRY(file->description_path != NULL ? vd_describe_recording(file) : VDSIM_OK);
    return vd_report_result(
        report, end_ps, file->pin.chip->name, "captured %s to %s: %" PRIu64 " bytes%s%s",
        file->pin.name, file->path, file->byte_count,
        vd_names_pictures(file->path) ? " of stream, as pictures of each channel" : "",
        cut_short ? " (cut short)" : "");
}

static vdsim_status close_all(vd_step *step, vdsim_board *board, vd_report *report) {
    const capture_step *data = step->data;
    const int64_t now_ps = vdsim_now_ps(board);
    const bool timed = data->end_ps != VD_NEVER;
    const bool cut_short = timed && now_ps < data->end_ps;
    for (vd_recording *file = data->files; file < data->files + data->count; file++) {
        if (file->open != NULL) {
            VD_TRY(close_one(file, timed && !cut_short ? data->end_ps : now_ps, cut_short, report));
        }
    }
    return VDSIM_OK;
}

static vdsim_status capture(vd_step *step, vdsim_board *board, vd_report *report) {
    if (step->resumed) {
        return close_all(step, board, report);
    }
    capture_step *data = step->data;
    data->end_ps = step->duration_ps > 0 ? vdsim_now_ps(board) + step->duration_ps : VD_NEVER;
    for (vd_recording *file = data->files; file < data->files + data->count; file++) {
        file->start_ps = vdsim_now_ps(board);
        VD_TRY(vdsim_capture_open(file->pin.chip->handle, file->pin.name, file->path, &file->open));
        /* The board ends it on time, even if a transfer keeps us from closing it then. */
        if (data->end_ps != VD_NEVER) {
            VD_TRY(vdsim_capture_end_at(file->open, data->end_ps));
        }
    }
    step->resume_ps = data->end_ps;
    return VDSIM_OK;
}

/* Pictures of a multiplexed port go to names of their own, which must be free too. */
static vdsim_status claim_channel_pictures(vd_setup *setup, const char *path, vd_place place) {
    enum { IDS = 16, LANES = 4 };
    const char *dot = strrchr(path, '.');
    for (int32_t n = 0; n < IDS + LANES; n++) {
        char *tagged = NULL;
        if (asprintf(&tagged, "%.*s-%s%" PRId32 "%s", (int)(dot - path), path,
                     n < IDS ? "ch" : "lane", n % IDS, dot) < 0 ||
            vd_pool_adopt(setup->pool, tagged, free) == NULL) {
            return VD_FAIL_MEMORY();
        }
        VD_TRY(vd_claim_file(&setup->claims, VD_CLAIM_OUTPUT, tagged, place));
    }
    return VDSIM_OK;
}

static vdsim_status read_target(vd_setup *setup, const vd_step *step, const vd_node *entry,
                                vd_recording *item) {
    VD_TRY_AT(entry->place, vd_setup_find_any_pin(setup, step->chip, entry->key, &item->pin));
    VD_TRY(vd_setup_claim_output(setup, entry, &item->name, &item->path));
    VD_TRY_AT(entry->place, vdsim_capture_check(item->pin.chip->part, item->pin.name, item->name));
    item->place = entry->place;
    item->is_timed = step->duration_ps > 0;
    item->earlier = setup->recordings;
    setup->recordings = item;
    return vd_names_pictures(item->name) ? claim_channel_pictures(setup, item->path, entry->place)
                                         : VDSIM_OK;
}

static vdsim_status claim_description(vd_setup *setup, const vd_node *key, vd_recording *file) {
    VD_TRY(vd_has_suffix(file->name, ".wav") ? VDSIM_OK : vd_require_stream(key, file));
    char *path = NULL;
    if (asprintf(&path, "%s.json", file->path) < 0 ||
        vd_pool_adopt(setup->pool, path, free) == NULL) {
        return VD_FAIL_MEMORY();
    }
    file->description_path = path;
    return vd_claim_file(&setup->claims, VD_CLAIM_OUTPUT, path, key->place);
}

vdsim_status vd_read_capture_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    VD_TRY(vd_node_require_filled(node, VD_NODE_MAP, "a mapping from pins to files"));
    capture_step *data = vd_step_define(setup, step, capture, sizeof *data);
    vd_recording *files = vd_pool_take(setup->pool, node->count, sizeof *files);
    if (data == NULL || files == NULL) {
        return VD_FAIL_MEMORY();
    }
    data->files = files;
    step->finish = close_all;
    VD_TRY(vd_step_read_time_key(node, "for", &step->duration_ps));
    vd_wanted describe = {0};
    VD_TRY(vd_want_flag(node, "describe", &describe));
    VD_EACH(entry, node) {
        const bool is_time = vd_node_has_key(entry, "for");
        if (is_time && step->duration_ps == 0) {
            return VD_REFUSE_AT(entry->place, "for: '%.80s' would capture nothing", entry->text);
        }
        if (!is_time && entry != describe.node) {
            vd_recording *file = &files[data->count++];
            VD_TRY(read_target(setup, step, entry, file));
            VD_TRY(describe.value ? claim_description(setup, describe.node, file) : VDSIM_OK);
        }
    }
    return data->count > 0 ? VDSIM_OK : VD_REFUSE_AT(node->place, "'%s' names no pin", node->key);
}
