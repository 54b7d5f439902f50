/* A chip's key `interface`, and the step `parallel`. */
#ifndef VD_SCENARIO_PARALLEL_H
#define VD_SCENARIO_PARALLEL_H

#include "sim/scenario/step.h"

/* The address of a chip whose mapping gives none. Parallel chips take the next free one. */
uint8_t vd_unstated_address(const vd_setup *setup, const vd_node *chip, const vdsim_part *part);

/* Takes the chip's mapping. */
vdsim_status vd_read_interface(const vd_node *chip, vdsim_chip *handle);

vd_step_reader vd_read_parallel_step;

#endif
