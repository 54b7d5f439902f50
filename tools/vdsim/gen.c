#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sim/signal/source.h"
#include "sim/support/output.h"
#include "sim/support/quantity.h"
#include "tools/vdsim/command.h"
#include "tools/vdsim/progress.h"
#include "tools/vdsim/tuning.h"
#include "vdsim.h"

static const char help[] =
    "usage: vdsim gen --standard S (--pattern P | --picture FILE) --frames N [OPTION...] -o FILE\n"
    "       vdsim gen --file INPUT [OPTION...] -o FILE\n"
    "\n"
    "Writes a camera's signal, or an impaired copy of a sample file: WAV if FILE ends in .wav,\n"
    "otherwise raw. '-o -' writes raw samples to standard output.\n"
    "\n"
    "  --frames N             how many frames; of a file, this needs --standard\n"
    "  --rate RATE            sample rate (27MHz in SD, 74.25MHz in AHD), or a raw INPUT's\n"
    "  --format F             s16le, u16le, u8, s8, f32le (from FILE's suffix, or s16le)\n"
    "  --full-scale VOLTS     what the largest sample stands for (1V)\n"
    "  --simd auto|none       use the CPU's vector instructions, or portable C\n"
    "  --speed                " SPEED_OPTION_HELP "\n"
    "A camera:\n"
    "  --standard S           ntsc, ntsc-j, ntsc-443, pal, pal-m, pal-n, pal-nc, pal-60, secam,\n"
    "                         ahd720p25, ahd720p30, ahd720p50, ahd720p60, ahd1080p25, ahd1080p30,\n"
    "                         ahd1080p12, ahd1080p15, ahd3m18, ahd4m15, ahd5m12\n"
    "  --pattern P            bars, ramp, multiburst, zone, moving, black\n"
    "  --picture FILE         a PNG or Y4M file; '-' is standard input\n"
    "  --interlace false      240p or 288p\n"
    "  --colour false         monochrome; also --color\n"
    "  --component C          luma or chroma, for S-Video\n"
    "\n"
    "A sample file:\n"
    "  --file INPUT           WAV, raw or .tbc; '-' is standard input\n"
    "  --input-format F       how a raw INPUT is stored\n"
    "  --input-full-scale V   what its largest sample stands for (1V)\n"
    "  --loop true            repeat it\n"
    "\n"
    "Impairments:\n"
    "  --seed N               picks the noise, jitter and drop-outs (0)\n"
    "  --start TIME           begin this far into the signal\n"
    "  --clock-error PPM      everything runs fast (+) or slow (-)\n"
    "  --level FACTOR         scales the signal\n"
    "  --offset VOLTS         adds DC\n"
    "  --snr DB               adds noise; its rms against 700 mV\n"
    "  --hum PERCENT          adds hum; peak to peak, against 1 V\n"
    "  --hum-frequency HZ     (50Hz)\n"
    "  --coax METRES          RG-59\n"
    "  --twisted-pair METRES  Category 5\n"
    "  --dropouts N           how many a second\n"
    "  --dropout-length TIME  (20us)\n"
    "\n"
    "Impairments of a camera only:\n"
    "  --line-error N%        lines are long (+) or short (-), but the subcarrier is right\n"
    "  --jitter TIME          each line is early or late by up to this\n"
    "  --burst FACTOR         scales the burst; 0 leaves it out\n"
    "  --head-switch TIME     a tape player's jump before each vertical sync\n"
    "  --copy-protection true false syncs and AGC pulses in vertical blanking\n"
    "  --colour-stripes 2|4   inverts the burst on bands of this many lines\n"
    "\n"
    "It makes no sound, and so refuses --tone, --noise, --silence and --channel.\n"
    "\n"
    "example: vdsim gen --standard pal --pattern bars --frames 4 --coax 300m --snr 30 -o far.wav\n";

enum { MAX_KEYS = 64, MAX_FLAG = 32, OPTION_FRAMES = 256, OPTION_SPEED, OPTION_FIRST_KEY };

/* Every key of a source is an option, with dashes for its underscores. */
typedef struct {
    char flags[MAX_KEYS][MAX_FLAG];
    struct option options[MAX_KEYS + 5];
} option_table;

typedef struct {
    vdsim_source *source;
    uint64_t frames;
    const char *path;
    int64_t done_ps;
    bool wants_speed;
} request;

static void list_options(option_table *table) {
    *table = (option_table){.options = {{"output", required_argument, NULL, 'o'},
                                        {"frames", required_argument, NULL, OPTION_FRAMES},
                                        {"simd", required_argument, NULL, 'v'},
                                        {"speed", no_argument, NULL, OPTION_SPEED}}};
    for (size_t i = 0; i < MAX_KEYS && vdsim_source_key_at(i) != NULL; i++) {
        char *flag = table->flags[i];
        snprintf(flag, MAX_FLAG, "%s", vdsim_source_key_at(i));
        for (char *c = strchr(flag, '_'); c != NULL; c = strchr(c, '_')) {
            *c = '-';
        }
        table->options[4 + i] =
            (struct option){flag, required_argument, NULL, OPTION_FIRST_KEY + (int)i};
    }
}

static int take_option(request *wanted, int option) {
    if (option == OPTION_REFUSED) {
        return EXIT_BAD_INPUT;
    }
    if (option == 'o') {
        wanted->path = optarg;
    } else if (option == OPTION_FRAMES) {
        if (vd_parse_number(optarg, 1, UINT32_MAX, &wanted->frames) != VDSIM_OK) {
            return refuse("frames: %s", vdsim_error_text());
        }
    } else if (option == OPTION_SPEED) {
        wanted->wants_speed = true;
    } else if (option == 'v') {
        board_tuning tuning = {0};
        if (read_tuning(option, optarg, &tuning) != VDSIM_OK) {
            return refuse("--simd: %s", vdsim_error_text());
        }
        wanted->source->kernels =
            tuning.portable ? &vd_generator_portable : vd_dsp_fastest()->generator;
    } else {
        const char *key = vdsim_source_key_at((size_t)(option - OPTION_FIRST_KEY));
        if (vdsim_source_set(wanted->source, key, optarg) != VDSIM_OK) {
            return refuse_with_library_error();
        }
    }
    return EXIT_OK;
}

static void show_progress(void *wanted, int64_t done_ps, int64_t total_ps) {
    ((request *)wanted)->done_ps = done_ps;
    progress_show("generating: ", done_ps, total_ps);
}

static int generate(request *wanted, int argc, char **argv) {
    option_table table;
    list_options(&table);
    for (int option = 0; (option = next_option(argc, argv, "o:", table.options)) != OPTIONS_END;) {
        if (take_option(wanted, option) != EXIT_OK) {
            return EXIT_BAD_INPUT;
        }
    }
    if (optind < argc) {
        return refuse("unexpected argument '%s'; see vdsim gen --help", argv[optind]);
    }
    if (wanted->path == NULL || wanted->path[0] == '\0') {
        return refuse("gen needs -o FILE; see vdsim gen --help");
    }
    if (vd_standard_stream_named(wanted->path) == stdout && isatty(STDOUT_FILENO)) {
        return refuse("standard output is a terminal; send the samples to a file or a pipe");
    }
    const bool on_terminal = progress_start();
    if (vdsim_generate_with_progress(wanted->source, wanted->frames, wanted->path, show_progress,
                                     wanted) != VDSIM_OK) {
        return refuse_with_library_error();
    }
    if (on_terminal || wanted->wants_speed) {
        print_speed(wanted->done_ps);
    }
    return EXIT_OK;
}

static int run_gen(int argc, char **argv) {
    request wanted = {0};
    if (vdsim_source_create(NULL, &wanted.source) != VDSIM_OK) {
        return refuse_with_library_error();
    }
    const int status = generate(&wanted, argc, argv);
    vdsim_source_destroy(wanted.source);
    return status;
}

const command gen_subcommand = {"gen", "write a camera's signal as a sample file", help, run_gen};
