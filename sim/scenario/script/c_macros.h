/* The macros that a file defines. */
#ifndef VD_C_MACROS_H
#define VD_C_MACROS_H

#include <stdio.h>

#include "sim/scenario/index.h"
#include "sim/scenario/pool.h"

/* Starts zeroed. */
typedef struct {
    vd_pool pool;
    vd_index names;
    size_t work_bytes; /* looked at or written so far */
    size_t lines;      /* that vd_c_expand has got past in its last text */
} vd_c_macros;

typedef enum { VD_C_UNKNOWN, VD_C_UNDEFINED, VD_C_DEFINED } vd_c_knowledge;

/* `text` is what follows #define or #undef, and must outlive the macros. */
vdsim_status vd_c_set_macro(vd_c_macros *macros, const char *text, vd_c_knowledge knowledge);
/* Of the name that starts here. */
vd_c_knowledge vd_c_knowledge_of(const vd_c_macros *macros, const char *text);

/* Every line keeps its number. The names of marks stay as they are. */
vdsim_status vd_c_expand(vd_c_macros *macros, const char *text, FILE *out);

void vd_c_macros_free(vd_c_macros *macros);

#endif
