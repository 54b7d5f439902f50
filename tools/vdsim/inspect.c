#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "sim/stream/json.h"
#include "sim/stream/survey.h"
#include "tools/vdsim/reading_options.h"

static const char help[] =
    "usage: vdsim inspect STREAM [--json] [--pictures DIR] [OPTION...]\n\n"
    "Reads a BT.656 capture of 1, 2 or 4 multiplexed channels, and reports each channel's ID,\n"
    "geometry and framing errors. STREAM may be a .hex file, a pipe, or - for standard input.\n\n"
    "  --json          print the report as JSON\n"
    "  --pictures DIR  write each channel's frames as Y4M, and its last frame as PNG\n"
    "  --strict        exit 1 if there are framing errors\n\n"
    "For what the bytes cannot tell:\n"
    "  --pair STREAM   the other half of a 16-bit port\n" READING_HELP "\n"
    "Example:\n"
    "  vdsim inspect port1.bt656 --pictures out\n";

/* Text */

static const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

static void print_layout(uint32_t multiplex, bool bit_reversed) {
    printf("multiplex %" PRIu32 "%s", multiplex, bit_reversed ? ", bits reversed" : "");
}

static bool is_half(const vdsim_stream_channel *channel) {
    return strcmp(channel->content, "luma") == 0 || strcmp(channel->content, "chroma") == 0;
}

static void print_identity(const vdsim_stream_channel *channel) {
    if (channel->id == VDSIM_NO_ID) {
        printf("no ID");
    } else {
        printf("ID %" PRId32 " in %s", channel->id,
               strcmp(channel->id_location, "both") == 0 ? "codes and blanking"
                                                         : channel->id_location);
    }
    if (channel->height != 0) {
        printf(", %" PRIu32 "x%" PRIu32 " %s", channel->width, channel->height,
               channel->interlaced ? "interlaced" : "progressive");
    } else if (channel->width != 0) {
        printf(", %" PRIu32 " wide, height unknown", channel->width);
    }
    if (strcmp(channel->content, "4:2:2") != 0) {
        printf(", %s%s", channel->content, is_half(channel) ? " only" : "");
    }
    if (channel->lines_per_frame != 0) {
        printf(", %" PRIu32 " lines a frame", channel->lines_per_frame);
    }
    if (channel->max_line_bytes != 0) {
        printf(", %" PRIu32, channel->min_line_bytes);
        if (channel->max_line_bytes != channel->min_line_bytes) {
            printf(" to %" PRIu32, channel->max_line_bytes);
        }
        printf(" bytes a line");
    }
    putchar('\n');
}

static void print_counts(const vdsim_stream_channel *channel) {
    printf("  %" PRIu64 " whole frame%s, %" PRIu64 " whole field%s", channel->frames,
           plural(channel->frames), channel->fields, plural(channel->fields));
    if (channel->dropped_fields != 0) {
        printf(", %" PRIu64 " field%s dropped", channel->dropped_fields,
               plural(channel->dropped_fields));
    }
    if (channel->blank_frames != 0) {
        printf(", %" PRIu64 " blank frame%s", channel->blank_frames, plural(channel->blank_frames));
    }
    printf(", %" PRIu64 " error%s\n", channel->error_count, plural(channel->error_count));
    if (channel->no_video_lines != 0) {
        printf("  no-video flag on %" PRIu64 " of %" PRIu64 " lines\n", channel->no_video_lines,
               channel->lines);
    }
}

static void print_hint(const vdsim_stream_channel *channel) {
    enum { THINNED_720 = 540 };
    if (is_half(channel)) {
        printf("  this is half of a 16-bit port; name the other half with --pair\n");
    } else if (channel->width == THINNED_720 && strcmp(channel->content, "4:2:2") == 0) {
        printf("  this may be 720 pixels of 4:1:1 or 4:2:0; see --sampling\n");
    }
}

static void print_channel(const vdsim_inspection *inspection, size_t index, bool pictures) {
    const vdsim_stream_channel *channel = vdsim_inspection_channel_at(inspection, index);
    printf("lane %" PRIu32, channel->lane);
    const bool other_layout = channel->multiplex != inspection->multiplex ||
                              channel->bit_reversed != inspection->bit_reversed;
    if (other_layout) {
        printf(" of ");
        print_layout(channel->multiplex, channel->bit_reversed);
    }
    if (channel->lines == 0) {
        printf(": no timing codes\n");
        return;
    }
    if (other_layout ||
        (index > 0 && vdsim_inspection_channel_at(inspection, index - 1)->lane == channel->lane)) {
        printf(", from byte %" PRIu64, channel->offset);
    }
    printf(": ");
    print_identity(channel);
    print_counts(channel);
    print_hint(channel);
    if (channel->y4m_path != NULL) {
        printf("  wrote %s\n", channel->y4m_path);
    }
    if (channel->png_path != NULL) {
        printf("  wrote %s\n", channel->png_path);
    } else if (pictures) {
        printf("  no pictures, as no field is whole\n");
    }
}

static void print_bytes(const char *name, bool present, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; present && i < size; i++) {
        printf("%s%02X", i == 0 ? name : "", bytes[i]);
    }
}

static void print_field_ids(const vdsim_record_ids *ids) {
    enum { SHOWN = 0x80, INPUT_B = 0x10, CHANNEL = 0x0F };
    printf("  byte %" PRIu64 " lane %" PRIu32 " F=%d%s%s:", ids->offset, ids->lane,
           ids->second_field, ids->digital ? " digital" : "", ids->analog_lines ? " analog" : "");
    for (size_t i = 0; ids->has_automatic && i < sizeof ids->automatic; i++) {
        const uint8_t id = ids->automatic[i];
        printf((id & SHOWN) != 0 ? "%s %d%s" : "%s -", i == 0 ? " channels" : "", id & CHANNEL,
               (id & INPUT_B) != 0 ? "B" : "");
    }
    print_bytes(" auto ", ids->has_automatic, ids->automatic, sizeof ids->automatic);
    print_bytes(" detection ", ids->has_detection, ids->detection, sizeof ids->detection);
    print_bytes(" user ", ids->has_user, ids->user, sizeof ids->user);
    printf("%s", ids->boundary_ids > 0 ? " at boundaries" : "");
    for (int channel = 0; channel <= CHANNEL; channel++) {
        if ((ids->boundary_channels >> channel & 1) != 0) {
            printf(" %d", channel);
        }
    }
    putchar('\n');
}

static void print_record_ids(const vdsim_inspection *inspection) {
    enum { PRINTED_FIELDS = 8 };
    const uint64_t count = inspection->fields_with_ids;
    if (count > 0) {
        printf("TW2837 channel IDs in %" PRIu64 " field%s%s\n", count, plural(count),
               count > PRINTED_FIELDS ? "; --json lists more" : "");
    }
    for (size_t i = 0; i < count && i < PRINTED_FIELDS; i++) {
        print_field_ids(vdsim_inspection_record_ids_at(inspection, i));
    }
}

static void print_text(const char *path, const vdsim_inspection *inspection, bool pictures) {
    printf("%s: %" PRIu64 " bytes, ", path, inspection->bytes);
    print_layout(inspection->multiplex, inspection->bit_reversed);
    printf(", %" PRIu64 " framing error%s\n", inspection->error_count,
           plural(inspection->error_count));
    for (size_t i = 0; i < inspection->channel_count; i++) {
        print_channel(inspection, i, pictures);
    }
    if (inspection->channels_omitted) {
        printf("further channels are not listed, and have no pictures\n");
    }
    print_record_ids(inspection);
    size_t listed = 0;
    for (; vdsim_inspection_error_at(inspection, listed) != NULL; listed++) {
        const vdsim_stream_error *error = vdsim_inspection_error_at(inspection, listed);
        printf("byte %" PRIu64 " lane %" PRIu32 " error[%s]: %s\n", error->offset, error->lane,
               error->code, error->message);
    }
    if (inspection->error_count > listed) {
        printf("and %" PRIu64 " more\n", inspection->error_count - listed);
    }
}

static bool is_utf8(const char *text) {
    json_t *string = json_string(text);
    const bool valid = string != NULL;
    json_decref(string);
    return valid;
}

static int inspect(int argc, char **argv) {
    static const struct option options[] = {{"json", no_argument, NULL, 'j'},
                                            {"pictures", required_argument, NULL, 'p'},
                                            {"strict", no_argument, NULL, 's'},
                                            {"pair", required_argument, NULL, 'h'},
                                            READING_OPTIONS,
                                            {NULL, 0, NULL, 0}};
    bool json = false;
    bool strict = false;
    const char *folder = NULL;
    vd_reading reading = {0};
    for (int option; (option = next_option(argc, argv, "", options)) != OPTIONS_END;) {
        if (option == OPTION_REFUSED ||
            (option >= OPTION_SAMPLING && apply_reading_option(option, &reading) != EXIT_OK)) {
            return EXIT_BAD_INPUT;
        }
        json |= option == 'j';
        strict |= option == 's';
        folder = option == 'p' ? optarg : folder;
        reading.pair = option == 'h' ? optarg : reading.pair;
    }
    if (argc - optind != 1) {
        return refuse("inspect takes one stream; see vdsim inspect --help");
    }
    const char *path = argv[optind];
    if (json && folder != NULL && !(is_utf8(folder) && is_utf8(basename(path)))) {
        return refuse("JSON cannot hold the pictures' paths, as they are not UTF-8");
    }
    vdsim_inspection *inspection = NULL;
    if (vd_inspect(path, &reading, folder, &inspection) != VDSIM_OK) {
        return refuse_with_library_error();
    }
    int status = EXIT_OK;
    if (json) {
        status = vd_write_json(vd_inspection_json(inspection), "-") == VDSIM_OK
                     ? EXIT_OK
                     : refuse_with_library_error();
    } else {
        print_text(path, inspection, folder != NULL);
    }
    if (status == EXIT_OK && strict && inspection->error_count != 0) {
        status = EXIT_MISMATCH;
    }
    vdsim_inspection_destroy(inspection);
    return status;
}

const command inspect_subcommand = {
    "inspect", "report the channels and framing errors of a capture, and write its pictures", help,
    inspect};
