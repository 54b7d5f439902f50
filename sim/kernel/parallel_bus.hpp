// The parallel host interface, by whole bus cycles. Each acts as it ends.
#pragma once

#include "sim/kernel/chip.hpp"

namespace vdsim {

// An I2C transfer, or the same accesses as cycles if it is for a parallel chip.
void host_transfer(vdsim_board &board, const vdsim_i2c_message *messages, size_t count);

} // namespace vdsim
