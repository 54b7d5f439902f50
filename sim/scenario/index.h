/* Finding things by name in files that may hold a great many: anchors, keys and paths. */
#ifndef VD_INDEX_H
#define VD_INDEX_H

#include "vdsim.h"

/* A zeroed index is empty. It keeps the names' pointers, not copies. */
typedef struct {
    void *tree;
    bool any_case;
} vd_index;

/* Where the name's value is kept; it holds NULL if the name is new. */
vdsim_status vd_index_slot(vd_index *index, const char *name, const void ***slot);
/* NULL if the name is not there. */
const void *vd_index_find(const vd_index *index, const char *name);
void vd_index_free(vd_index *index);

#endif
