#include "sim/scenario/fields.h"

#include "sim/support/field_bits.h"

static vdsim_status read_field_value(const vdsim_part *part, const vd_node *entry,
                                     vd_field_values *fields) {
    vd_field_value *item = &fields->items[fields->count];
    VD_TRY_AT(entry->place, vdsim_field_find(part, entry->key, &item->field));
    for (size_t i = 0; i < fields->count; i++) {
        if (fields->items[i].field == item->field) {
            return VD_REFUSE_AT(entry->place, "'%s' names the same field as line %zu", entry->key,
                                fields->items[i].place.line);
        }
    }
    uint64_t value = 0;
    VD_TRY(vd_node_number(entry, 0, vd_largest_value_of(item->field), &value));
    item->value = (uint8_t)value;
    item->place = entry->place;
    fields->count++;
    return VDSIM_OK;
}

vdsim_status vd_read_field_values(vd_pool *pool, const vdsim_part *part, const vd_node *map,
                                  const char *time_key, vd_field_values *fields) {
    VD_TRY(vd_node_require_filled(map, VD_NODE_MAP, "a mapping from fields to values"));
    *fields = (vd_field_values){vd_pool_take(pool, map->count, sizeof *fields->items), 0};
    if (fields->items == NULL) {
        return VD_FAIL_MEMORY();
    }
    VD_EACH(entry, map) {
        if (time_key == NULL || !vd_node_has_key(entry, time_key)) {
            VD_TRY(read_field_value(part, entry, fields));
        }
    }
    return fields->count > 0 ? VDSIM_OK : VD_REFUSE_AT(map->place, "'%s' names no field", map->key);
}
