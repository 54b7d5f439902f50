// From the public descriptions of parts and fields to the models' own tables.
#pragma once

#include <initializer_list>
#include <memory>

#include "sim/kernel/c_layers.hpp"

namespace vdsim {

const vd_chip_class &class_of(const vdsim_part *part);

// Throws if the field is another part's.
const vd_field &row_of(const vdsim_part *part, const vdsim_field *field);

struct Pin {
    vdsim_pin_kind kind;
    size_t index;
};

// Throws unless it is of one of these kinds.
Pin find_pin(const vdsim_part *part, std::initializer_list<vdsim_pin_kind> kinds, const char *name);

// Whether a logic pin has a serial format, as the part comes out of reset.
bool carries_serial_audio(const vdsim_part *part, size_t pin);

// A model's state: zeroed, and starting on a page boundary.
std::shared_ptr<void> make_state(const vd_chip_class &model);
void zero_state(const vd_chip_class &model, void *state);

} // namespace vdsim
