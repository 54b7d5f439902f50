/* An open /dev/i2c-N. It is a sealed file in memory whose offset holds the address and modes, so
 * that dup, fork and exec share them as they would a real one's. */
#ifndef VD_SHIM_DEVICE_H
#define VD_SHIM_DEVICE_H

#include <stdbool.h>

int shim_device_open(int flags);
bool shim_is_device(int descriptor);

#endif
