/* Saying what has changed, from nothing but a golden file's hashes and notes. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/support/error.h"
#include "tools/vdsim/case.h"

static vdsim_status find_differing(const char *path, const vd_parts *parts, bool *differs) {
    vd_mapping file;
    vdsim_status status = vd_map_file(path, &file);
    for (size_t i = 0; i < parts->count && status == VDSIM_OK; i++) {
        vd_digest digest = {""};
        status = vd_digest_span(&file, parts->items[i].span, &digest);
        differs[i] = strncmp(digest.hex, parts->items[i].hash, VD_PART_DIGITS) != 0;
    }
    vd_unmap_file(&file);
    return status;
}

static bool same_channel(const vd_part *a, const vd_part *b) {
    return strcmp(a->channel, b->channel) == 0;
}

/* Returns whether there was a change to show. */
static bool print_notes(FILE *findings, const vd_part *was, const vd_parts *found) {
    for (size_t i = 0; i < found->count; i++) {
        const vd_part *now = &found->items[i];
        if (same_channel(now, was) && strcmp(now->label, was->label) == 0 && was->note[0] != '\0' &&
            now->note[0] != '\0' && strcmp(now->note, was->note) != 0) {
            fprintf(findings, "    %s was %s\n    %s is  %s\n", was->label, was->note, now->label,
                    now->note);
            return true;
        }
    }
    return false;
}

/* `first` is the channel's first part that differs. Clears the channel's entries in `pending`. */
static void explain_channel(FILE *findings, const vd_parts *parts, size_t first, bool *pending,
                            const vd_parts *found) {
    const vd_part *part = &parts->items[first];
    size_t total = 0;
    size_t differing = 0;
    bool is_left = false;
    for (size_t i = 0; i < parts->count; i++) {
        total += same_channel(&parts->items[i], part);
        differing += same_channel(&parts->items[i], part) && pending[i];
    }
    for (size_t i = 0; i < found->count; i++) {
        is_left |= same_channel(&found->items[i], part);
    }
    fprintf(findings,
            "  %s: %zu of %zu parts differ, from %s, which starts at byte %" PRIu64 "%s\n",
            part->channel, differing, total, part->label, part->span.offset,
            is_left ? "" : "; there is no such channel now");
    bool noted = false;
    for (size_t i = first; i < parts->count; i++) {
        if (same_channel(&parts->items[i], part)) {
            noted = noted || (pending[i] && print_notes(findings, &parts->items[i], found));
            pending[i] = false;
        }
    }
}

static vdsim_status explain(const case_report *report, const made_file *file,
                            const vd_golden_capture *recorded, bool *differs) {
    const vd_parts *parts = &recorded->parts;
    VD_TRY(find_differing(file->path, parts, differs));
    VD_TRY(vd_divide_capture(file->path, file->reading, &file->found->parts));
    size_t first = 0;
    while (first < parts->count && !differs[first]) {
        first++;
    }
    fprintf(report->findings, "%s: differs from the golden file", recorded->name);
    if (first < parts->count) {
        fprintf(report->findings, ", first in %s %s", parts->items[first].channel,
                parts->items[first].label);
    }
    fputc('\n', report->findings);
    if (file->found->bytes != recorded->bytes) {
        fprintf(report->findings, "  it has %" PRIu64 " bytes, not %" PRIu64 "\n",
                file->found->bytes, recorded->bytes);
    } else if (first == parts->count) {
        fprintf(report->findings, "  its SHA-256 is %s, not %s\n", file->found->digest.hex,
                recorded->digest.hex);
    }
    if (report->gallery != NULL) {
        show_parts(report->gallery, parts, differs);
    }
    for (size_t i = first; i < parts->count; i++) {
        if (differs[i]) {
            explain_channel(report->findings, parts, i, differs, &file->found->parts);
        }
    }
    return VDSIM_OK;
}

vdsim_status explain_mismatch(const case_report *report, const made_file *file,
                              const vd_golden_capture *recorded) {
    bool *differs = calloc(recorded->parts.count + 1, sizeof *differs);
    const vdsim_status status =
        differs != NULL ? explain(report, file, recorded, differs) : VD_FAIL_MEMORY();
    free(differs);
    return status;
}

void explain_revisions(FILE *findings, const vd_golden *recorded, const vd_golden *found) {
    bool changed = false;
    bool older = false;
    for (const vd_revision *now = found->revisions; now < found->revisions + found->revision_count;
         now++) {
        const vd_revision *then = vd_golden_revision(recorded, now->name);
        if (then != NULL && then->number != now->number) {
            fprintf(findings,
                    "%s is at revision %" PRIu32 ", and the golden file is from revision %" PRIu32
                    "\n",
                    now->name, now->number, then->number);
            changed = true;
            older |= now->number < then->number;
        }
    }
    fputs(older ? "so this vdsim is older than the one that recorded it; upgrade vdsim\n"
          : changed
              ? "so the likely cause is that new revision of vdsim, not your change; look at the "
                "outputs, then record them with --update\n"
              : "vdsim's revisions are those of the golden file, so the scenario or its inputs "
                "have changed\n",
          findings);
}
