#include "sim/scenario/index.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/support/error.h"

typedef struct {
    const char *name;
    const void *value;
} entry;

static int compare_exactly(const void *a, const void *b) {
    return strcmp(((const entry *)a)->name, ((const entry *)b)->name);
}

static int compare_in_any_case(const void *a, const void *b) {
    return strcasecmp(((const entry *)a)->name, ((const entry *)b)->name);
}

vdsim_status vd_index_slot(vd_index *index, const char *name, const void ***slot) {
    entry *fresh = malloc(sizeof *fresh);
    if (fresh == NULL) {
        return VD_FAIL_MEMORY();
    }
    *fresh = (entry){name, NULL};
    entry **found =
        tsearch(fresh, &index->tree, index->any_case ? compare_in_any_case : compare_exactly);
    if (found == NULL) {
        free(fresh);
        return VD_FAIL_MEMORY();
    }
    *slot = &(*found)->value;
    if (*found != fresh) {
        free(fresh);
    }
    return VDSIM_OK;
}

const void *vd_index_find(const vd_index *index, const char *name) {
    entry *const *found = tfind(&(entry){name, NULL}, &index->tree,
                                index->any_case ? compare_in_any_case : compare_exactly);
    return found != NULL ? (*found)->value : NULL;
}

void vd_index_free(vd_index *index) {
    tdestroy(index->tree, free);
    index->tree = NULL;
}
