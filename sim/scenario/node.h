/* A value in a YAML file, and reading it as what a scenario needs. Every failure names its line. */
#ifndef VD_NODE_H
#define VD_NODE_H

#include "sim/scenario/place.h"

typedef enum { VD_NODE_EMPTY, VD_NODE_TEXT, VD_NODE_LIST, VD_NODE_MAP } vd_node_kind;

typedef struct vd_node {
    vd_node_kind kind;
    vd_place place;        /* of its key, if it has one */
    const char *key;       /* in a mapping; otherwise NULL */
    const char *text;      /* "" unless it is text */
    struct vd_node *first; /* the items of a list, or the values of a mapping */
    struct vd_node *next;
    size_t count;
} vd_node;

#define VD_EACH(item, parent)                                                                      \
    for (const vd_node *(item) = (parent)->first; (item) != NULL; (item) = (item)->next)

/* Keys take any letter case. NULL if there is no such key. */
const vd_node *vd_node_get(const vd_node *map, const char *key);
bool vd_node_has_key(const vd_node *node, const char *key);

/* `wanted` describes what belongs here, as in "a time such as 10ms". */
vdsim_status vd_node_require(const vd_node *node, vd_node_kind kind, const char *wanted);
/* The same for a list or mapping that must hold something. */
vdsim_status vd_node_require_filled(const vd_node *node, vd_node_kind kind, const char *wanted);
/* Refuses a key of the mapping that is not among `keys`, which end with NULL. */
vdsim_status vd_node_check_keys(const vd_node *map, const char *const *keys);

/* The items of a list, or one value standing for a list of one: walk `count` nodes from `first`. */
vdsim_status vd_node_items(const vd_node *node, const char *wanted, const vd_node **first,
                           size_t *count);

/* Puts the node's place and key in front of a failure to make sense of its text. */
vdsim_status vd_node_blame(const vd_node *node, vdsim_status status);

vdsim_status vd_node_number(const vd_node *node, uint64_t low, uint64_t high, uint64_t *value);
vdsim_status vd_node_byte(const vd_node *node, uint8_t *value);
vdsim_status vd_node_time(const vd_node *node, int64_t *time_ps);
/* 0, 1, z, low, high or floating */
vdsim_status vd_node_level(const vd_node *node, vdsim_level *level);
/* Whether it holds a time, which tells a misspelt `for` or `within` from a misspelt pin or field.
 */
bool vd_node_is_time(const vd_node *node);

#endif
