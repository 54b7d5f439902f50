/* Looking up what a user typed, in any letter case. */
#ifndef VD_NAMES_H
#define VD_NAMES_H

#include "vdsim.h"

/* `names` points at the first of `count` names that lie `stride` bytes apart, so it can walk a
 * table of structs. A failure reads: unknown WHAT 'text'; did you mean 'nearest'? */
vdsim_status vd_find_name(const char *what, const char *text, const char *const *names,
                          size_t count, size_t stride, size_t *index);

/* For an array of names, or with `&table[0].name` for an array of structs. */
#define VD_FIND_NAME(what, text, table, first_name, index)                                         \
    vd_find_name(what, text, first_name, sizeof(table) / sizeof((table)[0]), sizeof((table)[0]),   \
                 index)

bool vd_has_suffix(const char *text, const char *suffix);

/* Whether a capture to this file gets pictures, and not bytes. */
bool vd_names_pictures(const char *path);

#endif
