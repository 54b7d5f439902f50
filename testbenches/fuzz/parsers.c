#include "testbenches/fuzz/parsers.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "models/core/fixed.h"
#include "sim/exec/request.h"
#include "sim/scenario/golden.h"
#include "sim/scenario/script/script.h"
#include "sim/signal/tbc_reader.h"
#include "sim/signal/y4m_reader.h"
#include "sim/stream/hex.h"

/* Not assert, which a release build leaves out. */
static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static const char *saved_as(const char *path, const uint8_t *bytes, size_t size) {
    unlink(path); /* some file systems flush a file that is truncated and written again */
    FILE *file = fopen(path, "wb");
    require(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
    return path;
}

/* Every refusal gives its cause, in one line. */
static bool judge(vdsim_status status) {
    const char *cause = vdsim_error_text();
    require(status == VDSIM_OK || (cause[0] != '\0' && strchr(cause, '\n') == NULL));
    return status == VDSIM_OK;
}

bool fuzz_scenario(const uint8_t *bytes, size_t size) {
    vdsim_board *board = NULL;
    vdsim_scenario *scenario = NULL;
    require(vdsim_board_create(&board) == VDSIM_OK);
    const bool valid =
        judge(vdsim_scenario_load(board, saved_as("s.yaml", bytes, size), NULL, &scenario));
    vdsim_scenario_destroy(scenario);
    vdsim_board_destroy(board);
    return valid;
}

static bool read_script(const char *path, const vdsim_part *part, bool with_options) {
    vd_pool pool = {0};
    const vd_setup setup = {
        .pool = &pool, .chips = {{"dec", part, part->default_address, NULL}}, .chip_count = 1};
    vd_script_options options = {.path = path, .chip = setup.chips, .page = VD_NO_PAGE};
    if (with_options) {
        options.radix = 16;
        options.page = 0;
        options.sample_rate = (vd_clock){1000000, 1};
    }
    vd_script script;
    const bool valid = judge(vd_script_read(&setup, &options, &script));
    vd_pool_free(&pool);
    return valid;
}

/* Each way of choosing a page, and the first both with options and without. */
bool fuzz_script(const uint8_t *bytes, size_t size) {
    static const char *const parts[] = {"nvp6134c", "nvp6134c", "tw2837", "max9530"};
    const char *path = saved_as("script", bytes, size);
    bool valid = false;
    for (size_t i = 0; i < VD_COUNT_OF(parts); i++) {
        const vdsim_part *part = NULL;
        require(vdsim_part_find(parts[i], &part) == VDSIM_OK);
        valid |= read_script(path, part, (i + size) % 2 == 0);
    }
    return valid;
}

bool fuzz_golden(const uint8_t *bytes, size_t size) {
    vd_golden golden = {0};
    const bool valid = judge(vd_golden_read(saved_as("s.golden", bytes, size), &golden));
    vd_golden_release(&golden);
    return valid;
}

/* The first byte picks the flags. */
bool fuzz_stream(const uint8_t *bytes, size_t size) {
    static const char *const settings[][3] = {{NULL},
                                              {"sampling", "4:1:1"},
                                              {"sampling", "4:2:0"},
                                              {"id_in", "field"},
                                              {"id_in", "picture"},
                                              {"interleave", "2"},
                                              {"pair", "pair.bt656"}};
    if (size == 0) {
        return false;
    }
    static uint8_t chroma[FUZZ_MAX_INPUT];
    const size_t chroma_size = size - 1 < sizeof chroma ? size - 1 : sizeof chroma;
    for (size_t i = 0; i < chroma_size; i++) {
        chroma[i] = bytes[1 + i] == 0x10 ? 0x80 : bytes[1 + i];
    }
    saved_as("pair.bt656", chroma, chroma_size);
    vdsim_inspection *inspection = NULL;
    const bool valid = judge(vdsim_inspect_as(saved_as("s.bt656", bytes + 1, size - 1),
                                              settings[bytes[0] % VD_COUNT_OF(settings)],
                                              "pictures", &inspection));
    vdsim_inspection_destroy(inspection);
    return valid;
}

bool fuzz_hex(const uint8_t *bytes, size_t size) {
    uint8_t *text = malloc(size + 1);
    require(text != NULL);
    memcpy(text, bytes, size);
    vd_hex_decoder decoder = {0};
    size_t none = 0;
    const bool valid = judge(vd_hex_decode(&decoder, "s.hex", text, &size)) &&
                       judge(vd_hex_decode(&decoder, "s.hex", text, &none));
    free(text);
    return valid;
}

bool fuzz_y4m(const uint8_t *bytes, size_t size) {
    vd_image image = {.kernels = &vd_generator_portable, .width = 24, .height = 10};
    vd_infile *file = NULL;
    vd_clip *clip = NULL;
    require(vd_image_allocate(&image) == VDSIM_OK);
    const bool valid = judge(vd_infile_open(saved_as("s.y4m", bytes, size), &file)) &&
                       judge(vd_clip_open(file, &image, &clip)) &&
                       judge(vd_clip_advance(clip, 1)) && judge(vd_clip_advance(clip, 5));
    vd_clip_close(clip);
    vd_infile_close(file);
    vd_image_free(&image);
    return valid;
}

/* The input is the description of two black fields, of NTSC or of PAL. */
bool fuzz_tbc(const uint8_t *bytes, size_t size) {
    static int16_t samples[4096];
    const bool pal = memmem(bytes, size, "313", 3) != NULL;
    saved_as("s.tbc.json", bytes, size);
    require(truncate(saved_as("s.tbc", bytes, 0), pal ? 4 * 1135 * 313 : 4 * 910 * 263) == 0);
    vd_infile *file = NULL;
    vd_waveform *fields = NULL;
    bool valid = judge(vd_infile_open("s.tbc", &file)) && judge(vd_tbc_reader_open(file, &fields));
    for (size_t count = 1; valid && count > 0;) {
        count = VD_COUNT_OF(samples);
        valid = judge(fields->read(fields, samples, &count));
    }
    vd_waveform_close(fields);
    vd_infile_close(file);
    return valid;
}

/* As the board does: it takes bytes until the request is whole, and then uses every message. */
bool fuzz_link(const uint8_t *bytes, size_t size) {
    static uint8_t answer[VD_LINK_MAX_DATA];
    size_t taken = 0;
    for (size_t wanted = 0; (wanted = vd_request_size(bytes, taken)) != taken; taken = wanted) {
        require(wanted <= VD_MAX_REQUEST_SIZE);
        if (wanted == 0 || wanted > size) {
            return false;
        }
    }
    vd_link_request head;
    memcpy(&head, bytes, sizeof head);
    uint8_t *request = malloc(taken > 0 ? taken : 1);
    require(request != NULL);
    memcpy(request, bytes, taken);
    vdsim_i2c_message messages[VD_LINK_MAX_MESSAGES];
    require(vd_request_messages(request, answer, messages) <= sizeof answer);
    for (size_t i = 0; i < head.count; i++) {
        memset(messages[i].bytes, 0, messages[i].length);
    }
    free(request);
    return true;
}

/* Seeds */

static void write_line(FILE *file, size_t lanes, bool luma_only, uint32_t f, uint32_t v) {
    enum { BLANKING = 16, ACTIVE = 64 };
    for (uint32_t h = 2; h-- > 0;) {
        const uint32_t protection = (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
        for (size_t i = 0; i < 4 + (h != 0 ? BLANKING : ACTIVE); i++) {
            for (uint32_t lane = 0; lane < lanes; lane++) {
                const uint32_t code =
                    0x80 | f << 6 | v << 5 | h << 4 | (lanes > 1 ? lane : protection);
                const uint32_t level = i % 2 == 0 && !luma_only ? 0x80 : 0x10;
                fputc((int)(i == 0 ? 0xFF : i < 3 ? 0 : i == 3 ? code : level), file);
            }
        }
    }
}

/* Seven small fields, in one, two or four lanes, with each setting of the flags. */
bool write_stream_seed(FILE *file, size_t index) {
    enum { LINES = 12 };
    static const size_t lanes[] = {1, 2, 2, 2, 4, 1, 1}; /* the last is half of a 16-bit port */
    fputc((int)index, file);
    for (uint32_t line = 0; line < 7 * LINES; line++) {
        write_line(file,
                   index == 0 || index > 4 ? 1
                   : index == 4            ? 4
                                           : 2,
                   index == 6, line / LINES % 2, line % LINES < 4);
    }
    return index < VD_COUNT_OF(lanes);
}

bool write_y4m_seed(FILE *file, size_t index) {
    static const struct {
        const char *tags;
        int bytes;
    } kinds[] = {{"C420jpeg", 48}, {"C422p10 XCOLORRANGE=FULL", 128}, {"C411 Ip", 48},
                 {"Cmono", 32},    {"C444alpha A1:1", 128},           {"C420paldv", 48}};
    if (index >= VD_COUNT_OF(kinds)) {
        return false;
    }
    fprintf(file, "YUV4MPEG2 W8 H4 F25:1 %s\n", kinds[index].tags);
    for (int frame = 0; frame < 2; frame++) {
        fprintf(file, "FRAME\n%*d", kinds[index].bytes, frame);
    }
    return true;
}

bool write_link_seed(FILE *file, size_t index) {
    const vd_link_request head = {.kind = (uint32_t)index,
                                  .count = index == VD_LINK_TRANSFER ? 2 : 0};
    const vd_link_message messages[] = {{0x30, 0, 2}, {0x30, 1, 4}};
    fwrite(&head, sizeof head, 1, file);
    fwrite(messages, sizeof messages, 1, file);
    fputs("data", file);
    return index <= VD_LINK_AWAKE;
}
