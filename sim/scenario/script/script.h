/* A register script in any of the forms that docs/firmware.md lists, as transfers and delays. */
#ifndef VD_SCRIPT_H
#define VD_SCRIPT_H

#include "models/core/clock.h"
#include "sim/scenario/setup.h"

enum { VD_MAX_SCRIPT_ORDERS = 1000000, VD_MAX_COLUMNS = 32, VD_NO_PAGE = -1 };

typedef enum {
    VD_ORDER_TRANSFER,
    VD_ORDER_UPDATE, /* one message: reads its last byte's register, and changes the `mask` bits */
    VD_ORDER_DELAY,
    VD_ORDER_AT, /* waits until that time after power-on */
} vd_order_kind;

typedef struct vd_order {
    struct vd_order *next;
    vdsim_i2c_message *messages;
    size_t count;
    size_t line;
    int64_t time_ps;
    vd_order_kind kind;
    uint8_t mask;
    bool may_fail;
} vd_order;

typedef enum {
    VD_COLUMN_OTHER,
    VD_COLUMN_DEVICE,
    VD_COLUMN_PAGE,
    VD_COLUMN_REGISTER,
    VD_COLUMN_VALUE,
    VD_COLUMN_MASK,
    VD_COLUMN_DELAY,
} vd_column_role;

typedef struct {
    vd_column_role role;
    int32_t radix;   /* of a bare number; 0 if not stated */
    int64_t unit_ps; /* of a bare delay; 0 if not stated */
} vd_column;

typedef struct {
    vd_column items[VD_MAX_COLUMNS];
    size_t count;
} vd_columns;

/* What the step says about the file. */
typedef struct {
    const char *path;
    const vd_named_chip *chip; /* NULL if the step names none, and there are several */
    const char *table;         /* the one array to take from a C file; NULL for all */
    vd_columns columns;
    int32_t radix;
    int32_t page;
    vd_clock sample_rate; /* of a sigrok log; 0 cycles if not stated */
} vd_script_options;

typedef struct {
    const vd_order *first;
    size_t foreign_transfers; /* to addresses that are not on the board, and so left out */
    size_t orders;
    size_t bytes; /* of text, expanded macros and transfers */
} vd_script;

/* An error names the script's file and line. */
vdsim_status vd_script_read(const vd_setup *setup, const vd_script_options *options,
                            vd_script *script);

/* From a heading such as "Reg (hex)" or "delay_ms". */
vd_column vd_column_named(const char *heading);

#endif
