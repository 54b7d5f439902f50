/* For effects.c: running actions on a chip, and telling whether two copies of a board part ways.
 * These run in forked processes, so a failure prints its cause and exits. */
#ifndef VD_TWINS_H
#define VD_TWINS_H

#include "vdsim.h"

typedef struct {
    vdsim_board *board;
    vdsim_chip *chip;
    const vdsim_part *part;
    const char *watch;
} subject;

typedef struct {
    const vdsim_field *field;
    int value; /* negative: a status field, which is not written */
    int within_ms;
    const char *after;
    const char *cause;
} trial;

void must(vdsim_status status, const char *what);
void perform(const subject *on, const char *actions);
bool is_status(const vdsim_field *field);
bool twins_differ(const subject *on, const trial *attempt);

#endif
