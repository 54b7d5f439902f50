/* Where a field lies in its register. */
#ifndef VD_FIELD_BITS_H
#define VD_FIELD_BITS_H

#include "vdsim.h"

static inline uint32_t vd_largest_value_of(const vdsim_field *field) {
    return (2U << (field->msb - field->lsb)) - 1;
}

static inline uint32_t vd_mask_of(const vdsim_field *field) {
    return vd_largest_value_of(field) << field->lsb;
}

#endif
