#include "sim/signal/coax_link.h"

#include <stdlib.h>
#include <string.h>

#include "models/coax/pulses.h"
#include "sim/signal/blanking.h"
#include "sim/signal/scan.h"
#include "sim/signal/stage.h"
#include "sim/support/error.h"

enum {
    FIRST_REPLY_LINE = 8,
    REPLY_BYTES = 8,
    FIRST_HEARD_LINE = 16,
    HEARD_LINES = 10,
    ANSWER_FRAMES = 3,
    PULSE_LEVEL = VD_FULL_SCALE / 2, /* 500 mV */
    STATUS = 0x55,
    STATUS_MONOCHROME = 0x02,
    WRITE_REGISTER = 0x60,
    READ_REGISTER = 0x61,
};

/* The camera acts on a command only this long after it. That is more than any decoder reads ahead,
 * so an answer never depends on how far the samples have been read. */
#define THINKING_PS (5 * VD_PS_PER_MS)

struct vd_coax_link {
    vd_stage stage;
    vd_scan scan;
    void (*close_stage)(vd_waveform *waveform);

    int64_t rise_ps;
    int64_t window_end_ps; /* of the lines that `heard` covers; 0 while it is empty */
    vd_pulse_reader heard[HEARD_LINES];
    vdsim_camera_command *commands;
    size_t command_count;
    size_t capacity;
    size_t obeyed;

    int64_t reply_line; /* the next to carry a byte, counted on from 0 as in vd_scan */
    int64_t reply_sample;
    int32_t answer_frames;
    bool composed;
    bool high;
    bool out_of_memory;
    uint8_t reply[REPLY_BYTES];
    uint8_t registers[256][256];
};

static int64_t first_sample_of(const vd_coax_link *self, int64_t line) {
    return vd_scan_place(&self->scan, line).first_sample;
}

static int64_t line_at(const vd_coax_link *self, int64_t time_ps) {
    const vd_scan *scan = &self->scan;
    const int64_t sample = vd_clock_edges_before(scan->rate, time_ps);
    int64_t line =
        (int64_t)((((vd_int128)sample << 64) + scan->skipped_q64) / scan->samples_q64) + 1;
    while (line > 0 && first_sample_of(self, line) > sample) {
        line--;
    }
    return line;
}

/* Within a quarter of the protocol's rate. Pelco's rows must be squeezed to fit AHD's lines. */
static bool is_readable(const vd_coax_link *self, const vd_pulse_row *row) {
    const bool sd = vd_framing_is_sd(&self->scan.framing);
    const int64_t nominal_ps = row->protocol == VD_COAX_ACP ? VD_ACP_UNIT_PS : VD_PELCO_UNIT_PS;
    const int64_t least_quarters = row->protocol == VD_COAX_PELCO && !sd ? 1 : 3;
    return row->count > 0 && 4 * row->unit_ps >= least_quarters * nominal_ps &&
           4 * row->unit_ps <= 5 * nominal_ps;
}

static void log_command(vd_coax_link *self, const vdsim_camera_command *command) {
    if (self->command_count == self->capacity) {
        const size_t capacity = 2 * self->capacity + 16;
        vdsim_camera_command *grown = realloc(self->commands, capacity * sizeof *grown);
        if (grown == NULL) {
            self->out_of_memory = true;
            return;
        }
        self->commands = grown;
        self->capacity = capacity;
    }
    self->commands[self->command_count++] = *command;
}

static const char *const protocol_names[] = {[VD_COAX_PELCO] = "pelco", [VD_COAX_ACP] = "a-cp"};

static void finish_command(vd_coax_link *self, int64_t now_ps) {
    if (self->window_end_ps == 0 || self->window_end_ps > now_ps) {
        return;
    }
    vdsim_camera_command command = {.time_ps = self->window_end_ps};
    for (size_t line = 0; line < HEARD_LINES; line++) {
        const vd_pulse_row row = vd_pulse_reader_row(&self->heard[line], 0);
        for (int32_t bit = 0;
             bit < row.count && is_readable(self, &row) && command.length < sizeof command.bytes;
             bit += 8) {
            command.protocol = protocol_names[row.protocol];
            command.bytes[command.length++] = (uint8_t)(row.bits >> (8 - bit));
        }
    }
    if (command.length > 0) {
        log_command(self, &command);
    }
    memset(self->heard, 0, sizeof self->heard);
    self->window_end_ps = 0;
}

static void hear_pulse(vd_coax_link *self, vd_pulse_span span) {
    const vd_framing *framing = &self->scan.framing;
    const int64_t line = line_at(self, span.rise_ps);
    const int64_t field_lines = (framing->lines + framing->fields - 1) / framing->fields;
    const int64_t row = line % framing->lines % field_lines + 1 - FIRST_HEARD_LINE;
    finish_command(self, span.rise_ps);
    if (row >= 0 && row < HEARD_LINES) {
        const int64_t end = first_sample_of(self, line - row + HEARD_LINES);
        const int64_t end_ps = vd_clock_edge_ps(self->scan.rate, end);
        if (span.fall_ps < end_ps) {
            self->window_end_ps = end_ps;
            vd_pulse_reader_add(&self->heard[row], span);
        }
    }
}

void vd_coax_link_hear(vd_coax_link *link, const vd_pin_change *changes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const bool high = changes[i].level == VD_HIGH;
        if (high) {
            link->rise_ps = changes[i].time_ps;
        } else if (link->high) {
            hear_pulse(link, (vd_pulse_span){link->rise_ps, changes[i].time_ps});
        }
        link->high = high;
    }
}

const vdsim_camera_command *vd_coax_link_command_at(vd_coax_link *link, int64_t now_ps,
                                                    size_t index) {
    finish_command(link, now_ps);
    return index < link->command_count ? &link->commands[index] : NULL;
}

static void obey(vd_coax_link *self, const vdsim_camera_command *command) {
    const uint8_t *bytes = command->bytes;
    if (command->protocol != protocol_names[VD_COAX_ACP] || command->length < 4 ||
        (bytes[0] != WRITE_REGISTER && bytes[0] != READ_REGISTER)) {
        return;
    }
    uint8_t *value = &self->registers[bytes[1]][bytes[2]];
    if (bytes[0] == WRITE_REGISTER) {
        *value = bytes[3];
    }
    memcpy(self->reply, bytes, REPLY_BYTES);
    self->reply[3] = *value;
    self->answer_frames = ANSWER_FRAMES;
}

static void compose_reply(vd_coax_link *self) {
    const int64_t by_ps =
        vd_clock_edge_ps(self->scan.rate, vd_max(self->reply_sample, 0)) - THINKING_PS;
    finish_command(self, by_ps);
    while (self->obeyed < self->command_count && self->commands[self->obeyed].time_ps <= by_ps) {
        obey(self, &self->commands[self->obeyed++]);
    }
    if (self->answer_frames > 0) {
        self->answer_frames--;
    } else {
        memset(self->reply, 0, REPLY_BYTES);
        self->reply[0] = STATUS;
        self->reply[1] = self->scan.framing.colour ? 0 : STATUS_MONOCHROME;
    }
    self->composed = true;
}

static void go_to_reply_line(vd_coax_link *self, int64_t line) {
    self->reply_line = line;
    self->reply_sample = first_sample_of(self, line);
}

/* The byte starts where a picture would, and is squeezed a little if the line is short. */
static void draw_byte(const vd_coax_link *self, uint8_t byte, int16_t *samples, size_t count) {
    const vd_raster *raster = self->scan.framing.raster;
    const int64_t line_ps = vd_raster_line_ps(raster);
    const int64_t line_samples = (int64_t)(self->scan.samples_q64 >> 64);
    const vd_pulse_row row = {.start_ps = raster->active_start_ps +
                                          line_ps * VD_LEAD_PIXELS / raster->line_pixels,
                              .unit_ps = vd_min(VD_ACP_UNIT_PS, line_ps / 40),
                              .protocol = VD_COAX_ACP,
                              .count = 8,
                              .bits = (uint16_t)(byte << 8)};
    const int64_t origin = self->reply_sample - self->stage.position;
    for (int32_t bit = 0; bit < row.count; bit++) {
        const vd_pulse_span span = vd_pulse_row_at(&row, bit);
        const int64_t end = vd_min(origin + span.fall_ps * line_samples / line_ps, (int64_t)count);
        for (int64_t i = vd_max(origin + span.rise_ps * line_samples / line_ps, 0); i < end; i++) {
            samples[i] = PULSE_LEVEL;
        }
    }
}

static vdsim_status add_replies(vd_stage *stage, int16_t *samples, size_t count) {
    vd_coax_link *self = (vd_coax_link *)stage;
    const int64_t frame_lines = self->scan.framing.lines;
    const int64_t end = stage->position + (int64_t)count;
    while (self->reply_sample < end) {
        if (!self->composed) {
            compose_reply(self);
        }
        const int64_t index = self->reply_line % frame_lines + 1 - FIRST_REPLY_LINE;
        draw_byte(self, self->reply[index], samples, count);
        if (first_sample_of(self, self->reply_line + 1) > end) {
            break;
        }
        self->composed = index < REPLY_BYTES - 1;
        go_to_reply_line(self, self->reply_line + (self->composed ? 1 : frame_lines - index));
    }
    return self->out_of_memory ? VD_FAIL_MEMORY() : VDSIM_OK;
}

static void close_link(vd_waveform *waveform) {
    vd_coax_link *self = (vd_coax_link *)waveform;
    free(self->commands);
    self->close_stage(waveform);
}

vdsim_status vd_coax_link_insert(const vdsim_source *source, vd_waveform **waveform,
                                 vd_coax_link **link) {
    vd_coax_link *self = vd_stage_insert(waveform, sizeof *self, add_replies);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->close_stage = (*waveform)->close;
    (*waveform)->close = close_link;
    self->scan = vd_scan_of(source);
    const int64_t frame_lines = self->scan.framing.lines;
    const int64_t frame = vd_max(vd_scan_first_line(&self->scan), 0) / frame_lines;
    go_to_reply_line(self, frame * frame_lines + FIRST_REPLY_LINE - 1);
    if (vd_framing_is_sd(&self->scan.framing)) {
        self->reply_sample = INT64_MAX;
    }
    *link = self;
    return VDSIM_OK;
}
