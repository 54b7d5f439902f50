/* Short scenarios with one chip, named dec. */
#ifndef VD_ONE_CHIP_H
#define VD_ONE_CHIP_H

#include "testbenches/support/testing.h"

/* Writes s.yaml and runs it with --strict. `inputs` and `steps` are the insides of a YAML flow
 * mapping and a flow list. */
const command_result *run_one_chip(const char *part, const char *inputs, const char *steps, ...)
    __attribute__((format(printf, 3, 4)));

typedef struct {
    int address;
    int reset;
    int writable; /* the bits that keep what is written; the others never change */
} register_literal;

/* Reads every reset value, then writes ones and zeros to each register in turn. */
void assert_register_literals(const char *part, const register_literal *registers, int count);

/* The part's page has an example that runs, and its register reference is up to date. */
void assert_manual_holds(const char *part);

/* Seeded random writes to every address must end well, and give the same bytes however the run is
 * cut into slices. `ready` are steps after which the port is on. */
void assert_random_writes_are_safe(const char *part, const char *inputs, const char *ready,
                                   const char *port, const int *favourites, int favourite_count,
                                   uint64_t seed);

#endif
