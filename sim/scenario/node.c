#include "sim/scenario/node.h"

#include <strings.h>

#include "sim/support/names.h"
#include "sim/support/quantity.h"

bool vd_node_has_key(const vd_node *node, const char *key) {
    return node->key != NULL && strcasecmp(node->key, key) == 0;
}

const vd_node *vd_node_get(const vd_node *map, const char *key) {
    VD_EACH(entry, map) {
        if (vd_node_has_key(entry, key)) {
            return entry;
        }
    }
    return NULL;
}

vdsim_status vd_node_blame(const vd_node *node, vdsim_status status) {
    if (status != VDSIM_OK) {
        if (node->key != NULL) {
            vd_set_error("%.80s: %s", node->key, vdsim_error_text());
        }
        vd_place_error(node->place);
    }
    return status;
}

static vdsim_status refuse_kind(const vd_node *node, const char *wanted) {
    if (node->kind == VD_NODE_TEXT) {
        vd_set_error("expected %s, found '%.80s'", wanted, node->text);
    } else {
        const char *found = node->kind == VD_NODE_EMPTY  ? "nothing"
                            : node->kind == VD_NODE_LIST ? (node->count > 0 ? "a list" : "'[]'")
                                                         : (node->count > 0 ? "a mapping" : "'{}'");
        vd_set_error("expected %s, found %s", wanted, found);
    }
    return vd_node_blame(node, VDSIM_INVALID);
}

vdsim_status vd_node_require(const vd_node *node, vd_node_kind kind, const char *wanted) {
    return node->kind == kind ? VDSIM_OK : refuse_kind(node, wanted);
}

vdsim_status vd_node_require_filled(const vd_node *node, vd_node_kind kind, const char *wanted) {
    return node->kind == kind && node->count > 0 ? VDSIM_OK : refuse_kind(node, wanted);
}

vdsim_status vd_node_check_keys(const vd_node *map, const char *const *keys) {
    size_t count = 0;
    while (keys[count] != NULL) {
        count++;
    }
    VD_EACH(entry, map) {
        size_t index = 0;
        VD_TRY_AT(entry->place, vd_find_name("key", entry->key, keys, count, sizeof *keys, &index));
    }
    return VDSIM_OK;
}

vdsim_status vd_node_items(const vd_node *node, const char *wanted, const vd_node **first,
                           size_t *count) {
    const bool single = node->kind == VD_NODE_TEXT;
    *first = single ? node : node->first;
    *count = single ? 1 : node->count;
    return single ? VDSIM_OK : vd_node_require_filled(node, VD_NODE_LIST, wanted);
}

vdsim_status vd_node_number(const vd_node *node, uint64_t low, uint64_t high, uint64_t *value) {
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a number"));
    return vd_node_blame(node, vd_parse_number(node->text, low, high, value));
}

vdsim_status vd_node_byte(const vd_node *node, uint8_t *value) {
    uint64_t number = 0;
    VD_TRY(vd_node_number(node, 0, UINT8_MAX, &number));
    *value = (uint8_t)number;
    return VDSIM_OK;
}

vdsim_status vd_node_time(const vd_node *node, int64_t *time_ps) {
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a time such as 10ms"));
    return vd_node_blame(node, vd_parse_time(node->text, time_ps));
}

vdsim_status vd_node_level(const vd_node *node, vdsim_level *level) {
    static const char *const names[] = {"0", "1", "z", "low", "high", "floating"};
    size_t index = 0;
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "0, 1 or z"));
    VD_TRY(vd_node_blame(node, VD_FIND_NAME("level", node->text, names, names, &index)));
    *level = (vdsim_level)(index % (VDSIM_FLOATING + 1));
    return VDSIM_OK;
}

bool vd_node_is_time(const vd_node *node) {
    int64_t time_ps = 0;
    return vd_parse_time(node->text, &time_ps) == VDSIM_OK;
}
