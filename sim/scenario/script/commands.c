/* Lines of i2cset, i2cget and i2ctransfer, as i2c-tools takes them. The bus number is not used. */
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/script/reader.h"

typedef struct {
    vd_script_reader *reader;
    char **next;
    char **end;
    uint8_t mask;
    bool may_fail;
} command;

static vdsim_status take_number(command *self, const char *what, uint64_t highest,
                                uint64_t *value) {
    if (self->next == self->end) {
        return VD_FAIL(VDSIM_INVALID, "the %s is missing", what);
    }
    return vd_reader_c_number(*self->next++, highest, value);
}

static vdsim_status take_options_and_bus(command *self) {
    while (self->next < self->end && (*self->next)[0] == '-') {
        const char *option = *self->next++;
        const char *last = option + 1 + strspn(option + 1, "yfarv");
        uint64_t mask = UINT8_MAX;
        if (*last == 'm') {
            VD_TRY(last[1] != '\0' ? vd_reader_c_number(last + 1, UINT8_MAX, &mask)
                                   : take_number(self, "mask", UINT8_MAX, &mask));
            self->mask = (uint8_t)mask;
        } else if (*last != '\0') {
            return VD_FAIL(VDSIM_INVALID, "unknown option '%.80s'", option);
        }
    }
    self->next += self->next < self->end;
    return VDSIM_OK;
}

static vdsim_status check_address(const command *self, uint64_t address) {
    const vd_named_chip *chip = NULL;
    return self->may_fail && address <= 0x7F ? VDSIM_OK
                                             : vd_reader_find_chip(self->reader, address, &chip);
}

static vdsim_status take_address(command *self, uint8_t *address) {
    uint64_t number = 0;
    VD_TRY(take_number(self, "chip address", UINT8_MAX, &number));
    *address = (uint8_t)number;
    return check_address(self, number);
}

/* The letter that may end i2cset, or follow the register of i2cget. */
static bool is_mode(const char *word) {
    return strlen(word) == 1 && strchr("bwcis", word[0]) != NULL;
}

static vdsim_status read_set(command *self) {
    enum { MAX_BLOCK = 32 };
    uint8_t bytes[MAX_BLOCK + 2];
    vdsim_i2c_message message = {.bytes = bytes, .length = 1};
    VD_TRY(take_address(self, &message.address));
    const char mode =
        (char)(self->next < self->end && is_mode(self->end[-1]) ? (*--self->end)[0] : 'b');
    uint64_t number = 0;
    VD_TRY(take_number(self, "register", UINT8_MAX, &number));
    bytes[0] = (uint8_t)number;
    const ptrdiff_t count = self->end - self->next;
    if (count > (mode == 'i' || mode == 's' ? MAX_BLOCK : mode != 'c')) {
        return VD_FAIL(VDSIM_INVALID,
                       "too many values; a block needs the mode 'i', and has at most %d",
                       MAX_BLOCK);
    }
    if (mode == 's') {
        bytes[message.length++] = (uint8_t)count;
    }
    while (self->next < self->end) {
        VD_TRY(take_number(self, "value", mode == 'w' ? UINT16_MAX : UINT8_MAX, &number));
        bytes[message.length++] = (uint8_t)number;
        if (mode == 'w') {
            bytes[message.length++] = (uint8_t)(number >> 8);
        }
    }
    if (self->mask != UINT8_MAX && (mode != 'b' || count != 1)) {
        return VD_FAIL(VDSIM_INVALID, "in a script, -m goes only with one byte");
    }
    VD_TRY(vd_reader_add_transfer(self->reader, &message, 1));
    self->reader->last->kind = self->mask == UINT8_MAX ? VD_ORDER_TRANSFER : VD_ORDER_UPDATE;
    self->reader->last->mask = self->mask;
    return VDSIM_OK;
}

static vdsim_status read_get(command *self) {
    uint8_t address = 0;
    VD_TRY(take_address(self, &address));
    uint8_t pointer = 0;
    vdsim_i2c_message messages[] = {{address, false, 1, &pointer}, {address, true, 1, NULL}};
    if (self->next == self->end) {
        return vd_reader_add_transfer(self->reader, &messages[1], 1);
    }
    uint64_t number = 0;
    VD_TRY(take_number(self, "register", UINT8_MAX, &number));
    pointer = (uint8_t)number;
    const char mode =
        (char)(self->next < self->end && is_mode(*self->next) ? (*self->next++)[0] : 'b');
    number = mode == 'w' ? 2 : mode == 'i' ? 32 : 1;
    if (mode == 'i' && self->next < self->end) {
        VD_TRY(take_number(self, "length", 32, &number));
    }
    if (self->next < self->end || mode == 's') {
        return VD_FAIL(VDSIM_INVALID, "cannot use '%.80s'; the modes of i2cget are b, w, c and i",
                       self->end[-1]);
    }
    messages[1].length = number;
    if (mode == 'c') {
        VD_TRY(vd_reader_add_transfer(self->reader, &messages[0], 1));
    }
    return vd_reader_add_transfer(self->reader, &messages[mode == 'c'], mode == 'c' ? 1 : 2);
}

/* A value that ends in =, + or - fills the rest of the message. */
static vdsim_status take_data(command *self, vdsim_i2c_message *message) {
    for (size_t done = 0; done < message->length;) {
        if (self->next == self->end || strchr("rw", (*self->next)[0]) != NULL) {
            return VD_FAIL(VDSIM_INVALID, "w%zu is followed by only %zu byte%s", message->length,
                           done, done == 1 ? "" : "s");
        }
        char *last = *self->next + strlen(*self->next) - 1;
        const char fill = (char)(strchr("=+-", *last) != NULL ? *last : '\0');
        *last = (char)(fill != '\0' ? '\0' : *last);
        uint64_t value = 0;
        VD_TRY(take_number(self, "value", UINT8_MAX, &value));
        do {
            message->bytes[done++] = (uint8_t)value;
            value += fill == '+' ? 1 : fill == '-' ? UINT8_MAX : 0;
        } while (fill != '\0' && done < message->length);
    }
    return VDSIM_OK;
}

static vdsim_status take_messages(command *self, uint8_t *bytes) {
    vdsim_i2c_message messages[VD_MAX_MESSAGES];
    size_t count = 0;
    for (uint64_t address = UINT64_MAX; self->next < self->end || count == 0; count++) {
        char *word = self->next < self->end ? *self->next++ : NULL;
        if (word == NULL || (word[0] != 'r' && word[0] != 'w') || count == VD_MAX_MESSAGES) {
            return VD_FAIL(VDSIM_INVALID, "expected up to %d messages such as w2@0x30, not '%.80s'",
                           VD_MAX_MESSAGES, word != NULL ? word : "");
        }
        char *target = word;
        uint64_t length = 0;
        VD_TRY(vd_reader_c_number(strsep(&target, "@") + 1, VD_MAX_MESSAGE_BYTES, &length));
        if (target == NULL && count == 0) {
            return VD_FAIL(VDSIM_INVALID, "the first message needs an address, as in w2@0x30");
        }
        VD_TRY(target != NULL ? vd_reader_c_number(target, UINT8_MAX, &address) : VDSIM_OK);
        VD_TRY(check_address(self, address));
        messages[count] = (vdsim_i2c_message){(uint8_t)address, word[0] == 'r', length, NULL};
        messages[count].bytes = bytes;
        VD_TRY(word[0] == 'w' ? take_data(self, &messages[count]) : VDSIM_OK);
        bytes += length;
    }
    return vd_reader_add_transfer(self->reader, messages, count);
}

static vdsim_status read_transfer(command *self) {
    uint8_t *bytes = malloc((size_t)VD_MAX_MESSAGES * VD_MAX_MESSAGE_BYTES);
    const vdsim_status status = bytes != NULL ? take_messages(self, bytes) : VD_FAIL_MEMORY();
    free(bytes);
    return status;
}

static vdsim_status read_words(command *self) {
    static const struct {
        const char *name;
        vdsim_status (*read)(command *self);
    } tools[] = {{"i2cset", read_set}, {"i2cget", read_get}, {"i2ctransfer", read_transfer}};
    while (self->next < self->end &&
           (strcmp(*self->next, "sudo") == 0 || strcmp(*self->next, "$") == 0)) {
        self->next++;
    }
    if (self->next == self->end || strcmp(*self->next, "echo") == 0 ||
        strcmp(*self->next, "set") == 0) {
        return VDSIM_OK;
    }
    for (char **word = self->next; word < self->end; word++) {
        if (strpbrk(*word, "$`") != NULL) {
            return VD_FAIL(VDSIM_INVALID, "'%.80s' needs a shell; run this file with 'exec'",
                           *word);
        }
        self->end = (*word)[strspn(*word, "12&")] == '>' ? word : self->end;
    }
    const char *slash = strrchr(*self->next, '/');
    for (size_t i = 0; i < sizeof tools / sizeof tools[0]; i++) {
        if (strcmp(slash != NULL ? slash + 1 : *self->next, tools[i].name) == 0) {
            self->next++;
            VD_TRY(take_options_and_bus(self));
            VD_TRY(tools[i].read(self));
            self->reader->last->may_fail = self->may_fail;
            return VDSIM_OK;
        }
    }
    return VD_FAIL(VDSIM_INVALID,
                   "unknown command '%.80s'; a script has i2cset, i2cget, i2ctransfer and delays. "
                   "For more, use 'exec'",
                   *self->next);
}

static vdsim_status read_command(vd_script_reader *reader, char *text) {
    bool is_delay = false;
    VD_TRY(vd_reader_try_delay(reader, text, &is_delay));
    if (is_delay) {
        return VDSIM_OK;
    }
    VD_TRY(vd_reader_split(reader, text, " \t", false));
    command self = {reader, reader->words, reader->words + reader->word_count, UINT8_MAX, false};
    if (reader->word_count > 2 && strcmp(self.end[-2], "||") == 0 &&
        strcmp(self.end[-1], "true") == 0) {
        self.end -= 2;
        self.may_fail = true;
    }
    return read_words(&self);
}

vdsim_status vd_read_commands(vd_script_reader *reader) {
    for (char *line = NULL; (line = vd_reader_next_line(reader)) != NULL;) {
        for (char *end = strchr(line, '\0'); end > line && end[-1] == '\\';
             end = strchr(end, '\0')) {
            end[-1] = ' ';
            if (vd_reader_next_line(reader) != NULL) {
                *end = ' ';
            }
        }
        for (char *both = line; (both = strstr(both, "&&")) != NULL;) {
            both[0] = both[1] = ';';
        }
        for (char *text = NULL; (text = strsep(&line, ";")) != NULL;) {
            VD_TRY(read_command(reader, text));
        }
    }
    return VDSIM_OK;
}
