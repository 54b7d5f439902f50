/* For the one file of a chip that makes its vd_field table from rows of
 *
 *     ROW(name, page, address, msb, lsb, reset, meaning, tags...)
 *
 * Include it last. A row with no tag for them is read-write, and comes from the datasheet. */
#ifndef VD_FIELD_ROWS_H
#define VD_FIELD_ROWS_H

#include "models/core/regs.h"

#define MODELLED .status = VD_MODELLED
#define INERT .status = VD_INERT
#define UNMODELLED .status = VD_UNMODELLED
#define READ_ONLY .access = VD_READ_ONLY
#define WRITE_1_TO_CLEAR .access = VD_WRITE_1_TO_CLEAR
#define CLEAR_ON_READ .access = VD_CLEAR_ON_READ
#define SELF_CLEARING .access = VD_SELF_CLEARING
#define DRIVER .source = VD_FROM_DRIVER
#define ASSUMED .source = VD_ASSUMED
#define ALIAS(text) .alias = (text)
#define ACTS_AS(value) .has_acts_as = true, .acts_as = (value)
#define FORBID(values) .forbidden = (values)
#define ALLOW_ONLY(values) .forbidden = ~(values)

/* Sets of values, for FORBID and ALLOW_ONLY. */
#define VALUE(value) (UINT32_C(1) << (value))
#define VALUES(low, high) (2 * VALUE(high) - VALUE(low))

#define ROW(id, bank, offset, high, low, initial, ...)                                             \
    {.name = #id,                                                                                  \
     .page = (bank),                                                                               \
     .address = (offset),                                                                          \
     .msb = (high),                                                                                \
     .lsb = (low),                                                                                 \
     .reset = (initial),                                                                           \
     .meaning = __VA_ARGS__},

#endif
