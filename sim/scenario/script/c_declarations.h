/* What a file's enums and structs say about its tables. */
#ifndef VD_C_DECLARATIONS_H
#define VD_C_DECLARATIONS_H

#include "sim/scenario/script/script.h"

/* The members in order, as headings: regAddr is "reg_Addr", and any pointer is "name". */
typedef struct {
    char *headings[VD_MAX_COLUMNS];
    size_t count;
} vd_c_struct;

#define VD_C_TEXT_HEADING "name"

/* Starts zeroed. */
typedef struct {
    vd_pool pool;
    vd_index constants; /* of int64_t */
    vd_index structs;   /* of vd_c_struct: by tag, and by each name that is declared with it */
} vd_c_declarations;

/* Takes preprocessed text, and blanks out the braces of what it has read. */
vdsim_status vd_c_read_declarations(char *text, vd_c_declarations *found);
void vd_c_declarations_free(vd_c_declarations *found);

#endif
