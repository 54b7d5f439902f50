/* The I2C bus and the registers behind it (docs/c-api.md). Include vdsim.h, not this. */
#ifndef VDSIM_I2C_H
#define VDSIM_I2C_H

/* Transfers. They take simulated time. */

typedef struct {
    uint8_t address; /* 7 bits */
    bool read;
    size_t length;
    uint8_t *bytes;
} vdsim_i2c_message;

/* START, the messages with a repeated START between them, STOP. A NACK ends it early. */
vdsim_status vdsim_i2c_transfer(vdsim_board *board, const vdsim_i2c_message *messages,
                                size_t count);

/* Whether the last transfer's NACK was of an address, and not of a data byte. */
bool vdsim_i2c_address_was_refused(const vdsim_board *board);

/* A transfer with the layout of Linux's struct i2c_msg. The only flag is VDSIM_I2C_M_RD. */
typedef struct {
    uint16_t addr;
    uint16_t flags;
    uint16_t len;
    uint8_t *buf;
} vdsim_i2c_msg;

#define VDSIM_I2C_M_RD 0x0001
vdsim_status vdsim_i2c_transfer_msgs(vdsim_board *board, const vdsim_i2c_msg *msgs, size_t count);

/* One byte at an 8-bit register number, as SMBus "byte data". No page is selected. */
vdsim_status vdsim_i2c_write_byte(vdsim_board *board, uint8_t address, uint8_t reg, uint8_t value);
vdsim_status vdsim_i2c_read_byte(vdsim_board *board, uint8_t address, uint8_t reg, uint8_t *value);

/* Called after each transfer, bit-banged or not. On a NACK the last message is cut at the refused
 * byte, so its length is 0 if that was the address. The callback may peek. */
typedef void (*vdsim_i2c_fn)(void *context, int64_t start_ps, const vdsim_i2c_message *messages,
                             size_t count, bool acknowledged);
void vdsim_board_on_i2c(vdsim_board *board, vdsim_i2c_fn callback, void *context);

/* Bit-banging. The lines are open-drain: false pulls one low, and true lets go. These take no time,
 * so call vdsim_run between them. */
vdsim_status vdsim_i2c_set_scl(vdsim_board *board, bool high);
vdsim_status vdsim_i2c_set_sda(vdsim_board *board, bool high);
bool vdsim_i2c_get_scl(const vdsim_board *board);
bool vdsim_i2c_get_sda(const vdsim_board *board);

/* Over the bus, in the part's own way: these select the page, and leave it selected. */
vdsim_status vdsim_register_read(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t *value);
vdsim_status vdsim_register_write(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t value);
vdsim_status vdsim_field_read(vdsim_chip *chip, const vdsim_field *field, uint8_t *value);
vdsim_status vdsim_field_write(vdsim_chip *chip, const vdsim_field *field, uint8_t value);

/* What a read would give now. These take no time, clear nothing and raise no diagnostic. */
vdsim_status vdsim_register_peek(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t *value);
vdsim_status vdsim_field_peek(vdsim_chip *chip, const vdsim_field *field, uint8_t *value);

/* How a transfer says which page it means. */
typedef enum {
    VDSIM_UNPAGED,
    VDSIM_PAGE_REGISTER, /* a register, seen from every page, selects it */
    VDSIM_PAGE_BYTE,     /* a byte before the register number names it */
} vdsim_paging;

/* `page_register` gets that register's number if there is one, and may be NULL. */
vdsim_paging vdsim_part_paging(const vdsim_part *part, uint8_t *page_register);

#endif
