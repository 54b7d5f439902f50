/* SMBus calls as I2C messages, the way that Linux does them on a plain I2C adapter. */
#include <string.h>

#include "tools/shim/shim.h"

typedef struct {
    struct i2c_msg messages[2]; /* a write, then a read; either may be left out */
    bool writes;
    bool reads;
    uint8_t sent[I2C_SMBUS_BLOCK_MAX + 3];
    uint8_t received[I2C_SMBUS_BLOCK_MAX + 1];
} exchange;

/* CRC-8 with x^8 + x^2 + x + 1, over the address byte and the first `length` data bytes. */
static uint8_t add_to_pec(uint8_t crc, const struct i2c_msg *message, size_t length) {
    for (size_t i = 0; i <= length; i++) {
        crc ^= i == 0 ? (uint8_t)(message->addr << 1 | (message->flags & I2C_M_RD))
                      : message->buf[i - 1];
        for (int32_t bit = 0; bit < 8; bit++) {
            crc = (uint8_t)(crc << 1 ^ (crc & 0x80 ? 0x07 : 0));
        }
    }
    return crc;
}

static void send_bytes(exchange *self, const uint8_t *bytes, size_t count) {
    memcpy(self->sent + self->messages[0].len, bytes, count);
    self->messages[0].len = (uint16_t)(self->messages[0].len + count);
}

static int plan_block(exchange *self, uint32_t size, union i2c_smbus_data *data) {
    if (size == I2C_SMBUS_BLOCK_PROC_CALL || (size == I2C_SMBUS_BLOCK_DATA && self->reads)) {
        return -EOPNOTSUPP; /* I2C_FUNCS does not offer them */
    }
    if (size == I2C_SMBUS_I2C_BLOCK_BROKEN && self->reads) {
        data->block[0] = I2C_SMBUS_BLOCK_MAX;
    }
    if (data->block[0] > I2C_SMBUS_BLOCK_MAX) {
        return -EINVAL;
    }
    const size_t counted = size == I2C_SMBUS_BLOCK_DATA;
    self->messages[1].len = data->block[0];
    send_bytes(self, data->block + 1 - counted, self->reads ? 0 : data->block[0] + counted);
    return 0;
}

static int plan(exchange *self, const struct i2c_smbus_ioctl_data *call) {
    self->reads = call->read_write == I2C_SMBUS_READ;
    self->writes = !self->reads || call->size > I2C_SMBUS_BYTE;
    send_bytes(self, &call->command, call->size != I2C_SMBUS_QUICK);
    if (call->size == I2C_SMBUS_QUICK || (call->size == I2C_SMBUS_BYTE && !self->reads)) {
        return 0;
    }
    if (call->data == NULL) {
        return -EINVAL;
    }
    if (call->size <= I2C_SMBUS_BYTE_DATA) {
        self->messages[1].len = 1;
        send_bytes(self, &call->data->byte, !self->reads);
    } else if (call->size <= I2C_SMBUS_PROC_CALL) {
        const uint8_t word[2] = {(uint8_t)call->data->word, (uint8_t)(call->data->word >> 8)};
        self->messages[1].len = 2;
        send_bytes(self, word, self->reads && call->size == I2C_SMBUS_WORD_DATA ? 0 : 2);
        self->reads |= call->size == I2C_SMBUS_PROC_CALL;
    } else {
        return plan_block(self, call->size, call->data);
    }
    return 0;
}

static void hand_over(const exchange *self, const struct i2c_smbus_ioctl_data *call) {
    if (call->size == I2C_SMBUS_BYTE || call->size == I2C_SMBUS_BYTE_DATA) {
        call->data->byte = self->received[0];
    } else if (call->size == I2C_SMBUS_WORD_DATA || call->size == I2C_SMBUS_PROC_CALL) {
        call->data->word = (uint16_t)(self->received[0] | self->received[1] << 8);
    } else if (call->size != I2C_SMBUS_QUICK) {
        memcpy(call->data->block + 1, self->received, call->data->block[0]);
    }
}

int shim_smbus(uint16_t address, bool pec, const struct i2c_smbus_ioctl_data *call) {
    if (call->size > I2C_SMBUS_I2C_BLOCK_DATA || call->read_write > I2C_SMBUS_READ) {
        return -EINVAL;
    }
    exchange self = {
        .messages = {{address, 0, 0, self.sent}, {address, I2C_M_RD, 0, self.received}}};
    int error = plan(&self, call);
    if (error != 0) {
        return error;
    }
    struct i2c_msg *write = &self.messages[0];
    struct i2c_msg *read = &self.messages[1];
    const bool checked = pec && call->size != I2C_SMBUS_QUICK &&
                         call->size != I2C_SMBUS_I2C_BLOCK_BROKEN &&
                         call->size != I2C_SMBUS_I2C_BLOCK_DATA;
    const uint8_t crc = self.writes ? add_to_pec(0, write, write->len) : 0;
    send_bytes(&self, &crc, checked && !self.reads);
    read->len = (uint16_t)(read->len + checked);
    error = shim_transfer(self.writes ? write : read, (size_t)self.writes + self.reads);
    if (error != 0 || !self.reads) {
        return error;
    }
    if (checked && add_to_pec(crc, read, read->len - 1U) != self.received[read->len - 1]) {
        return -EBADMSG;
    }
    hand_over(&self, call);
    return 0;
}
