#include "sim/exec/request.h"

#include <string.h>

static vd_link_request head_of(const uint8_t *bytes) {
    vd_link_request head;
    memcpy(&head, bytes, sizeof head);
    return head;
}

static size_t message_offset(size_t index) {
    return sizeof(vd_link_request) + index * sizeof(vd_link_message);
}

static vd_link_message message_of(const uint8_t *bytes, size_t index) {
    vd_link_message message;
    memcpy(&message, bytes + message_offset(index), sizeof message);
    return message;
}

size_t vd_request_size(const uint8_t *bytes, size_t size) {
    if (size < sizeof(vd_link_request)) {
        return sizeof(vd_link_request);
    }
    const vd_link_request head = head_of(bytes);
    if (head.kind > VD_LINK_AWAKE || head.count > VD_LINK_MAX_MESSAGES || head.time_ns < 0 ||
        (head.kind == VD_LINK_TRANSFER) != (head.count > 0)) {
        return 0;
    }
    size_t total = message_offset(head.count);
    for (size_t i = 0; size >= message_offset(head.count) && i < head.count; i++) {
        const vd_link_message message = message_of(bytes, i);
        if (message.address > 0x7F || message.length > VD_LINK_MAX_LENGTH) {
            return 0;
        }
        total += message.read ? 0 : message.length;
    }
    return total;
}

size_t vd_request_messages(uint8_t *bytes, uint8_t *answer, vdsim_i2c_message *messages) {
    const size_t count = head_of(bytes).count;
    uint8_t *next[2] = {bytes + message_offset(count), answer};
    for (size_t i = 0; i < count; i++) {
        const vd_link_message message = message_of(bytes, i);
        const bool read = message.read != 0;
        messages[i] =
            (vdsim_i2c_message){(uint8_t)message.address, read, message.length, next[read]};
        next[read] += message.length;
    }
    return (size_t)(next[1] - answer);
}
