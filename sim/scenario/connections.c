#include "sim/scenario/connections.h"

#include <string.h>

#include "sim/support/names.h"

static void release_source(void *source) {
    vdsim_source_destroy(source);
}

/* The line of the key that names the source's file; without one, the source's own. */
static vd_place file_place(const vd_node *map, const char *path) {
    VD_EACH(entry, map) {
        if (vd_has_suffix(path, entry->text)) {
            return entry->place;
        }
    }
    return map->place;
}

vdsim_status vd_read_source(vd_setup *setup, const vd_node *map, vdsim_pin_kind kind,
                            const vdsim_source **result) {
    VD_TRY(vd_node_require_filled(map, VD_NODE_MAP,
                                  "a source such as {file: cam.wav} or "
                                  "{standard: pal, pattern: bars}"));
    vdsim_source *source = NULL;
    VD_TRY_AT(map->place, vdsim_source_create(setup->in_folder, &source));
    *result = vd_pool_adopt(setup->pool, source, release_source);
    if (*result == NULL) {
        return VD_FAIL_MEMORY();
    }
    VD_EACH(entry, map) {
        VD_TRY(vd_node_require(entry, VD_NODE_TEXT, "one value"));
        VD_TRY_AT(entry->place, vdsim_source_set(source, entry->key, entry->text));
    }
    const char *path = vdsim_source_path(source);
    const vd_place place = path != NULL ? file_place(map, path) : map->place;
    VD_TRY_AT(place, vdsim_source_check_for(source, kind));
    return path != NULL ? vd_claim_file(&setup->claims, VD_CLAIM_INPUT, path, place) : VDSIM_OK;
}

static vdsim_status add_pin(vd_setup *setup, const vd_named_chip *chip, const char *text,
                            vd_place place, vd_connection **list, vd_connection **added) {
    vd_pin pin;
    VD_TRY_AT(place, vd_setup_find_input(setup, chip, text, &pin));
    for (; *list != NULL; list = &(*list)->next) {
        if ((*list)->pin.chip == pin.chip && (*list)->pin.kind == pin.kind &&
            (*list)->pin.index == pin.index) {
            return VD_REFUSE_AT(place, "'%.80s' names the same pin as line %zu", text,
                                (*list)->place.line);
        }
    }
    *added = *list = vd_pool_take(setup->pool, 1, sizeof **list);
    if (*added == NULL) {
        return VD_FAIL_MEMORY();
    }
    **added = (vd_connection){.pin = pin, .place = place};
    return VDSIM_OK;
}

vdsim_status vd_read_plugs(vd_setup *setup, const vd_named_chip *chip, const vd_node *map,
                           vd_connection **list) {
    VD_TRY(vd_node_require_filled(map, VD_NODE_MAP, "a mapping from pins to sources"));
    VD_EACH(entry, map) {
        vd_connection *added = NULL;
        VD_TRY(add_pin(setup, chip, entry->key, entry->place, list, &added));
        VD_TRY(vd_read_source(setup, entry, added->pin.kind, &added->source));
    }
    return VDSIM_OK;
}

vdsim_status vd_read_unplugs(vd_setup *setup, const vd_named_chip *chip, const vd_node *pins,
                             vd_connection **list) {
    const vd_node *item = NULL;
    size_t count = 0;
    VD_TRY(vd_node_items(pins, "a pin or a list of pins", &item, &count));
    for (; count > 0; count--, item = item->next) {
        vd_connection *added = NULL;
        VD_TRY(vd_node_require(item, VD_NODE_TEXT, "a pin"));
        VD_TRY(add_pin(setup, chip, item->text, item->place, list, &added));
    }
    return VDSIM_OK;
}

vdsim_status vd_connect(const vd_connection *connection, int64_t at_ps) {
    const vd_pin *pin = &connection->pin;
    return connection->source != NULL
               ? vdsim_plug(pin->chip->handle, pin->name, connection->source, at_ps)
               : vdsim_unplug(pin->chip->handle, pin->name, at_ps);
}
