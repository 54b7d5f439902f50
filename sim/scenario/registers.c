#include "sim/scenario/registers.h"

#include <stdio.h>
#include <string.h>

enum { MAX_POINTER_BYTES = 4 };

vdsim_status vd_read_bytes(vd_pool *pool, const vd_node *node, vd_bytes *bytes) {
    const vd_node *item = NULL;
    VD_TRY(vd_node_items(node, "a byte or a list of bytes", &item, &bytes->count));
    if (strpbrk(node->text, " ,") != NULL) {
        return VD_REFUSE_AT(node->place, "%s: write '%.80s' as a list, such as [0xFF, 0x01]",
                            node->key, node->text);
    }
    bytes->bytes = vd_pool_take(pool, bytes->count, 1);
    if (bytes->bytes == NULL) {
        return VD_FAIL_MEMORY();
    }
    for (size_t i = 0; i < bytes->count; i++, item = item->next) {
        VD_TRY(vd_node_byte(item, &bytes->bytes[i]));
    }
    return VDSIM_OK;
}

vdsim_status vd_read_register(vd_pool *pool, const vd_node *node, vd_register *reg) {
    VD_TRY(vd_read_bytes(pool, node, &reg->pointer));
    const size_t count = reg->pointer.count;
    if (count > MAX_POINTER_BYTES) {
        return VD_REFUSE_AT(node->place, "%s: a list names one register, in at most %d bytes",
                            node->key, MAX_POINTER_BYTES);
    }
    const char *open = count > 1 ? "[" : "";
    const char *close = count > 1 ? "]" : "";
    reg->label[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        const size_t used = strlen(reg->label);
        snprintf(reg->label + used, sizeof reg->label - used, "%s0x%02X%s", i == 0 ? open : ", ",
                 reg->pointer.bytes[i], i + 1 == count ? close : "");
    }
    return VDSIM_OK;
}

vdsim_status vd_register_fetch(vdsim_board *board, const vd_named_chip *chip,
                               const vd_register *reg, uint8_t *value) {
    const uint8_t address = vdsim_chip_address(chip->handle);
    const vdsim_i2c_message messages[] = {
        {address, false, reg->pointer.count, reg->pointer.bytes},
        {address, true, 1, value},
    };
    return vdsim_host_transfer(board, messages, 2);
}
