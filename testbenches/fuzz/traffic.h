/* Arbitrary I2C traffic against a chip that has a camera and a tone on its inputs, and a listener
 * on every output. The first byte picks the part and the camera, and each four more are one action.
 */
#ifndef VD_FUZZ_TRAFFIC_H
#define VD_FUZZ_TRAFFIC_H

#include "testbenches/fuzz/targets.h"

bool fuzz_traffic(const uint8_t *bytes, size_t size);

/* Random actions for each part. */
bool write_traffic_seed(FILE *file, size_t index);

#endif
