/* RTL that was written from the standards sets each chip up at its pins, and must recover what
 * `vdsim run` gives for the same timed writes. Each script also writes while the video runs. */
#include <stdio.h>
#include <stdlib.h>

#include "testbenches/rtl/session.h"
#include "vdsim_stub.h"

#define FOUR_TONES(a, b, c, d)                                                                     \
    a ": {tone: 1.1kHz}, " b ": {tone: 1.7kHz}, " c ": {tone: 2.3kHz}, " d ": {noise: true}"
#define CAMERA(pin, standard, pattern, start)                                                      \
    pin ": {standard: " standard ", pattern: " pattern ", start: " start "}, "

enum { NVP, NVP_IN_SYSTEMC, PI7, DM, TW, MAX };

/* clang-format off */
static const session sessions[] = {
    [NVP] = {
        .part = "nvp6134c", .ready_ns = 10000, .lead_in_ms = 1,
        .inputs = CAMERA("VIN1", "ahd720p30", "bars", "28ms") CAMERA("VIN2", "ahd720p30", "ramp", "28ms")
                  CAMERA("VIN3", "ahd720p30", "zone", "28ms") CAMERA("VIN4", "ahd720p30", "multiburst", "28ms")
                  FOUR_TONES("AIN1", "AIN2", "AIN3", "AIN4"),
        .script = "00,00,00,00,00 80,0F,06,06,06,06 CHID_TYPE_14=2 55,02,31 "
                  "FF,09 50,ED,00,E5,4E,ED,00,E5,4E,ED,00,E5,4E,ED,00,E5,4E "
                  "AIGAIN_01=8 AIGAIN_02=8 AIGAIN_03=8 AIGAIN_04=8 R_MULTCH=1 R_SEQ_09=2 R_SEQ_10=3 "
                  "C2,10,32 C8,80 CD,46 readback 1500us audio 2500us CA,22 FF,00 video 0C,40 150us",
        .port = "VDO1", .strobe_khz = 297000, .lanes = 4, .ids = {2, 0, 1, 3},
        .audio_pin = "ADATA_REC", .slots = 4,
        .settings = "+both_edges=1 +id_place=2 +halves=1 +delayed=1"},
    [NVP_IN_SYSTEMC] = {
        .part = "nvp6134c", .ready_ns = 10000, .lead_in_ms = 1, .bench = "rtl_in_systemc receiver",
        .inputs = CAMERA("VIN1", "ahd1080p30", "zone", "30ms") FOUR_TONES("AIN1", "AIN2", "AIN3", "AIN4"),
        .script = "00,00 80,0F,02 CHID_TYPE_14=0 FF,09 50,2C,AF,CA,52 "
                  "AIGAIN_01=8 AIGAIN_02=8 AIGAIN_03=8 AIGAIN_04=8 R_MULTCH=1 RM_SYNC=1 "
                  "C2,04,04,0C,0C CD,06,06 1500us audio 1200us CA,66 readback FF,00 video 0C,40 100us",
        .port = "VDO1", .chroma_port = "VDO2", .strobe_khz = 74250, .lanes = 1,
        .audio_pin = "ADATA_REC", .slots = 4,
        .settings = "+wide=1"},
    [PI7] = {
        .part = "pi7vd9004abh", .ready_ns = 10000, .lead_in_ms = 65,
        .inputs = CAMERA("CV_INA0", "pal", "bars", "0ms") CAMERA("CV_INA1", "pal", "ramp", "1ms")
                  CAMERA("CV_INA2", "pal", "zone", "2ms") CAMERA("CV_INA3", "pal", "multiburst", "3ms")
                  FOUR_TONES("LINE_IN0", "LINE_IN1", "LINE_IN2", "LINE_IN3"),
        .script = "CA,AA 63,47,56,01 500us audio 300us FA,4A readback video 01,30 300us",
        .port = "PIXOUT_0", .strobe_khz = 108000, .lanes = 4, .ids = {7, 4, 6, 5},
        .audio_pin = "SDOUT_R", .clocks = "SCLK_R", .sync = "LRCK_R", .slots = 16,
        .settings = "+id_place=1 +audio_master +halves=1 +delayed=1"},
    [DM] = {
        .part = "dm5900", .ready_ns = 500, .lead_in_ms = 108,
        .inputs = "INA0: {standard: ntsc, pattern: bars}",
        .first_step = "  - trace: {file: bus.vcd, pins: [SCL, SDA]}\n",
        .script = "SETUP_7_5IRE=1 readback video 100us SETUP_7_5IRE=0 200us",
        .port = "VD", .strobe_khz = 27000, .lanes = 1,
        .settings = ""},
    [TW] = {
        .part = "tw2837", .ready_ns = 10000, .lead_in_ms = 105,
        .inputs = CAMERA("VIN0A", "pal", "bars", "0ms") CAMERA("VIN1A", "pal", "zone", "2ms")
                  FOUR_TONES("AIN0", "AIN1", "AIN2", "AIN3"),
        .script = "RM_SYNC=1 R_MULTCH=1 MPP_MD1=2 audio MPPSET1_MSB=3 MPPSET1_LSB=4 OUT_CHID=1 "
                  "DEC_CLK_FR_X=1 DEC_CLKDEL_X=9 MPPCLK_OEB=1 readback video 0,09,30 300us",
        .port = "MPP1", .strobe_khz = 54000, .lanes = 2, .ids = {0, 1},
        .audio_pin = "ADATR", .slots = 4,
        .settings = "+both_edges=1 +id_place=2 +delayed=1"},
    [MAX] = {
        .part = "max9530", .ready_ns = 10000, .lead_in_ms = 60, .reset = "SYSCLK: 3",
        .inputs = CAMERA("VIN3", "ntsc", "bars", "0ms") CAMERA("VIN4", "ntsc", "zone", "1ms")
                  FOUR_TONES("AIN1", "AIN2", "AIN3", "AIN4"),
        .script = "PCK54Z=1 FRMBYP=1 ADJTBC=0x40 CH3R=2 CH4R=3 ILMODE=1 IDMODE=2 "
                  "AUDEN=1 AFREQ=5 ADCEN_1=1 ADCEN_2=1 RMAS=1 RBS=4 RDLY=1 AD2SLOT=8 SOENA=1 "
                  "700us audio PCK54Z=0 readback video SATU_3=0x40 300us",
        .port = "VOUT4", .strobe_khz = 54000, .lanes = 2, .ids = {2, 3},
        .audio_pin = "SDOUT", .slots = 2,
        .settings = "+id_place=2 +halves=1 +delayed=1"},
};
/* clang-format on */

enum { DIGITS = 4, PIPELINE_STROBES = 8, WAV_HEADER_SEARCH = 200 };

/* The reference as the bench logs words: chroma, then luma, in hex. */
static char *read_reference(const session *wanted, size_t *count) {
    uint8_t *luma = read_file("port.bt656", count);
    uint8_t *chroma = wanted->chroma_port != NULL ? read_file("chroma.bt656", NULL) : NULL;
    char *text = calloc(*count + 1, DIGITS);
    for (size_t i = 0; i < *count; i++) {
        snprintf(text + DIGITS * i, DIGITS + 1, "%02x%02x", chroma != NULL ? chroma[i] : 0,
                 luma[i]);
    }
    free(luma);
    free(chroma);
    return text;
}

/* Every strobe of the window, at the time at which `vdsim run` has it. */
static bool bytes_match(const session *wanted, const session_plan *plan) {
    size_t count = 0;
    size_t size = 0;
    char *reference = read_reference(wanted, &count);
    char *logged = (char *)read_file("bytes.txt", &size);
    const int64_t strobes = plan->video_ns * wanted->strobe_khz / 1000000;
    ck_assert_int_lt(llabs((int64_t)(size / DIGITS) - strobes), PIPELINE_STROBES);
    const size_t early = 2 * (size_t)DIGITS; /* in the pipeline before the window opened */
    bool match = false;
    for (size_t first = 0; first < PIPELINE_STROBES; first++) {
        match |= strncmp(reference + DIGITS * first, logged + early, size - early) == 0;
    }
    free(reference);
    free(logged);
    return match;
}

/* The whole active lines of one lane of the reference, as the bench should log them. */
static char *lines_of_lane(const session *wanted, const char *words, size_t count, size_t lane) {
    const size_t lanes = (size_t)wanted->lanes;
    uint8_t *bytes = read_file("port.bt656", NULL);
    char *text = calloc(count + 64, DIGITS);
    char *end = text;
    char *whole = text;
    bool active = false;
    for (size_t i = lane; i + 3 * lanes < count; i += lanes) {
        if (bytes[i] == 0xFF && bytes[i + lanes] == 0 && bytes[i + 2 * lanes] == 0) {
            i += 3 * lanes;
            if (active) {
                *end++ = '\n';
                whole = end;
            }
            active = (bytes[i] & 0x30) == 0;
            end += active ? sprintf(end, "%x ", bytes[i] >> 6 & 1) : 0;
        } else if (active) {
            end = mempcpy(end, words + DIGITS * i, DIGITS);
        }
    }
    *whole = '\0';
    free(bytes);
    return text;
}

static char *lines_of_channel(const char *log, int id) {
    char *text = calloc(strlen(log) + 1, 1);
    char *end = text;
    for (const char *line = log; *line != '\0'; line = strchr(line, '\n') + 1) {
        if (line[1] == ' ' && strtol(line, NULL, 16) == id) {
            end = mempcpy(end, line + 2, strcspn(line, "\n") - 1);
        }
    }
    return text;
}

static int count_lines(const char *text) {
    int count = 0;
    for (; *text != '\0'; text++) {
        count += *text == '\n';
    }
    return count;
}

/* The bench may lack the line before it learns an ID, and the line that ends as it stops. */
static bool channels_match_from(const session *wanted, size_t first_lane) {
    size_t count = 0;
    char *words = read_reference(wanted, &count);
    char *log = (char *)read_file("lines.txt", NULL);
    bool match = strstr(log, "error") == NULL;
    for (size_t lane = 0; lane < (size_t)wanted->lanes && match; lane++) {
        char *sent = lines_of_lane(wanted, words, count, lane);
        char *got = lines_of_channel(log, wanted->ids[(first_lane + lane) % (size_t)wanted->lanes]);
        ck_assert_int_ge(count_lines(sent), 4);
        match = count_lines(got) >= count_lines(sent) - 2 && strstr(sent, got) != NULL;
        free(sent);
        free(got);
    }
    free(words);
    free(log);
    return match;
}

/* The lane that the reference starts with: strobe n from power-on carries lane n mod the count. */
static bool channels_match(const session *wanted, const session_plan *plan) {
    const int64_t first_strobe = (plan->capture_ns * wanted->strobe_khz + 999999) / 1000000;
    return channels_match_from(wanted, (size_t)(first_strobe % wanted->lanes));
}

/* Both start with the first whole frame. */
static bool sound_matches(const session *wanted) {
    size_t size = 0;
    uint8_t *wav = read_file("sound.wav", &size);
    const uint8_t *chunk = memmem(wav, WAV_HEADER_SEARCH, "data", 4);
    ck_assert_ptr_nonnull(chunk);
    const uint8_t *data = chunk + 8;
    const size_t count = (size - (size_t)(data - wav)) / 2;
    char *text = calloc(count + 1, 16);
    char *end = text;
    size_t loud = 0;
    for (size_t i = 0; i < count; i++) {
        const int16_t sample = (int16_t)(data[2 * i] | data[2 * i + 1] << 8);
        end += sprintf(end, "%d %d\n", (int)(i % (size_t)wanted->slots), sample);
        loud += abs(sample) > 1000;
    }
    ck_assert_uint_ge(loud, 16);
    char *logged = (char *)read_file("sound.txt", NULL);
    const size_t shared = strlen(logged) < strlen(text) ? strlen(logged) : strlen(text);
    const bool match = abs(count_lines(logged) - (int)count) <= wanted->slots &&
                       strncmp(text, logged, shared) == 0;
    free(wav);
    free(text);
    free(logged);
    return match;
}

/* A chip with no picture would send flat lines, which any lane could pass for. */
static void assert_pictures(void) {
    char *log = (char *)read_file("lines.txt", NULL);
    for (const char *line = log; *line != '\0'; line = strchr(line, '\n') + 1) {
        const size_t flat = 400 * (size_t)DIGITS;
        ck_assert_msg(strncmp(line + 4, line + 4 + 4 * (size_t)DIGITS, flat) != 0, "%.60s", line);
    }
    free(log);
}

static void assert_sigrok_reads(const char *bytes) {
    const command_result *result = run_command(
        "sigrok-cli -I vcd:downsample=50 -i bus.vcd -P i2c:scl=SCL:sda=SDA:address_format=unshifted"
        " -A i2c=address-read:address-write:data-read:data-write |"
        " sed -n 's/.*: \\(..\\)$/\\1 /p' | tr -d '\\n' | tr A-F a-f");
    ck_assert_str_eq(result->out, bytes);
}

START_TEST(rtl_recovers_what_the_command_gives) {
    const session *wanted = &sessions[_i];
    session_plan plan;
    prepare_session(wanted, &plan);
    const command_result *result = run_bench(wanted, "");
    assert_status(result, 0);
    ck_assert_msg(strstr(result->out, "warning[") == NULL, "%.1500s", result->out);
    char *bus = (char *)read_file("bus.txt", NULL);
    ck_assert_str_eq(bus, plan.bus);
    free(bus);
    ck_assert(bytes_match(wanted, &plan));
    ck_assert(channels_match(wanted, &plan));
    assert_pictures();
    ck_assert(wanted->audio_pin == NULL || sound_matches(wanted));
    if (_i == DM) {
        assert_sigrok_reads(plan.bus);
    }
}
END_TEST

START_TEST(the_wrong_edge_fails) {
    const session *wanted = &sessions[MAX];
    session_plan plan;
    prepare_session(wanted, &plan);
    assert_status(run_bench(wanted, "+wrong_audio_edge=1"), 0);
    ck_assert(bytes_match(wanted, &plan));
    ck_assert(!sound_matches(wanted));

    wanted = &sessions[DM];
    prepare_session(wanted, &plan);
    assert_status(run_bench(wanted, "+wrong_video_edge=1"), 0);
    ck_assert(!bytes_match(wanted, &plan));
    ck_assert(!channels_match(wanted, &plan));
}
END_TEST

/* The IDs are 0 to 3, so every channel gets whole, sound lines; but they are another's. */
START_TEST(demultiplexing_by_position_fails) {
    const session *wanted = &sessions[NVP];
    session_plan plan;
    prepare_session(wanted, &plan);
    assert_status(run_bench(wanted, "+id_place=0"), 0);
    ck_assert(bytes_match(wanted, &plan));
    ck_assert_str_eq(run_command("cut -c1 lines.txt | sort -u | tr -d '\\n'")->out, "0123");
    for (size_t first_lane = 0; first_lane < 4; first_lane++) {
        ck_assert(!channels_match_from(wanted, first_lane));
    }
}
END_TEST

START_TEST(ids_in_place_of_protection_bits_fail_the_check) {
    session wanted = sessions[PI7];
    wanted.script = "CA,AA 63,47,56,01 FA,4A video 100us";
    session_plan plan;
    prepare_session(&wanted, &plan);
    assert_status(run_bench(&wanted, "+id_place=2"), 0);
    assert_status(run_command("grep -q error lines.txt"), 0);
}
END_TEST

/* The bench pulls the port down, where a capture reads 0xFF. */
START_TEST(a_disabled_port_floats_and_a_stranger_is_refused) {
    session wanted = sessions[NVP];
    wanted.script = "FF,01 CA,20 video 10us";
    wanted.inputs = "";
    session_plan plan;
    prepare_session(&wanted, &plan);
    assert_status(run_command("sed -i '$i 0380' script.hex"), 0);
    const command_result *result = run_bench(&wanted, "+both_edges=0");
    assert_status(result, 0);
    assert_contains(result->out, "warning[no-ack]: no chip acknowledged address 0x40");
    assert_status(run_command("grep -qE '^(0000){400,}$' bytes.txt && grep -q '80?$' bus.txt"), 0);
}
END_TEST

START_TEST(a_bad_scenario_stops_the_simulation) {
    write_text("script.hex", "4000\n");
    write_text("board.yaml", "version: 1\nchips:\n  dec: {model: max9530}\n");
    const command_result *result = run_bench(&sessions[DM], "");
    ck_assert_int_ne(result->status, 0);
    assert_contains(result->out, "the model of 'dec' in board.yaml is max9530, not dm5900");
}
END_TEST

/* The text of a string parameter in a stub's source, which may be in several pieces. */
static char *layout_of(const vdsim_part *part, const char *parameter) {
    return strdup(run_command("tr -d '\\n' <\"$SOURCE\"/rtl_stubs/%s.sv | grep -o '\\.%s([^)]*' |"
                              " grep -o '\"[^\"]*\"' | tr '\"\\n' '  '",
                              part->name, parameter)
                      ->out);
}

/* The benches connect only some of them. */
START_TEST(every_stub_has_the_pins_of_its_model) {
    const vdsim_part *part = NULL;
    for (size_t i = 0; (part = vdsim_part_at(i)) != NULL; i++) {
        char text[2048];
        snprintf(text, sizeof text, "version: 1\nchips: {dec: {model: %s}}\n", part->name);
        write_text("board.yaml", text);
        char *inputs = layout_of(part, "INPUTS");
        char *outputs = layout_of(part, "OUTPUTS");
        vdsim_stub *stub = NULL;
        ck_assert_int_eq(vdsim_stub_open("board.yaml", "", "", "", VDSIM_US, 0, &stub), VDSIM_OK);
        ck_assert_msg(vdsim_stub_connect(stub, inputs, outputs, "") == VDSIM_OK, "%s",
                      vdsim_error_text());
        static const char left_to_scenarios[] = "REF27I PBCLK HLINKI";
        snprintf(text, sizeof text, "%s %s %s", inputs, outputs, left_to_scenarios);
        const char *pin = NULL;
        for (size_t n = 0; (pin = vdsim_pin_at(part, VDSIM_LOGIC_PIN, n)) != NULL; n++) {
            assert_contains(text, pin);
        }
        vdsim_stub_destroy(stub);
        free(inputs);
        free(outputs);
    }
}
END_TEST

/* A message takes a period for its START, nine for each byte, and one for its STOP. */
START_TEST(the_socket_carries_transfers) {
    write_text("board.yaml", "version: 1\nchips:\n  dec: {model: nvp6134c}\n");
    const command_result *result = run_command("'%s'/rtl_in_systemc socket", BENCH_DIR);
    assert_status(result, 0);
    assert_contains(result->out, "VDO1 floats, ACLK_REC driven\n"
                                 "49.5 us TLM_OK_RESPONSE F4\n"
                                 "99.5 us TLM_OK_RESPONSE 90\n");
    assert_contains(result->out, "Warning: vdsim: 0.133ms i2c warning[no-ack]");
    assert_contains(result->out, "127.0 us TLM_ADDRESS_ERROR_RESPONSE 00\n"
                                 "199.5 us TLM_OK_RESPONSE 01\n"
                                 "272.0 us TLM_OK_RESPONSE 22\n"
                                 "VDO1 driven, ACLK_REC driven\n"
                                 "VDO1 floats, ACLK_REC floats\n");
    assert_contains(result->out, "our own reports still print\n1 warning\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, rtl_recovers_what_the_command_gives, 0, COUNT_OF(sessions));
    tcase_add_test(tests, the_wrong_edge_fails);
    tcase_add_test(tests, demultiplexing_by_position_fails);
    tcase_add_test(tests, ids_in_place_of_protection_bits_fail_the_check);
    tcase_add_test(tests, a_disabled_port_floats_and_a_stranger_is_refused);
    tcase_add_test(tests, a_bad_scenario_stops_the_simulation);
    tcase_add_test(tests, every_stub_has_the_pins_of_its_model);
    tcase_add_test(tests, the_socket_carries_transfers);
}
