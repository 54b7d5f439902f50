/* The step `script`. */
#include <stdlib.h>
#include <strings.h>

#include "sim/scenario/script/script.h"
#include "sim/scenario/step.h"
#include "sim/support/names.h"
#include "sim/support/output.h"
#include "sim/support/quantity.h"

enum { MAX_ALL_ORDERS = 2 * VD_MAX_SCRIPT_ORDERS, MAX_ALL_BYTES = 128 << 20 };

typedef struct {
    vd_script script;
    const char *path;
    const vd_order *next;
} playback;

static vdsim_status update(vdsim_board *board, const vd_order *order) {
    const vdsim_i2c_message *write = order->messages;
    uint8_t *value = &write->bytes[write->length - 1];
    uint8_t old = 0;
    const vdsim_i2c_message fetch[] = {{write->address, false, write->length - 1, write->bytes},
                                       {write->address, true, 1, &old}};
    VD_TRY(vdsim_host_transfer(board, fetch, 2));
    *value = (uint8_t)((*value & order->mask) | (old & ~order->mask));
    return vdsim_host_transfer(board, write, 1);
}

/* One order a call, so that scheduled steps can come in between. */
static vdsim_status play_order(vd_step *step, vdsim_board *board, vd_report *report) {
    playback *data = step->data;
    const vd_order *order = data->next;
    if (!step->resumed && data->script.foreign_transfers > 0) {
        vd_report_note(report, step->place, "left out %zu transfers to addresses with no chip",
                       data->script.foreign_transfers);
    }
    if (order == NULL) {
        return VDSIM_OK;
    }
    data->next = order->next;
    const vdsim_status status = order->kind == VD_ORDER_TRANSFER
                                    ? vdsim_host_transfer(board, order->messages, order->count)
                                : order->kind == VD_ORDER_UPDATE ? update(board, order)
                                                                 : VDSIM_OK;
    const bool excused = order->may_fail && (status == VDSIM_NACK || status == VDSIM_BUS_BUSY);
    VD_TRY_AT(((vd_place){data->path, order->line}), excused ? VDSIM_OK : status);
    const int64_t now_ps = vdsim_now_ps(board);
    const int64_t until_ps = order->time_ps + (order->kind == VD_ORDER_AT ? 0 : now_ps);
    step->resume_ps = until_ps > now_ps ? until_ps : now_ps;
    return VDSIM_OK;
}

static vdsim_status read_columns(const vd_node *node, vd_columns *columns) {
    VD_TRY(vd_node_require_filled(node, VD_NODE_LIST, "a list such as [page, register, value]"));
    uint32_t roles = 0;
    VD_EACH(item, node) {
        const vd_column column = vd_column_named(item->text);
        if (columns->count == VD_MAX_COLUMNS ||
            (column.role == VD_COLUMN_OTHER && strcasecmp(item->text, "skip") != 0)) {
            return VD_REFUSE_AT(item->place,
                                "cannot use the column '%.80s'; there are device, page, register, "
                                "value, mask, delay_ms, delay_us and skip",
                                item->text);
        }
        columns->items[columns->count++] = column;
        roles |= 1U << column.role;
    }
    return (roles >> VD_COLUMN_REGISTER & roles >> VD_COLUMN_VALUE & 1) != 0
               ? VDSIM_OK
               : VD_REFUSE_AT(node->place, "'columns' needs a register and a value");
}

static vdsim_status read_option(const vd_node *node, vd_script_options *options) {
    static const char *const radixes[] = {"decimal", "hex"};
    size_t index = 0;
    uint8_t page = 0;
    if (vd_node_has_key(node, "columns")) {
        return read_columns(node, &options->columns);
    }
    if (vd_node_has_key(node, "table")) {
        options->table = node->text;
        return vd_node_require(node, VD_NODE_TEXT, "the name of a C array");
    }
    if (vd_node_has_key(node, "rate")) {
        return vd_node_blame(node, vd_parse_rate(node->text, &options->sample_rate));
    }
    if (vd_node_has_key(node, "radix")) {
        VD_TRY(vd_node_blame(node, VD_FIND_NAME("value", node->text, radixes, radixes, &index)));
        options->radix = index == 0 ? 10 : 16;
    } else if (vd_node_has_key(node, "page")) {
        VD_TRY(vd_node_byte(node, &page));
        options->page = page;
    }
    return VDSIM_OK;
}

/* Each step reads its file again, so a short scenario could otherwise ask for any amount. */
static vdsim_status add_to_totals(vd_setup *setup, const vd_script *script, vd_place place) {
    setup->script_orders += script->orders;
    setup->script_bytes += script->bytes;
    if (setup->script_orders > MAX_ALL_ORDERS || setup->script_bytes > MAX_ALL_BYTES) {
        return VD_REFUSE_AT(place,
                            "the scripts together pass the limit of %d transfers and delays, or of "
                            "%d MiB",
                            MAX_ALL_ORDERS, MAX_ALL_BYTES >> 20);
    }
    return VDSIM_OK;
}

vdsim_status vd_read_script_step(vd_setup *setup, const vd_node *node, vd_step *step) {
    static const char *const keys[] = {"file", "table", "columns", "radix", "page", "rate", NULL};
    vd_script_options options = {.chip = step->chip, .page = VD_NO_PAGE};
    const vd_node *file = node;
    if (node->kind == VD_NODE_MAP) {
        VD_TRY(vd_node_check_keys(node, keys));
        VD_EACH(entry, node) {
            VD_TRY(read_option(entry, &options));
        }
        file = vd_node_get(node, "file");
        if (file == NULL) {
            return VD_REFUSE_AT(node->place, "'script' has no 'file'");
        }
    }
    VD_TRY(vd_node_require(file, VD_NODE_TEXT, "the name of a file"));
    playback *data = vd_step_define(setup, step, play_order, sizeof *data);
    options.path = vd_pool_adopt(setup->pool, vd_join_path(setup->in_folder, file->text), free);
    if (data == NULL || options.path == NULL) {
        return VD_FAIL_MEMORY();
    }
    data->path = options.path;
    VD_TRY(vd_claim_file(&setup->claims, VD_CLAIM_INPUT, options.path, file->place));
    VD_TRY_AT(file->place, vd_script_read(setup, &options, &data->script));
    data->next = data->script.first;
    return add_to_totals(setup, &data->script, file->place);
}
