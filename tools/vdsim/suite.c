/* Finding the scenarios, and counting the verdicts. */
#include "tools/vdsim/suite.h"

#include <errno.h>
#include <fts.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "sim/support/error.h"
#include "sim/support/names.h"
#include "sim/support/output.h"

static const char outside_folder[] = "_"; /* stands for / in the outputs' folder */

static char *with_extension(const char *path, const char *extension) {
    const char *dot = strrchr(basename(path), '.');
    char *result = NULL;
    const size_t length = dot != NULL ? (size_t)(dot - path) : strlen(path);
    return asprintf(&result, "%.*s%s", (int)length, path, extension) < 0 ? NULL : result;
}

/* One name for each scenario. A link to a file keeps its own, as its inputs and golden file lie
 * beside the link. */
static vdsim_status name_case(test_case *item) {
    char folder[PATH_MAX];
    char here[PATH_MAX];
    const char *file = basename(item->path);
    char given[PATH_MAX];
    snprintf(given, sizeof given, "%.*s.", (int)(file - item->path), item->path);
    if (realpath(given, folder) == NULL || realpath(".", here) == NULL) {
        return VD_FAIL(VDSIM_IO, "cannot use '%s': %s", item->path, strerror(errno));
    }
    const size_t length = strcmp(here, "/") == 0 ? 0 : strlen(here);
    const char *rest = folder + length;
    const bool inside = strncmp(folder, here, length) == 0 && (*rest == '/' || *rest == '\0');
    item->name = vd_join_path(inside ? rest + (*rest == '/') : folder, file);
    return item->name != NULL ? VDSIM_OK : VD_FAIL_MEMORY();
}

static vdsim_status add_case(test_suite *suite, const char *path) {
    test_case *grown = reallocarray(suite->cases, suite->count + 1, sizeof *grown);
    if (grown == NULL) {
        return VD_FAIL_MEMORY();
    }
    suite->cases = grown;
    test_case *item = &grown[suite->count++];
    *item = (test_case){.path = strdup(path), .golden_path = with_extension(path, ".golden")};
    if (item->path == NULL || item->golden_path == NULL) {
        return VD_FAIL_MEMORY();
    }
    if (vd_has_suffix(path, ".golden")) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is a golden file; name its scenario", path);
    }
    VD_TRY(name_case(item));
    char *own = with_extension(item->name, ".out");
    if (own == NULL || asprintf(&item->folder, "%s/%s%s", suite->options.out_folder,
                                own[0] == '/' ? outside_folder : "", own) < 0) {
        item->folder = NULL;
    }
    free(own);
    return item->folder != NULL ? VDSIM_OK : VD_FAIL_MEMORY();
}

static bool is_folder_of_outputs(const test_suite *suite, const FTSENT *entry) {
    struct stat out;
    return stat(suite->options.out_folder, &out) == 0 && out.st_dev == entry->fts_statp->st_dev &&
           out.st_ino == entry->fts_statp->st_ino;
}

static vdsim_status visit(test_suite *suite, FTS *walk, FTSENT *entry) {
    const bool named = entry->fts_level == FTS_ROOTLEVEL;
    const bool hidden = !named && entry->fts_name[0] == '.';
    const bool is_yaml =
        vd_has_suffix(entry->fts_name, ".yaml") || vd_has_suffix(entry->fts_name, ".yml");
    switch (entry->fts_info) {
    case FTS_D:
        if (hidden || (!named && is_folder_of_outputs(suite, entry))) {
            fts_set(walk, entry, FTS_SKIP);
        }
        return vd_check_cancelled();
    case FTS_DP:
    case FTS_DC:
        return VDSIM_OK;
    case FTS_DNR:
    case FTS_ERR:
    case FTS_NS:
        return hidden ? VDSIM_OK
                      : VD_FAIL(VDSIM_IO, "cannot read '%s': %s", entry->fts_path,
                                strerror(entry->fts_errno));
    default:
        return named || (is_yaml && !hidden) ? add_case(suite, entry->fts_path) : VDSIM_OK;
    }
}

static void release_case(test_case *item) {
    char *owned[] = {item->path,     item->name, item->golden_path, item->folder,
                     item->findings, item->log,  item->gallery};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++) {
        free(owned[i]);
    }
}

/* By folder first, which brings x.yaml and x.yml together. */
static int by_name(const void *a, const void *b) {
    const int order = strcmp(((const test_case *)a)->folder, ((const test_case *)b)->folder);
    return order != 0 ? order : strcmp(((const test_case *)a)->name, ((const test_case *)b)->name);
}

/* Deals the scenarios out in turn, so that each shard gets some of every folder. */
static vdsim_status keep_shard(test_suite *suite) {
    test_case *cases = suite->cases;
    qsort(cases, suite->count, sizeof *cases, by_name);
    for (size_t i = 1; i < suite->count; i++) {
        if (strcmp(cases[i - 1].folder, cases[i].folder) == 0 &&
            strcmp(cases[i - 1].name, cases[i].name) != 0) {
            return VD_FAIL(VDSIM_INVALID, "'%s' and '%s' would share one golden file",
                           cases[i - 1].path, cases[i].path);
        }
    }
    size_t kept = 0;
    for (size_t i = 0, dealt = 0; i < suite->count; i++) {
        const bool repeated = i + 1 < suite->count && strcmp(cases[i].name, cases[i + 1].name) == 0;
        if (!repeated && dealt++ % suite->options.shard_count == suite->options.shard - 1) {
            cases[kept++] = cases[i];
        } else {
            release_case(&cases[i]);
        }
    }
    suite->count = kept;
    return VDSIM_OK;
}

static vdsim_status collect_path(test_suite *suite, char *path) {
    FTS *walk = fts_open((char *[]){path, NULL}, FTS_LOGICAL | FTS_NOCHDIR, NULL);
    if (walk == NULL) {
        return VD_FAIL(VDSIM_IO, "cannot read '%s': %s", path, strerror(errno));
    }
    const size_t before = suite->count;
    vdsim_status status = VDSIM_OK;
    for (FTSENT *entry = NULL; status == VDSIM_OK && (entry = fts_read(walk)) != NULL;) {
        status = visit(suite, walk, entry);
    }
    fts_close(walk);
    VD_TRY(status);
    return suite->count > before
               ? VDSIM_OK
               : VD_FAIL(VDSIM_INVALID, "there is no .yaml scenario in '%s'", path);
}

vdsim_status collect_cases(test_suite *suite, char *const *paths) {
    for (; *paths != NULL; paths++) {
        VD_TRY(collect_path(suite, *paths));
    }
    return keep_shard(suite);
}

void release_suite(test_suite *suite) {
    for (size_t i = 0; i < suite->count; i++) {
        release_case(&suite->cases[i]);
    }
    free(suite->cases);
}

size_t count_verdicts(const test_suite *suite, case_verdict verdict) {
    size_t count = 0;
    for (size_t i = 0; i < suite->count; i++) {
        count += suite->cases[i].verdict == verdict;
    }
    return count;
}

const char *verdict_name(case_verdict verdict) {
    static const char *const names[CASE_VERDICTS] = {"not run", "passed",  "updated",  "failed",
                                                     "broken",  "crashed", "timed out"};
    return names[verdict];
}

void print_totals(FILE *file, const test_suite *suite) {
    fprintf(file, "%zu passed", count_verdicts(suite, CASE_PASSED));
    for (case_verdict verdict = CASE_NOT_RUN; verdict < CASE_VERDICTS; verdict++) {
        if (verdict != CASE_PASSED && count_verdicts(suite, verdict) > 0) {
            fprintf(file, ", %zu %s", count_verdicts(suite, verdict), verdict_name(verdict));
        }
    }
}
