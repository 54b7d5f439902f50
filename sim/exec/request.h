/* Making sense of the bytes that a program sends. */
#ifndef VD_REQUEST_H
#define VD_REQUEST_H

#include "sim/exec/link.h"
#include "vdsim.h"

enum {
    VD_LINK_MAX_DATA = VD_LINK_MAX_MESSAGES * VD_LINK_MAX_LENGTH,
    VD_MAX_REQUEST_SIZE =
        sizeof(vd_link_request) + VD_LINK_MAX_MESSAGES * sizeof(vd_link_message) + VD_LINK_MAX_DATA,
};

/* How long the request is that starts with these `size` bytes, as far as they tell: it is whole
 * when the answer is `size`. 0 if they are no request. */
size_t vd_request_size(const uint8_t *bytes, size_t size);

/* The messages of a whole transfer. Those that write point into `bytes`, and those that read into
 * `answer`, one after the other. Returns how many bytes are read. */
size_t vd_request_messages(uint8_t *bytes, uint8_t *answer, vdsim_i2c_message *messages);

#endif
