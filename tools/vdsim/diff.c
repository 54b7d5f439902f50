#include <string.h>

#include "sim/stream/json.h"
#include "sim/support/error.h"
#include "sim/support/names.h"
#include "sim/support/quantity.h"
#include "tools/vdsim/diff_report.h"
#include "tools/vdsim/reading_options.h"

static const char help[] =
    "usage: vdsim diff STREAM STREAM [OPTION...]\n\n"
    "Compares two video captures, or two WAV captures. Names the first difference, and gives\n"
    "counts and PSNR for each channel or slot. A video stream may be a .hex file, a pipe, or -.\n\n"
    "  --align         compare pictures only, from each channel's first whole field, so that the\n"
    "                  captures may start and end anywhere\n"
    "  --tolerance N   let a sample be up to N codes off\n"
    "  --pictures DIR  write each channel's first differing field, with the differences in red\n"
    "  --json          print the report as JSON\n\n"
    "For what the bytes cannot tell:\n"
    "  --pair STREAM   the other half of a 16-bit port; give it twice, once for each\n" READING_HELP
    "\n"
    "Exit status: 0 the same, 1 different, 2 bad input.\n\n"
    "Example:\n"
    "  vdsim diff port1.bt656 board.bt656 --align --tolerance 4 --pictures out\n";

typedef struct {
    vd_comparison_request comparison;
    const char *pairs[2];
    const char *folder;
    const char *video_option; /* the last one that makes no sense for sound */
    bool json;
} request;

static int apply_option(int option, request *wanted) {
    uint64_t tolerance = 0;
    switch (option) {
    case 'j':
        wanted->json = true;
        return EXIT_OK;
    case 't':
        if (vd_parse_number(optarg, 0, UINT16_MAX, &tolerance) != VDSIM_OK) {
            return refuse("--tolerance: %s", vdsim_error_text());
        }
        wanted->comparison.rules.tolerance = (int32_t)tolerance;
        return EXIT_OK;
    case 'a':
        wanted->comparison.rules.align = true;
        return EXIT_OK;
    case 'p':
        wanted->folder = optarg;
        wanted->comparison.rules.wants_picture = true;
        return optarg[0] != '\0' ? EXIT_OK : refuse("--pictures needs a folder");
    case 'h':
        if (wanted->pairs[1] != NULL) {
            return refuse("--pair is given once for each stream, not three times");
        }
        wanted->pairs[wanted->pairs[0] != NULL] = optarg;
        return EXIT_OK;
    default:
        return apply_reading_option(option, &wanted->comparison.readings[0]);
    }
}

static int read_arguments(int argc, char **argv, request *wanted) {
    static const struct option options[] = {{"json", no_argument, NULL, 'j'},
                                            {"tolerance", required_argument, NULL, 't'},
                                            {"align", no_argument, NULL, 'a'},
                                            {"pictures", required_argument, NULL, 'p'},
                                            {"pair", required_argument, NULL, 'h'},
                                            READING_OPTIONS,
                                            {NULL, 0, NULL, 0}};
    for (int option; (option = next_option(argc, argv, "", options)) != OPTIONS_END;) {
        if (apply_option(option, wanted) != EXIT_OK) {
            return EXIT_BAD_INPUT;
        }
        for (const struct option *known = options; known->name != NULL; known++) {
            if (known->val == option && option != 'j' && option != 't') {
                wanted->video_option = known->name;
            }
        }
    }
    if (argc - optind != 2) {
        return refuse("diff takes two streams; see vdsim diff --help");
    }
    if (wanted->pairs[0] != NULL && wanted->pairs[1] == NULL) {
        return refuse("give --pair twice: the first stream's other half, then the second's");
    }
    vd_comparison_request *comparison = &wanted->comparison;
    comparison->readings[1] = comparison->readings[0];
    for (int i = 0; i < 2; i++) {
        comparison->paths[i] = argv[optind + i];
        comparison->readings[i].pair = wanted->pairs[i];
    }
    return strcmp(comparison->paths[0], "-") == 0 && strcmp(comparison->paths[1], "-") == 0
               ? refuse("only one stream can be standard input")
               : EXIT_OK;
}

static int conclude(vdsim_status status, bool differ) {
    return status != VDSIM_OK ? refuse_with_library_error() : differ ? EXIT_MISMATCH : EXIT_OK;
}

static int diff_slots(const request *wanted) {
    if (wanted->video_option != NULL) {
        return refuse("--%s is for video, not for WAV", wanted->video_option);
    }
    static vd_slot_comparison result;
    vdsim_status status =
        vd_compare_slots(wanted->comparison.paths, wanted->comparison.rules.tolerance, &result);
    if (status == VDSIM_OK && wanted->json) {
        status = vd_write_json(slot_differences_json(&result), "-");
    } else if (status == VDSIM_OK) {
        print_slot_differences(&result);
    }
    return conclude(status, result.differ);
}

static vdsim_status write_picture(const request *wanted, const vd_field_pairs *pairs, char **path) {
    char name[sizeof pairs->name + sizeof "diff-.png"];
    snprintf(name, sizeof name, "diff-%s.png", pairs->name.text);
    *path = vd_join_path(wanted->folder, name);
    if (*path == NULL) {
        return VD_FAIL_MEMORY();
    }
    if (vd_same_file(*path, wanted->comparison.paths[0]) ||
        vd_same_file(*path, wanted->comparison.paths[1])) {
        return VD_FAIL(VDSIM_INVALID, "'%s' would overwrite a stream that is being read", *path);
    }
    vd_output output;
    VD_TRY(vd_make_folder(wanted->folder));
    VD_TRY(vd_output_open(&output, *path));
    const vdsim_status status = vd_write_png(&output, &pairs->picture);
    if (status != VDSIM_OK) {
        vd_output_discard(&output);
        return status;
    }
    return vd_output_commit(&output);
}

static int diff_streams(const request *wanted) {
    vd_comparison *result = NULL;
    if (vd_compare_streams(&wanted->comparison, &result) != VDSIM_OK) {
        return refuse_with_library_error();
    }
    char *pictures[2 * VD_MAX_CHANNELS] = {NULL};
    vdsim_status status = VDSIM_OK;
    for (size_t i = 0; i < result->channel_count && status == VDSIM_OK; i++) {
        if (result->channels[i].picture.planes != NULL) {
            status = write_picture(wanted, &result->channels[i], &pictures[i]);
        }
    }
    if (status == VDSIM_OK && wanted->json) {
        status = vd_write_json(stream_differences_json(&wanted->comparison, result, pictures), "-");
    } else if (status == VDSIM_OK) {
        print_stream_differences(&wanted->comparison, result, pictures);
    }
    for (size_t i = 0; i < result->channel_count; i++) {
        free(pictures[i]);
    }
    const bool differ = result->differ;
    vd_comparison_destroy(result);
    return conclude(status, differ);
}

static int diff(int argc, char **argv) {
    request wanted = {0};
    if (read_arguments(argc, argv, &wanted) != EXIT_OK) {
        return EXIT_BAD_INPUT;
    }
    const char *const *paths = wanted.comparison.paths;
    const bool is_sound[2] = {vd_has_suffix(paths[0], ".wav"), vd_has_suffix(paths[1], ".wav")};
    if (is_sound[0] != is_sound[1]) {
        return refuse("'%s' is WAV, and '%s' is not", paths[is_sound[1]], paths[is_sound[0]]);
    }
    return is_sound[0] ? diff_slots(&wanted) : diff_streams(&wanted);
}

const command diff_subcommand = {"diff", "say where and how much two captures differ", help, diff};
