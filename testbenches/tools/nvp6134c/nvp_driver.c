#include "testbenches/tools/nvp6134c/nvp_driver.h"

#include <stdarg.h>
#include <stdio.h>

static const nvp_format formats[] = {
    {"ntsc", 0x60, 0, 0x21F07C1E, 33367},       {"pal", 0x70, 0, 0x2A098ACB, 40000},
    {"ahd720p30", 0x06, 0, 0x4EE500ED, 33333},  {"ahd720p25", 0x07, 0, 0x4F100845, 40000},
    {"ahd720p60", 0x04, 0, 0x52CFE72C, 16667},  {"ahd720p50", 0x05, 0, 0x52CFE72C, 20000},
    {"ahd1080p30", 0x02, 0, 0x52CAAF2C, 33333}, {"ahd1080p25", 0x03, 0, 0x52C37DAB, 40000},
    {"ahd3m18", 0x04, 4, 0x52CA57A7, 55556},    {"ahd4m15", 0x04, 4, 0x52CFE72C, 66667},
    {"ahd5m12", 0x03, 5, 0x52D0E55F, 80000},
};

const nvp_format *nvp_format_named(const char *standard) {
    int k = 0;
    while (strcmp(formats[k].standard, standard) != 0) {
        ck_assert_int_lt(++k, COUNT_OF(formats));
    }
    return &formats[k];
}

subject nvp_open(void) {
    subject on = {0};
    must(vdsim_part_find("nvp6134c", &on.part), "part");
    must(vdsim_board_create(&on.board), "board");
    must(vdsim_chip_add(on.board, "dec", on.part, 0x30, &on.chip), "chip");
    must(vdsim_wait_ready(on.board), "ready");
    static const int unity[][2] = {{0x00, 0}, {0x0C, 0}, {0x10, 0x80}, {0x14, 0x80}, {0x3C, 0x80}};
    for (int i = 0; i < 4 * COUNT_OF(unity); i++) {
        nvp_write(&on, 0, unity[i / 4][0] + i % 4, unity[i / 4][1]);
    }
    nvp_write(&on, 0, 0x80, 0x0F);
    return on;
}

void nvp_do(const subject *on, const char *format, ...) {
    char actions[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(actions, sizeof actions, format, arguments);
    va_end(arguments);
    perform(on, actions);
}

void nvp_write(const subject *on, int bank, int address, int value) {
    must(vdsim_register_write(on->chip, (uint8_t)bank, (uint8_t)address, (uint8_t)value), "write");
}

int nvp_read(const subject *on, int bank, int address) {
    uint8_t value = 0;
    must(vdsim_register_read(on->chip, (uint8_t)bank, (uint8_t)address, &value), "read");
    return value;
}

void nvp_enter_mode(const subject *on, int channel, const char *standard) {
    static const int timing_4m[][2] = {{0x03, 0x0A}, {0x05, 0x0C}, {0x06, 0xE4}, {0x0A, 0x05},
                                       {0x0B, 0xA0}, {0x0C, 0x05}, {0x0D, 0xDB}};
    const nvp_format *format = nvp_format_named(standard);
    const bool custom = strcmp(standard, "ahd4m15") == 0;
    for (int i = 0; custom && i < COUNT_OF(timing_4m); i++) {
        nvp_write(on, 0x11, 0x20 * channel + timing_4m[i][0], timing_4m[i][1]);
    }
    nvp_write(on, 0x11, 0x20 * channel, custom ? 0x0F : 0);
    nvp_write(on, 0, 0x08 + channel, format->mode == 0x70 ? 0xDD : format->mode == 0x60 ? 0xA0 : 0);
    nvp_write(on, 0, 0x81 + channel, format->mode);
    nvp_write(on, 0, 0x85 + channel, format->special);
    for (int byte = 0; byte < 4; byte++) {
        nvp_write(on, 9, 0x50 + 4 * channel + byte, (int)(format->word >> 8 * byte & 255));
    }
}

int64_t nvp_plug(const subject *on, int channel, const char *standard, const char *keys) {
    nvp_do(on, "plug VIN%d standard=%s start=%dus %s", channel + 1, standard,
           nvp_format_named(standard)->frame_us - NVP_LEAD_US, keys);
    return vdsim_now_ps(on->board) + NVP_LEAD_US * VDSIM_US;
}

static void on_change(void *context, int64_t time_ps, vdsim_level level) {
    nvp_trace *trace = context;
    if (trace->count >= 0 && trace->count < NVP_MOST_CHANGES) {
        trace->time_ps[trace->count] = time_ps;
        trace->level[trace->count] = level;
    }
    trace->count += trace->count < NVP_MOST_CHANGES;
}

void nvp_trace_pin(const subject *on, const char *pin, nvp_trace *trace) {
    vdsim_capture *capture = NULL;
    trace->count = -1;
    must(vdsim_capture_changes(on->chip, pin, on_change, trace, &capture), pin);
}
