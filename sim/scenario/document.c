#include "sim/scenario/document.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <yaml.h>

#include "sim/scenario/index.h"
#include "sim/scenario/syntax.h"
#include "sim/scenario/text.h"

typedef struct {
    vd_node node;
    size_t weight; /* towards VD_MAX_NODES; 0 until the node is whole */
} anchor;

typedef struct {
    const char *path;
    const char *text;
    vd_pool *pool;
    yaml_parser_t parser;
    yaml_event_t event;
    vd_index anchors;
    size_t weight;
} reader;

static vdsim_status read_node(reader *in, size_t depth, vd_node *node);

static vd_place event_place(const reader *in) {
    return (vd_place){in->path, in->event.start_mark.line + 1};
}

static vdsim_status next_event(reader *in) {
    yaml_event_delete(&in->event);
    return yaml_parser_parse(&in->parser, &in->event)
               ? VDSIM_OK
               : vd_syntax_refuse(in->path, in->text, &in->parser);
}

static vdsim_status keep_text(reader *in, const yaml_char_t *text, const char **copy) {
    *copy = vd_pool_adopt(in->pool, strdup((const char *)text), free);
    return *copy != NULL ? VDSIM_OK : VD_FAIL_MEMORY();
}

static vdsim_status add_weight(reader *in, size_t weight) {
    in->weight += weight;
    if (in->weight > VD_MAX_NODES) {
        return VD_REFUSE_AT(event_place(in),
                            "more than the limit of %d values, with aliases expanded",
                            VD_MAX_NODES);
    }
    return VDSIM_OK;
}

static vdsim_status anchor_slot(reader *in, const yaml_char_t *name, const void ***slot) {
    const char *copy = NULL;
    VD_TRY(keep_text(in, name, &copy));
    return vd_index_slot(&in->anchors, copy, slot);
}

/* An alias shares its anchor's children, so expansion costs no memory here. */
static vdsim_status read_alias(reader *in, vd_node *node) {
    const yaml_char_t *name = in->event.data.alias.anchor;
    const void **slot = NULL;
    VD_TRY(anchor_slot(in, name, &slot));
    const anchor *target = *slot;
    if (target == NULL || target->weight == 0) {
        return VD_REFUSE_AT(event_place(in), "alias '*%.80s' %s", (const char *)name,
                            target == NULL ? "has no anchor before it"
                                           : "lies inside its own anchor");
    }
    *node = target->node;
    node->place = event_place(in);
    return add_weight(in, target->weight);
}

static vdsim_status read_scalar(reader *in, vd_node *node) {
    const char *text = (const char *)in->event.data.scalar.value;
    const size_t length = in->event.data.scalar.length;
    if (length > VD_MAX_SCALAR_BYTES) {
        return VD_REFUSE_AT(node->place, "'%.20s...' is longer than the limit of %d bytes", text,
                            VD_MAX_SCALAR_BYTES);
    }
    if (strlen(text) != length || strstr(text, VD_UNREADABLE_MARK) != NULL) {
        return VD_REFUSE_AT(node->place,
                            "'%.80s' holds a control character or a byte that is not UTF-8; "
                            "save the file as UTF-8",
                            text);
    }
    const bool null = in->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                      (strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0);
    if (length > 0 && !null) {
        node->kind = VD_NODE_TEXT;
        VD_TRY(keep_text(in, in->event.data.scalar.value, &node->text));
    }
    return add_weight(in, length / VD_BYTES_PER_NODE);
}

/* `end` is the link that follows the parent's last child. */
static vdsim_status append(reader *in, vd_node *parent, vd_node ***end, const vd_node *child) {
    vd_node *copy = vd_pool_take(in->pool, 1, sizeof *copy);
    if (copy == NULL) {
        return VD_FAIL_MEMORY();
    }
    *copy = *child;
    copy->next = NULL;
    **end = copy;
    *end = &copy->next;
    parent->count++;
    return VDSIM_OK;
}

static vdsim_status read_list(reader *in, size_t depth, vd_node *list) {
    list->kind = VD_NODE_LIST;
    vd_node **end = &list->first;
    VD_TRY(next_event(in));
    while (in->event.type != YAML_SEQUENCE_END_EVENT) {
        vd_node item;
        VD_TRY(read_node(in, depth + 1, &item));
        VD_TRY(append(in, list, &end, &item));
        VD_TRY(next_event(in));
    }
    return VDSIM_OK;
}

static vdsim_status read_entry(reader *in, size_t depth, vd_index *keys, vd_node *entry) {
    vd_node key;
    VD_TRY(read_node(in, depth + 1, &key));
    VD_TRY(vd_node_require(&key, VD_NODE_TEXT, "a name as the key"));
    const void **seen = NULL;
    VD_TRY(vd_index_slot(keys, key.text, &seen));
    if (*seen != NULL) {
        return VD_REFUSE_AT(key.place, "duplicate key '%.80s'", key.text);
    }
    *seen = key.text;
    VD_TRY(next_event(in));
    VD_TRY(read_node(in, depth + 1, entry));
    if (entry->kind == VD_NODE_EMPTY && strpbrk(key.text, ": ") != NULL) {
        return VD_REFUSE_AT(key.place, "'%.80s' has no value; a key needs a colon and then a space",
                            key.text);
    }
    entry->key = key.text;
    entry->place = key.place;
    return VDSIM_OK;
}

/* `<<: *name`. The mapping's own keys win, and then those of earlier sources. */
static vdsim_status merge(reader *in, const vd_node *sources, vd_index *keys, vd_node *map,
                          vd_node ***end) {
    const vd_node *source = sources->kind == VD_NODE_LIST ? sources->first : sources;
    for (; source != NULL; source = source->next) {
        VD_TRY(vd_node_require(source, VD_NODE_MAP, "a mapping to merge"));
        VD_EACH(entry, source) {
            const void **seen = NULL;
            VD_TRY(vd_index_slot(keys, entry->key, &seen));
            if (*seen == NULL) {
                *seen = entry->key;
                VD_TRY(append(in, map, end, entry));
            }
        }
    }
    return VDSIM_OK;
}

static vdsim_status read_entries(reader *in, size_t depth, vd_index *keys, vd_node *map) {
    vd_node **end = &map->first;
    vd_node merged = {0};
    VD_TRY(next_event(in));
    while (in->event.type != YAML_MAPPING_END_EVENT) {
        vd_node entry;
        VD_TRY(read_entry(in, depth, keys, &entry));
        if (vd_node_has_key(&entry, "<<")) {
            merged = entry;
        } else {
            VD_TRY(append(in, map, &end, &entry));
        }
        VD_TRY(next_event(in));
    }
    return merged.key != NULL ? merge(in, &merged, keys, map, &end) : VDSIM_OK;
}

static vdsim_status read_map(reader *in, size_t depth, vd_node *map) {
    map->kind = VD_NODE_MAP;
    vd_index keys = {.any_case = true};
    const vdsim_status status = read_entries(in, depth, &keys, map);
    vd_index_free(&keys);
    return status;
}

/* A tag that only restates a type changes nothing. Any other asks for something that we lack. */
static vdsim_status check_tag(const reader *in, const yaml_char_t *tag) {
    static const char *const harmless[] = {YAML_STR_TAG,  YAML_INT_TAG, YAML_FLOAT_TAG,
                                           YAML_BOOL_TAG, YAML_SEQ_TAG, YAML_MAP_TAG,
                                           YAML_NULL_TAG};
    bool known = tag == NULL;
    for (size_t i = 0; !known && i < sizeof harmless / sizeof harmless[0]; i++) {
        known = strcmp((const char *)tag, harmless[i]) == 0;
    }
    return known ? VDSIM_OK
                 : VD_REFUSE_AT(event_place(in), "the YAML tag '%.80s' is not supported",
                                (const char *)tag);
}

static vdsim_status read_properties(reader *in, anchor **named) {
    const yaml_event_t *event = &in->event;
    const bool scalar = event->type == YAML_SCALAR_EVENT;
    const bool list = event->type == YAML_SEQUENCE_START_EVENT;
    VD_TRY(check_tag(in, scalar ? event->data.scalar.tag
                         : list ? event->data.sequence_start.tag
                                : event->data.mapping_start.tag));
    const yaml_char_t *name = scalar ? event->data.scalar.anchor
                              : list ? event->data.sequence_start.anchor
                                     : event->data.mapping_start.anchor;
    if (name == NULL) {
        return VDSIM_OK;
    }
    const void **slot = NULL;
    VD_TRY(anchor_slot(in, name, &slot));
    *slot = *named = vd_pool_take(in->pool, 1, sizeof **named);
    return *named != NULL ? VDSIM_OK : VD_FAIL_MEMORY();
}

/* Starts at the node's first event, and stops at its last. */
static vdsim_status read_node(reader *in, size_t depth, vd_node *node) {
    *node = (vd_node){.kind = VD_NODE_EMPTY, .place = event_place(in), .text = ""};
    const yaml_event_type_t type = in->event.type;
    if (type == YAML_ALIAS_EVENT) {
        return read_alias(in, node);
    }
    if (type != YAML_SCALAR_EVENT && depth == VD_MAX_NESTING) {
        return VD_REFUSE_AT(node->place, "nested deeper than the limit of %d levels",
                            VD_MAX_NESTING);
    }
    const size_t weight_before = in->weight;
    anchor *named = NULL;
    VD_TRY(add_weight(in, 1));
    VD_TRY(read_properties(in, &named));
    VD_TRY(type == YAML_SCALAR_EVENT           ? read_scalar(in, node)
           : type == YAML_SEQUENCE_START_EVENT ? read_list(in, depth, node)
                                               : read_map(in, depth, node));
    if (named != NULL) {
        *named = (anchor){*node, in->weight - weight_before};
    }
    return VDSIM_OK;
}

static vdsim_status read_stream(reader *in, vd_node *root) {
    *root = (vd_node){.kind = VD_NODE_EMPTY, .place = {in->path, 1}, .text = ""};
    bool seen_document = false;
    while (in->event.type != YAML_STREAM_END_EVENT) {
        VD_TRY(next_event(in));
        if (in->event.type == YAML_DOCUMENT_START_EVENT) {
            const vd_place start = event_place(in);
            vd_node content;
            VD_TRY(next_event(in));
            VD_TRY(read_node(in, 0, &content));
            if (content.kind != VD_NODE_EMPTY) {
                if (seen_document) {
                    return VD_REFUSE_AT(start, "'---' starts a second document; a file holds one");
                }
                seen_document = true;
                *root = content;
            }
        }
    }
    return VDSIM_OK;
}

static vdsim_status parse(const char *path, const char *text, vd_pool *pool, vd_node *root) {
    reader in = {.path = path, .text = text, .pool = pool};
    if (!yaml_parser_initialize(&in.parser)) {
        return VD_FAIL_MEMORY();
    }
    yaml_parser_set_input_string(&in.parser, (const unsigned char *)text, strlen(text));
    const vdsim_status status = read_stream(&in, root);
    yaml_event_delete(&in.event);
    yaml_parser_delete(&in.parser);
    vd_index_free(&in.anchors);
    return status;
}

vdsim_status vd_document_read(const char *path, vd_pool *pool, const vd_node **root) {
    vd_node *node = vd_pool_take(pool, 1, sizeof *node);
    if (node == NULL) {
        return VD_FAIL_MEMORY();
    }
    *root = node;
    char *text = NULL;
    VD_TRY(vd_read_text(path, &text));
    vdsim_status status = vd_syntax_prepare(path, text);
    status = status == VDSIM_OK ? parse(path, text, pool, node) : status;
    free(text);
    return status;
}
