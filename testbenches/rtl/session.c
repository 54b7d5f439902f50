#include "testbenches/rtl/session.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "vdsim.h"

enum { SEND = 0, WAIT = 0x1000, OPEN_VIDEO = 0x2000, OPEN_AUDIO = 0x3000, FINISH = 0x4000 };
enum { START = 0x100, STOP = 0x200, READ = 0x400 };

enum {
    BIT_NS = 2500,
    FIRST_COMMAND_NS = 2550, /* the master leaves reset at 50 ns */
    /* The master's START is a period longer than a scenario's, and its SCL rises 250 ns later. */
    SAME_WRITE_NS = BIT_NS + 250,
    LATENCY_NS = 1000,
    AUDIO_MASTER_NS = 10000,
};

typedef struct {
    const session *wanted;
    session_plan *plan;
    const vdsim_part *part;
    FILE *script;
    FILE *reference;
    int64_t now_ns;   /* by the board's time */
    uint8_t last[32]; /* the latest write */
    size_t last_count;
    uint8_t registers[4][256];
    uint8_t address;
    uint8_t bank;
} writer;

static void put_byte(writer *out, int flags, uint8_t byte) {
    fprintf(out->script, "%04x\n", SEND | flags | ((flags & READ) != 0 ? 0 : byte));
    char *end = out->plan->bus + strlen(out->plan->bus);
    snprintf(end, 4, "%02x ", byte);
    const int64_t periods = 9 + ((flags & START) != 0 ? 2 : 0) + ((flags & STOP) != 0 ? 2 : 0);
    out->now_ns += periods * BIT_NS;
}

static void put_write(writer *out, const uint8_t *bytes, size_t count) {
    fprintf(out->reference, "  - {at: %" PRId64 "ns, write: [", out->now_ns + SAME_WRITE_NS);
    put_byte(out, START, (uint8_t)(out->address << 1));
    for (size_t i = 0; i < count; i++) {
        put_byte(out, i + 1 == count ? STOP : 0, bytes[i]);
        fprintf(out->reference, "%d%s", bytes[i], i + 1 == count ? "]}\n" : ", ");
    }
    memcpy(out->last, bytes, count);
    out->last_count = count;
}

static void put_readback(writer *out) {
    put_byte(out, START, (uint8_t)(out->address << 1));
    for (size_t i = 0; i + 1 < out->last_count; i++) {
        put_byte(out, 0, out->last[i]);
    }
    put_byte(out, START, (uint8_t)(out->address << 1 | 1));
    put_byte(out, READ | STOP, out->last[out->last_count - 1]);
}

static void put_field(writer *out, const char *name, unsigned long value) {
    const vdsim_field *field = NULL;
    ck_assert_msg(vdsim_field_find(out->part, name, &field) == VDSIM_OK, "%s", vdsim_error_text());
    uint8_t *byte = &out->registers[field->page][field->address];
    const unsigned long mask = (2UL << field->msb) - (1UL << field->lsb);
    *byte = (uint8_t)((*byte & ~mask) | value << field->lsb);
    uint8_t bank_register = 0;
    const vdsim_paging paging = vdsim_part_paging(out->part, &bank_register);
    if (paging == VDSIM_PAGE_REGISTER && out->bank != field->page) {
        out->bank = field->page;
        put_write(out, (const uint8_t[]){bank_register, field->page}, 2);
    }
    const uint8_t bytes[] = {field->page, field->address, *byte};
    const size_t skipped = paging == VDSIM_PAGE_BYTE ? 0 : 1;
    put_write(out, bytes + skipped, sizeof bytes - skipped);
}

static void put_hex(writer *out, char *text) {
    uint8_t bytes[sizeof out->last];
    size_t count = 0;
    do {
        bytes[count++] = (uint8_t)strtoul(text, &text, 16);
    } while (*text++ == ',');
    out->bank = bytes[0] == 0xFF ? bytes[count - 1] : out->bank;
    put_write(out, bytes, count);
}

static void put_capture(writer *out, const char *pin, const char *file) {
    if (pin != NULL) {
        fprintf(out->reference, "  - {at: %" PRId64 "ns, capture: {%s: %s}}\n",
                out->now_ns - LATENCY_NS, pin, file);
    }
}

static void put_pause(writer *out, int operation, int64_t periods) {
    fprintf(out->script, "%04x\n", operation);
    out->now_ns += periods * BIT_NS;
}

/* A capture waits for the bus, so it gets a free period first. */
static void put_word(writer *out, char *word) {
    char *equals = strchr(word, '=');
    if (strcmp(word, "video") == 0) {
        put_pause(out, WAIT | 1, 1);
        put_capture(out, out->wanted->port, "port.bt656");
        put_capture(out, out->wanted->chroma_port, "chroma.bt656");
        out->plan->capture_ns = out->now_ns - LATENCY_NS;
        put_pause(out, OPEN_VIDEO, 1);
    } else if (strcmp(word, "audio") == 0) {
        put_pause(out, WAIT | 1, 1);
        put_capture(out, out->wanted->audio_pin, "sound.wav");
        put_pause(out, OPEN_AUDIO, 1);
    } else if (strcmp(word, "readback") == 0) {
        put_readback(out);
    } else if (equals != NULL) {
        *equals = '\0';
        put_field(out, word, strtoul(equals + 1, NULL, 0));
    } else if (strchr(word, ',') != NULL) {
        put_hex(out, word);
    } else {
        const int64_t periods = strtol(word, NULL, 10) * 1000 / BIT_NS;
        ck_assert(periods > 0 && periods < WAIT);
        put_pause(out, WAIT | (int)periods, periods);
    }
}

static FILE *begin_scenario(const char *path, const session *wanted, uint8_t address) {
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fprintf(
        file,
        "version: 1\nchips:\n  dec: {model: %s, address: %d, inputs: {%s}, reset: {%s}}\nsteps:\n",
        wanted->part, address, wanted->inputs, wanted->reset != NULL ? wanted->reset : "");
    return file;
}

void prepare_session(const session *wanted, session_plan *plan) {
    const int64_t origin_ns = wanted->ready_ns + wanted->lead_in_ms * 1000000;
    writer out = {.wanted = wanted, .plan = plan, .now_ns = origin_ns + FIRST_COMMAND_NS};
    ck_assert_int_eq(vdsim_part_find(wanted->part, &out.part), VDSIM_OK);
    out.address = out.part->default_address | 1;
    plan->bus[0] = '\0';
    for (size_t i = 0; i < out.part->field_count; i++) {
        const vdsim_field *field = vdsim_field_at(out.part, i);
        if (field->page < COUNT_OF(out.registers)) {
            out.registers[field->page][field->address] |= (uint8_t)(field->reset << field->lsb);
        }
    }

    FILE *board = begin_scenario("board.yaml", wanted, out.part->default_address);
    fprintf(board, "  - run: %" PRId64 "ms\n%s", wanted->lead_in_ms,
            wanted->first_step != NULL ? wanted->first_step : "");
    fclose(board);

    out.script = fopen("script.hex", "w");
    out.reference = begin_scenario("reference.yaml", wanted, out.address);
    if (wanted->clocks != NULL) {
        static const char format[] = "  - {at: %" PRId64 "ns, drive: {%s: %s}}\n";
        fprintf(out.reference, format, origin_ns, wanted->clocks, "0");
        fprintf(out.reference, format, origin_ns, wanted->sync, "0");
        const int64_t first_ns = origin_ns + AUDIO_MASTER_NS;
        fprintf(out.reference, format, first_ns, wanted->clocks, "{clock: 4MHz}");
        fprintf(out.reference, format, first_ns + 125, wanted->sync, "{clock: 15625Hz}");
    }
    char *words = strdup(wanted->script);
    char *rest = words;
    for (char *word = NULL; (word = strsep(&rest, " ")) != NULL;) {
        put_word(&out, word);
    }
    free(words);
    plan->video_ns = out.now_ns - LATENCY_NS - plan->capture_ns;
    fprintf(out.script, "%04x\n", FINISH);
    fprintf(out.reference, "  - run: %" PRId64 "ns\n", out.now_ns + BIT_NS - wanted->ready_ns);
    fclose(out.script);
    fclose(out.reference);
    assert_status(run_command("vdsim run reference.yaml"), 0);
}

const command_result *run_bench(const session *wanted, const char *extra) {
    return run_command("'%s'/%s +%s.scenario=board.yaml %s +lanes=%d +slots=%d %s", BENCH_DIR,
                       wanted->bench != NULL ? wanted->bench : "rtl_five_chips", wanted->part,
                       extra, wanted->lanes, wanted->slots, wanted->settings);
}
