#include <inttypes.h>
#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "models/core/clock.h"
#include "sim/support/error.h"
#include "sim/support/names.h"
#include "sim/support/output.h"
#include "tools/vdsim/command.h"
#include "tools/vdsim/progress.h"
#include "tools/vdsim/suite.h"

enum { MAX_JOBS = 256, MAX_SHARDS = 1000000, USUAL_LIMIT_S = 300, SHOWN_LOG_LINES = 20 };

static const char help[] =
    "usage: vdsim test PATH... [OPTION...]\n\n"
    "Runs scenarios, and compares their captures with the NAME.golden beside each NAME.yaml.\n"
    "A folder stands for every .yaml and .yml under it. See docs/regression.md.\n\n"
    "  --update        record the golden files instead\n"
    "  --strict        fail a scenario that raises a warning\n"
    "  --jobs N        run N at once (default: one for each CPU)\n"
    "  --shard I/N     run the I-th of N shares, counted from 1\n"
    "  --list          only print the scenarios that would run\n"
    "  --timeout TIME  the real time that one may take (default: 300s)\n"
    "  --junit FILE    write JUnit XML\n"
    "  --html FILE     write a report with thumbnails, diagnostics and differences\n"
    "  --out DIR       where the outputs of failures are kept (default: vdsim-out)\n"
    "  --keep          keep the outputs of those that pass too\n"
    "  --speed         " SPEED_OPTION_HELP
    "  --threads N, --simd auto|none, --quantum TIME   as for vdsim run\n\n"
    "Exit status: 0 all passed, 1 one failed, crashed or timed out, 2 bad usage or input.\n\n"
    "Example:\n"
    "  vdsim test vectors --junit results.xml --html report.html\n";

typedef struct {
    suite_options *options;
    bool list;
} request;

static vdsim_status parse_shard(const char *text, suite_options *options) {
    const char *slash = strchr(text, '/');
    if (slash == NULL) {
        return VD_FAIL(VDSIM_INVALID, "expected I/N such as 1/4, found '%.80s'", text);
    }
    char index[32];
    snprintf(index, sizeof index, "%.*s", (int)(slash - text), text);
    VD_TRY(parse_count(slash + 1, MAX_SHARDS, &options->shard_count));
    return parse_count(index, options->shard_count, &options->shard);
}

static vdsim_status parse_path(const char *text, const char **path) {
    *path = text;
    return text[0] != '\0' ? VDSIM_OK : VD_FAIL(VDSIM_INVALID, "the name is empty");
}

static vdsim_status apply_option(int option, request *wanted) {
    suite_options *options = wanted->options;
    switch (option) {
    case 'j':
        return parse_count(optarg, MAX_JOBS, &options->jobs);
    case 'n':
        return parse_shard(optarg, options);
    case 'T':
        return parse_duration(optarg, &options->time_limit_ps);
    case 't':
    case 'v':
    case 'q':
        return read_tuning(option, optarg, &options->tuning);
    case 'x':
        return parse_path(optarg, &options->junit_path);
    case 'H':
        return parse_path(optarg, &options->html_path);
    case 'o':
        return parse_path(optarg, &options->out_folder);
    default:
        options->update |= option == 'u';
        options->strict |= option == 's';
        options->keep |= option == 'k';
        options->wants_speed |= option == 'S';
        wanted->list |= option == 'l';
        return VDSIM_OK;
    }
}

static int read_arguments(int argc, char **argv, request *wanted) {
    static const struct option options[] = {
        {"update", no_argument, NULL, 'u'},
        {"strict", no_argument, NULL, 's'},
        {"jobs", required_argument, NULL, 'j'},
        {"shard", required_argument, NULL, 'n'},
        {"list", no_argument, NULL, 'l'},
        {"timeout", required_argument, NULL, 'T'},
        {"junit", required_argument, NULL, 'x'},
        {"html", required_argument, NULL, 'H'},
        {"out", required_argument, NULL, 'o'},
        {"keep", no_argument, NULL, 'k'},
        {"speed", no_argument, NULL, 'S'},
        TUNING_OPTIONS,
        {NULL, 0, NULL, 0},
    };
    for (int option; (option = next_option(argc, argv, "j:", options)) != OPTIONS_END;) {
        if (option == OPTION_REFUSED) {
            return EXIT_BAD_INPUT;
        }
        if (apply_option(option, wanted) != VDSIM_OK) {
            const struct option *known = options;
            while (known->val != option) {
                known++;
            }
            return refuse("--%s: %s", known->name, vdsim_error_text());
        }
    }
    return optind < argc ? EXIT_OK
                         : refuse("test needs a scenario or a folder; see vdsim test --help");
}

static uint32_t count_processors(void) {
    cpu_set_t allowed;
    const int count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    return count < MAX_JOBS ? (uint32_t)count : MAX_JOBS;
}

static void print_indented(const char *text) {
    for (size_t length = 0; *text != '\0'; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        printf("    %.*s\n", (int)length, text);
    }
}

static const char *last_lines(const char *text, size_t count) {
    const char *start = text + strlen(text);
    for (size_t seen = 0; start > text && (start[-1] != '\n' || seen++ < count);) {
        start--;
    }
    return start;
}

static void print_case(const test_case *item) {
    printf("%-9s %s (%.2f s)\n", verdict_name(item->verdict), item->name, item->seconds);
    if (!is_success(item->verdict) || item->findings[0] != '\0') {
        print_indented(last_lines(item->log, SHOWN_LOG_LINES));
        print_indented(item->findings);
    }
    fflush(stdout);
}

/* Before the run, so that a bad name does not waste it. */
static vdsim_status open_report(const test_suite *suite, const char *path, vd_output *output) {
    if (path == NULL) {
        return VDSIM_OK;
    }
    bool is_taken = vd_has_suffix(path, ".yaml") || vd_has_suffix(path, ".yml") ||
                    vd_has_suffix(path, ".golden");
    for (size_t i = 0; i < suite->count; i++) {
        is_taken |= vd_same_file(path, suite->cases[i].path);
    }
    if (is_taken || strcmp(path, "-") == 0) {
        return VD_FAIL(VDSIM_INVALID, "a report cannot go to '%s'; name a file of its own", path);
    }
    char *folder = strndup(path, (size_t)(basename(path) - path));
    const vdsim_status status = folder == NULL      ? VD_FAIL_MEMORY()
                                : folder[0] != '\0' ? vd_make_folder(folder)
                                                    : VDSIM_OK;
    free(folder);
    VD_TRY(status);
    return vd_output_open(output, path);
}

/* They need not exist yet, but their folders do. */
static bool are_one_file(const char *a, const char *b) {
    char folders[2][PATH_MAX];
    struct stat info[2];
    snprintf(folders[0], PATH_MAX, "%.*s.", (int)(basename(a) - a), a);
    snprintf(folders[1], PATH_MAX, "%.*s.", (int)(basename(b) - b), b);
    return vd_same_file(a, b) ||
           (strcmp(basename(a), basename(b)) == 0 && stat(folders[0], &info[0]) == 0 &&
            stat(folders[1], &info[1]) == 0 && info[0].st_dev == info[1].st_dev &&
            info[0].st_ino == info[1].st_ino);
}

static vdsim_status run_and_report(test_suite *suite, vd_output *junit, vd_output *html) {
    const suite_options *options = &suite->options;
    VD_TRY(open_report(suite, options->junit_path, junit));
    VD_TRY(open_report(suite, options->html_path, html));
    if (options->junit_path != NULL && options->html_path != NULL &&
        are_one_file(options->junit_path, options->html_path)) {
        return VD_FAIL(VDSIM_INVALID, "--junit and --html name the same file");
    }
    const bool on_terminal = progress_start();
    VD_TRY(run_suite(suite, print_case));
    print_totals(stdout, suite);
    printf(", in %.1f s\n", suite->seconds);
    if (on_terminal || options->wants_speed) {
        print_speed(suite->simulated_ps);
    }
    if (junit->file != NULL) {
        print_junit(junit->file, suite);
        VD_TRY(vd_output_commit(junit));
    }
    if (html->file != NULL) {
        print_html(html->file, suite);
        VD_TRY(vd_output_commit(html));
    }
    return VDSIM_OK;
}

static int conclude(test_suite *suite, const request *wanted) {
    if (wanted->list) {
        for (size_t i = 0; i < suite->count; i++) {
            puts(suite->cases[i].name);
        }
        return EXIT_OK;
    }
    vd_output junit = {0};
    vd_output html = {0};
    const vdsim_status status = run_and_report(suite, &junit, &html);
    vd_output_discard(&junit);
    vd_output_discard(&html);
    if (status != VDSIM_OK) {
        return refuse_with_library_error();
    }
    if (count_verdicts(suite, CASE_BROKEN) > 0) {
        return EXIT_BAD_INPUT;
    }
    return count_verdicts(suite, CASE_PASSED) + count_verdicts(suite, CASE_UPDATED) == suite->count
               ? EXIT_OK
               : EXIT_MISMATCH;
}

static int test(int argc, char **argv) {
    test_suite suite = {.options = {.out_folder = "vdsim-out",
                                    .time_limit_ps = USUAL_LIMIT_S * VD_PS_PER_S,
                                    .tuning.threads = 1,
                                    .jobs = count_processors(),
                                    .shard = 1,
                                    .shard_count = 1}};
    request wanted = {.options = &suite.options};
    int status = read_arguments(argc, argv, &wanted);
    if (status == EXIT_OK) {
        status = collect_cases(&suite, argv + optind) == VDSIM_OK ? conclude(&suite, &wanted)
                                                                  : refuse_with_library_error();
    }
    release_suite(&suite);
    return status;
}

const command test_subcommand = {
    "test", "run scenarios, and compare their captures with golden files", help, test};
