/* What sigrok-cli's I2C decoder prints, such as "1200-1270 i2c-1: Data write: FF". */
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/script/reader.h"
#include "sim/support/quantity.h"

typedef struct {
    vd_script_reader *reader;
    vdsim_i2c_message messages[VD_MAX_MESSAGES];
    uint8_t bytes[VD_MAX_MESSAGE_BYTES];
    size_t count;
    size_t used;
    size_t first_line;
    int64_t start_ps; /* this and the next are negative if the log has no times */
    int64_t end_ps;
    int64_t last_end_ps;
    bool shows_conditions;
    bool refused;
} bus_log;

static vdsim_status end_transfer(bus_log *self) {
    vd_script_reader *reader = self->reader;
    const vd_named_chip *chip = NULL;
    const size_t line = reader->line;
    if (self->count > 0 &&
        vd_reader_find_chip(reader, self->messages[0].address, &chip) != VDSIM_OK) {
        reader->script->foreign_transfers++;
    } else if (self->count > 0) {
        reader->line = self->first_line;
        if (self->last_end_ps > 0 && self->start_ps > self->last_end_ps) {
            VD_TRY(vd_reader_add_delay(reader, VD_ORDER_DELAY, self->start_ps - self->last_end_ps));
        }
        VD_TRY(vd_reader_add_transfer(reader, self->messages, self->count));
        reader->last->may_fail = self->refused;
        self->last_end_ps = self->end_ps;
    }
    reader->line = line;
    self->count = self->used = 0;
    self->refused = false;
    return VDSIM_OK;
}

static vdsim_status read_hex(const char *event, uint8_t *byte) {
    const char *digits = strrchr(event, ' ') + 1;
    char *end = NULL;
    const unsigned long value = strtoul(digits, &end, 16);
    *byte = (uint8_t)value;
    return end > digits && *end == '\0' && value <= UINT8_MAX
               ? VDSIM_OK
               : VD_FAIL(VDSIM_INVALID, "'%.80s' is not a byte in hex", digits);
}

/* With no Start and Stop in the log, a write begins a transfer, and so does a second read. */
static vdsim_status take_address(bus_log *self, const char *event, int64_t start_ps) {
    const bool read = strstr(event, "read") != NULL;
    uint8_t address = 0;
    VD_TRY(read_hex(event, &address));
    if (address > 0x7F) {
        return VD_FAIL(VDSIM_INVALID,
                       "0x%02X is an 8-bit address; decode with address_format=shifted", address);
    }
    const bool follows_pointer =
        read && self->count == 1 && !self->messages[0].read && self->messages[0].address == address;
    if (self->count == VD_MAX_MESSAGES || (!self->shows_conditions && !follows_pointer)) {
        VD_TRY(end_transfer(self));
    }
    if (self->count == 0) {
        self->first_line = self->reader->line;
        self->start_ps = self->shows_conditions ? self->start_ps : start_ps;
    }
    self->messages[self->count++] = (vdsim_i2c_message){address, read, 0, self->bytes + self->used};
    return VDSIM_OK;
}

/* Data before any address belong to a transfer that began before the recording did. */
static vdsim_status take_data(bus_log *self, const char *event) {
    if (self->used == sizeof self->bytes) {
        return VD_FAIL(VDSIM_INVALID, "a transfer passes the limit of %zu bytes",
                       sizeof self->bytes);
    }
    VD_TRY(read_hex(event, &self->bytes[self->used]));
    if (self->count > 0) {
        self->messages[self->count - 1].length++;
        self->used++;
    }
    return VDSIM_OK;
}

static vdsim_status take_event(bus_log *self, const char *event, int64_t start_ps, int64_t end_ps) {
    if (strcmp(event, "Start") == 0) {
        VD_TRY(end_transfer(self));
        self->shows_conditions = true;
        self->start_ps = start_ps;
    } else if (strncmp(event, "Address ", strlen("Address ")) == 0) {
        VD_TRY(take_address(self, event, start_ps));
    } else if (strncmp(event, "Data ", strlen("Data ")) == 0) {
        VD_TRY(take_data(self, event));
    } else if (strcmp(event, "NACK") == 0 && self->count > 0) {
        const vdsim_i2c_message *last = &self->messages[self->count - 1];
        self->refused |= !last->read || last->length == 0;
    } else if (strcmp(event, "Stop") != 0) {
        return VDSIM_OK; /* a bit, a direction, an ACK or a repeated START */
    }
    self->end_ps = end_ps;
    return strcmp(event, "Stop") == 0 ? end_transfer(self) : VDSIM_OK;
}

static vdsim_status read_line(bus_log *self, char *line) {
    const vd_clock rate = self->reader->options->sample_rate;
    int64_t times_ps[2] = {-1, -1};
    if (*line >= '0' && *line <= '9') {
        if (rate.cycles == 0) {
            return VD_FAIL(VDSIM_INVALID,
                           "the log counts samples; give the step their 'rate', such as 1MHz");
        }
        for (size_t i = 0; i < 2; i++) {
            const int64_t sample = strtoll(line, &line, 10);
            if (sample < 0 || sample / (int64_t)rate.cycles >=
                                  VD_MAX_TIME_PS / VD_PS_PER_S / (int64_t)rate.seconds) {
                return VD_FAIL(VDSIM_INVALID,
                               "the sample number lies beyond the limit of 1000000 s");
            }
            times_ps[i] = vd_clock_edge_ps(rate, sample);
            line += *line != '\0';
        }
    }
    const char *colon = strstr(line, ": ");
    if (strncmp(line, "i2c-", strlen("i2c-")) != 0 || colon == NULL) {
        return VD_FAIL(VDSIM_INVALID, "expected a line of sigrok's I2C decoder, not '%.80s'", line);
    }
    return take_event(self, colon + 2, times_ps[0], times_ps[1]);
}

vdsim_status vd_read_sigrok_log(vd_script_reader *reader) {
    bus_log self = {.reader = reader};
    for (char *line = NULL; (line = vd_reader_next_line(reader)) != NULL;) {
        for (size_t end = strlen(line); end > 0 && line[end - 1] == ' '; end--) {
            line[end - 1] = '\0';
        }
        const bool decoded = strstr(line, "i2c-") != NULL;
        bool is_delay = false;
        if (!decoded && *line != '\0') {
            VD_TRY(end_transfer(&self));
            VD_TRY(vd_reader_try_delay(reader, line, &is_delay));
        }
        VD_TRY(is_delay || *line == '\0' ? VDSIM_OK : read_line(&self, line));
    }
    return end_transfer(&self);
}
