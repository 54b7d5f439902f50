#include "tools/vdsim/case.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/scenario/step_capture.h"
#include "sim/stream/findings.h"
#include "sim/support/names.h"
#include "sim/support/output.h"

static const char standard_output_name[] = "vdsim-test.stdout";

typedef struct {
    const test_case *item;
    const suite_options *options;
    const case_report *report;
    vd_golden found;
    vd_golden recorded;
    const vd_reading **readings; /* of each found capture */
    bool has_golden;
} trial;

static bool is_device(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISCHR(info.st_mode);
}

static bool leaves_folder(const char *name) {
    return name[0] == '/' || strncmp(name, "../", strlen("../")) == 0 ||
           strstr(name, "/../") != NULL;
}

static vdsim_status check_isolation(const vd_setup *setup) {
    for (const vd_recording *file = setup->recordings; file != NULL; file = file->earlier) {
        if (leaves_folder(file->name) && !is_device(file->path)) {
            return VD_REFUSE_AT(file->place,
                                "'%.200s' lies outside the scenario's own folder, where "
                                "another scenario could write it; use a plain name",
                                file->name);
        }
    }
    return VDSIM_OK;
}

static vdsim_status check_report(const trial *run, const vd_setup *setup, const char *path) {
    if (path == NULL || vd_standard_stream_named(path) != NULL ||
        !vd_is_claimed_input(&setup->claims, path)) {
        return VDSIM_OK;
    }
    run->report->news->reads_a_report = true;
    return VD_FAIL(VDSIM_INVALID, "the report '%s' would overwrite an input of '%s'", path,
                   run->item->path);
}

/* The caller frees it. */
static char *path_of(const trial *run, const char *name) {
    return vd_join_path(run->item->folder, strcmp(name, "-") == 0 ? standard_output_name : name);
}

static vdsim_status divert_standard_output(const trial *run) {
    char *path = path_of(run, "-");
    const bool diverted = path != NULL && freopen(path, "wb", stdout) != NULL;
    free(path);
    return diverted
               ? VDSIM_OK
               : VD_FAIL(VDSIM_IO, "cannot write in '%s': %s", run->item->folder, strerror(errno));
}

/* Hashes the file, if the scenario made it. */
static vdsim_status note_file(trial *run, const char *name, const vd_reading *reading) {
    vd_golden *found = &run->found;
    char *path = path_of(run, name);
    const vd_reading **readings =
        reallocarray(run->readings, found->capture_count + 1, sizeof(const vd_reading *));
    run->readings = readings != NULL ? readings : run->readings;
    vdsim_status status = path != NULL && readings != NULL ? VDSIM_OK : VD_FAIL_MEMORY();
    if (status == VDSIM_OK && access(path, F_OK) == 0 &&
        vd_golden_capture_named(found, name) == NULL) {
        readings[found->capture_count] = reading;
        status = vd_golden_add_capture(found, name);
        if (status == VDSIM_OK) {
            vd_golden_capture *capture = &found->captures[found->capture_count - 1];
            status = vd_digest_file(path, &capture->digest, &capture->bytes);
        }
    }
    free(path);
    return status;
}

/* Pictures go to a file for each channel, and to a numbered one after a change of mode. */
static vdsim_status note_pictures(trial *run, const vd_recording *file) {
    enum { IDS = 16 };
    const char *dot = strrchr(file->name, '.');
    for (int32_t n = 0; n < IDS + VD_MAX_LANES; n++) {
        for (int32_t use = 1; use <= VD_MAX_CHANNELS; use++) {
            char number[16] = "";
            snprintf(number, use > 1 ? sizeof number : 0, "-%d", use);
            char *name = NULL;
            if (asprintf(&name, "%.*s-%s%d%s%s", (int)(dot - file->name), file->name,
                         n < IDS ? "ch" : "lane", n % IDS, number, dot) < 0) {
                return VD_FAIL_MEMORY();
            }
            const vdsim_status status = note_file(run, name, &file->surveyed_as);
            free(name);
            VD_TRY(status);
        }
    }
    return VDSIM_OK;
}

static vdsim_status note_outputs(trial *run, const vd_setup *setup) {
    vd_golden_add_revision(&run->found, "generator", vdsim_generator_revision());
    for (const vd_named_chip *chip = setup->chips; chip < setup->chips + setup->chip_count;
         chip++) {
        vd_golden_add_revision(&run->found, chip->part->name, chip->part->revision);
    }
    /* The list runs backwards, and a golden file forwards. */
    for (const vd_recording *done = NULL; done != setup->recordings;) {
        const vd_recording *file = setup->recordings;
        while (file->earlier != done) {
            file = file->earlier;
        }
        if (file->is_closed && !leaves_folder(file->name)) {
            VD_TRY(note_file(run, file->name, &file->surveyed_as));
            VD_TRY(vd_names_pictures(file->name) ? note_pictures(run, file) : VDSIM_OK);
        }
        done = file;
    }
    return VDSIM_OK;
}

typedef vdsim_status file_task(trial *run, const made_file *file);

static vdsim_status for_each_file(trial *run, file_task *task) {
    for (size_t i = 0; i < run->found.capture_count; i++) {
        char *path = path_of(run, run->found.captures[i].name);
        const vdsim_status status =
            path != NULL ? task(run, &(made_file){path, run->readings[i], &run->found.captures[i]})
                         : VD_FAIL_MEMORY();
        free(path);
        VD_TRY(status);
    }
    return VDSIM_OK;
}

static bool is_as_recorded(const trial *run, const vd_golden_capture *found) {
    const vd_golden_capture *recorded = vd_golden_capture_named(&run->recorded, found->name);
    return recorded != NULL && recorded->bytes == found->bytes &&
           strcmp(recorded->digest.hex, found->digest.hex) == 0;
}

static bool are_all_as_recorded(const trial *run) {
    bool same = run->recorded.capture_count == run->found.capture_count;
    for (size_t i = 0; i < run->found.capture_count; i++) {
        same &= is_as_recorded(run, &run->found.captures[i]);
    }
    return same;
}

static bool are_revisions_as_recorded(const trial *run) {
    bool same = true;
    for (size_t i = 0; i < run->found.revision_count; i++) {
        const vd_revision *recorded =
            vd_golden_revision(&run->recorded, run->found.revisions[i].name);
        same &= recorded != NULL && recorded->number == run->found.revisions[i].number;
    }
    return same;
}

static vdsim_status show(trial *run, const made_file *file) {
    if (run->report->gallery != NULL) {
        show_capture(run->report->gallery, file);
    }
    return VDSIM_OK;
}

static vdsim_status divide(trial *run, const made_file *file) {
    VD_TRY(show(run, file));
    return vd_divide_capture(file->path, file->reading, &file->found->parts);
}

static vdsim_status compare(trial *run, const made_file *file) {
    VD_TRY(show(run, file));
    const vd_golden_capture *recorded = vd_golden_capture_named(&run->recorded, file->found->name);
    if (recorded == NULL) {
        fprintf(run->report->findings, "%s: %s %s; record it with --update\n", file->found->name,
                run->has_golden ? "is not in the golden file" : "there is no golden file",
                run->item->golden_path);
        return VDSIM_OK;
    }
    return is_as_recorded(run, file->found) ? VDSIM_OK
                                            : explain_mismatch(run->report, file, recorded);
}

static vdsim_status check_golden(trial *run, case_verdict *verdict) {
    VD_TRY(run->has_golden ? vd_golden_read(run->item->golden_path, &run->recorded) : VDSIM_OK);
    VD_TRY(for_each_file(run, compare));
    bool any_changed = false;
    for (size_t i = 0; i < run->recorded.capture_count; i++) {
        const char *name = run->recorded.captures[i].name;
        const vd_golden_capture *found = vd_golden_capture_named(&run->found, name);
        if (found == NULL) {
            fprintf(run->report->findings,
                    "%s: is in the golden file, but the scenario did not make it\n", name);
        }
        any_changed |= found == NULL || !is_as_recorded(run, found);
    }
    if (any_changed) {
        explain_revisions(run->report->findings, &run->recorded, &run->found);
    }
    *verdict = are_all_as_recorded(run) ? CASE_PASSED : CASE_FAILED;
    return VDSIM_OK;
}

static vdsim_status update_golden(trial *run, case_verdict *verdict) {
    const bool is_current =
        run->has_golden ? vd_golden_read(run->item->golden_path, &run->recorded) == VDSIM_OK &&
                              are_all_as_recorded(run) && are_revisions_as_recorded(run)
                        : run->found.capture_count == 0;
    *verdict = is_current ? CASE_PASSED : CASE_UPDATED;
    VD_TRY(for_each_file(run, is_current ? show : divide));
    return is_current ? VDSIM_OK : vd_golden_write(run->item->golden_path, &run->found);
}

static vdsim_status judge(trial *run, vd_scenario *scenario, case_verdict *verdict) {
    FILE *findings = run->report->findings;
    const vd_setup *setup = vd_scenario_setup(scenario);
    VD_TRY(check_report(run, setup, run->options->junit_path));
    VD_TRY(check_report(run, setup, run->options->html_path));
    VD_TRY(check_isolation(setup));
    VD_TRY(vd_scenario_takes_standard_output(scenario) ? divert_standard_output(run) : VDSIM_OK);
    vd_outcome outcome;
    VD_TRY(
        vd_scenario_run(scenario, &(vd_streams){.results = stderr, .messages = stderr}, &outcome));
    VD_TRY(note_outputs(run, setup));
    const bool too_strict = run->options->strict && outcome.warning_count > 0;
    if (outcome.expectation_failed) {
        fputs("an expectation failed\n", findings);
    }
    if (outcome.warning_count > 0) {
        fprintf(findings, "%s%zu warning%s\n", too_strict ? "--strict met " : "",
                outcome.warning_count, outcome.warning_count > 1 ? "s" : "");
    }
    run->has_golden = access(run->item->golden_path, F_OK) == 0 || errno != ENOENT;
    /* What a failed run has made is neither recorded nor, if it stopped early, worth comparing. */
    if (outcome.expectation_failed || (too_strict && run->options->update)) {
        VD_TRY(for_each_file(run, show));
    } else {
        VD_TRY(run->options->update ? update_golden(run, verdict) : check_golden(run, verdict));
    }
    *verdict = outcome.expectation_failed || too_strict ? CASE_FAILED : *verdict;
    return VDSIM_OK;
}

static void note_time(void *news, int64_t done_ps, int64_t total_ps) {
    (void)total_ps;
    atomic_store_explicit(&((case_news *)news)->simulated_ps, done_ps, memory_order_relaxed);
}

static vdsim_status set_up(const trial *run, vdsim_board **board) {
    VD_TRY(vdsim_board_create(board));
    vdsim_board_on_progress(*board, note_time, run->report->news);
    return apply_tuning(&run->options->tuning, *board);
}

case_verdict run_case(const test_case *item, const suite_options *options,
                      const case_report *report) {
    trial run = {.item = item, .options = options, .report = report};
    vdsim_board *board = NULL;
    vd_scenario *scenario = NULL;
    case_verdict verdict = CASE_FAILED;
    vdsim_status status = set_up(&run, &board);
    status =
        status == VDSIM_OK ? vd_scenario_load(item->path, item->folder, board, &scenario) : status;
    status = status == VDSIM_OK ? judge(&run, scenario, &verdict) : status;
    if (status != VDSIM_OK) {
        fprintf(report->findings, "%s\n", vdsim_error_text());
        verdict = status == VDSIM_CANCELLED ? CASE_CRASHED : CASE_BROKEN;
    }
    vd_scenario_destroy(scenario);
    vdsim_board_destroy(board);
    vd_golden_release(&run.found);
    vd_golden_release(&run.recorded);
    free(run.readings);
    return verdict;
}
