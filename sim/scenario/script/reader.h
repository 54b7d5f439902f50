/* What the readers of each form of script share. Their failures give only the cause. */
#ifndef VD_SCRIPT_READER_H
#define VD_SCRIPT_READER_H

#include "sim/scenario/script/script.h"

enum {
    VD_MAX_WORDS = 8448,
    VD_MAX_MESSAGES = 42,
    VD_MAX_MESSAGE_BYTES = 8192,
    VD_MAX_SCRIPT_BYTES = 64 << 20
};

typedef struct {
    const vd_setup *setup;
    const vd_script_options *options;
    vd_script *script;

    vd_order *last;
    size_t byte_count;
    char *rest;  /* of the text */
    size_t line; /* the one being read */
    /* The page that the rows have selected, so that it is not selected again for each. */
    const vd_named_chip *paged_chip;
    int32_t page;
    size_t word_count;
    char *words[VD_MAX_WORDS];
} vd_script_reader;

/* NULL at the end. */
char *vd_reader_next_line(vd_script_reader *reader);
vdsim_status vd_reader_add_word(vd_script_reader *reader, char *word);
/* Into `words`, in place. Blanks around a word are dropped, and with `keep_empty` nothing else. */
vdsim_status vd_reader_split(vd_script_reader *reader, char *text, const char *separators,
                             bool keep_empty);

/* `at` or a delay: "delay 10ms", "sleep 0.5", "msleep(10);" and so on. `taken` is false, and the
 * text untouched, if it is something else. */
vdsim_status vd_reader_try_delay(vd_script_reader *reader, const char *text, bool *taken);
vdsim_status vd_reader_add_delay(vd_script_reader *reader, vd_order_kind kind, int64_t time_ps);
/* A time with a unit, or a bare number of `unit_ps` if that is not 0. */
vdsim_status vd_reader_time(const char *text, int64_t unit_ps, int64_t *time_ps);

/* Copies the messages and their bytes. */
vdsim_status vd_reader_add_transfer(vd_script_reader *reader, const vdsim_i2c_message *messages,
                                    size_t count);

/* Refuses an address with no chip. */
vdsim_status vd_reader_find_chip(const vd_script_reader *reader, uint64_t address,
                                 const vd_named_chip **chip);

/* Writes `bytes`, a register and its values, on a page that may be VD_NO_PAGE. */
vdsim_status vd_reader_add_write(vd_script_reader *reader, const vd_named_chip *chip, int32_t page,
                                 const uint8_t *bytes, size_t count, uint8_t mask);

/* As in C and i2c-tools: a bare number is decimal. Octal is refused. */
vdsim_status vd_reader_c_number(const char *text, uint64_t highest, uint64_t *value);

typedef vdsim_status vd_form_reader(vd_script_reader *reader);
vd_form_reader vd_read_commands, vd_read_c_table, vd_read_plain_table, vd_read_dump,
    vd_read_sigrok_log;
vd_form_reader *vd_form_of(const char *text);

#endif
