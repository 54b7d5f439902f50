/* The check that every `modelled` field does something.
 *
 * A scene runs once. Then, for each field that a row names, the live board is forked into twins.
 * One writes the field, the other writes back the value that it had, and both run until something
 * differs: a watched pin, or another register. So a field that acts at once costs a millisecond.
 *
 * A status field (read-only, clear-on-read, write-1-to-clear) is not written. One twin gets the
 * row's `cause`, and the field itself must differ.
 *
 * EFFECTS=PATTERN in the environment tries only those fields, and prints what each one cost. */
#ifndef VD_EFFECTS_H
#define VD_EFFECTS_H

#include "testbenches/support/testing.h"

/* Actions are separated by ';', and # in them stands for what the pattern's first * or ? matched:
 *
 *     FIELD=VALUE    read FIELD    run MILLISECONDS    drive PIN 0|1|z
 *     unplug PIN     plug PIN KEY=VALUE...      poke ADDRESS VALUE (on the present page)
 *     burst INDEX VALUE (twice after one latch, on a parallel bus)
 */
typedef struct {
    const char *fields; /* shell patterns with spaces between; NULL ends the rows */
    int flip;           /* the bits of the field to invert; 0 tries the lowest, then the highest */
    int within_ms;      /* 0: 45 */
    const char *value;  /* in place of `flip`: the number to write, or that a constant reads */
    const char *before; /* actions for both twins; shared by the fields for which they read alike */
    const char *after;  /* the same, right after the write */
    const char *cause;
} effect;

typedef struct {
    /* YAML, whose chip `dec` is tried; NULL ends the scenes. Its sources may not be sample files,
     * as twins would share their place in them. */
    const char *scenario;
    const char *watch; /* ports, analog outputs and logic pins of `dec`, with spaces between */
    const effect *rows;
} effect_scene;

/* One test for each scene, and one that every modelled field of the part named has a row.
 * `tables` ends with NULL, and must outlast the tests. */
void add_effect_tests(TCase *tests, const char *name, const effect_scene *const *tables);

#endif
