/* The parallel host interface (docs/parallel.md). Include vdsim.h, not this. */
#ifndef VDSIM_PARALLEL_H
#define VDSIM_PARALLEL_H

/* Straps the chip for its parallel interface, before time first passes. It then leaves I2C alone,
 * and its address only names it. Each bus cycle takes `cycle_ps`, up to 1 ms, or the least that the
 * datasheet allows if that is more. */
vdsim_status vdsim_chip_use_parallel(vdsim_chip *chip, int64_t cycle_ps);
bool vdsim_chip_is_parallel(const vdsim_chip *chip);

/* Bus cycles: one that latches a register's index, and one for each byte. They select no page. A
 * chip that is not running loses a write, reads as 0xFF, and raises the warning no-ack. */
vdsim_status vdsim_parallel_latch(vdsim_chip *chip, uint8_t index);
vdsim_status vdsim_parallel_write(vdsim_chip *chip, const uint8_t *bytes, size_t count);
vdsim_status vdsim_parallel_read(vdsim_chip *chip, uint8_t *bytes, size_t count);

/* As vdsim_i2c_transfer, but messages for a parallel chip become its bus cycles: a write's first
 * byte goes to the page register, with auto-increment on, and its second is latched. */
vdsim_status vdsim_host_transfer(vdsim_board *board, const vdsim_i2c_message *messages,
                                 size_t count);

#endif
