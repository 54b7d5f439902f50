#include "sim/kernel/parts.hpp"

#include <algorithm>
#include <cinttypes>
#include <strings.h>
#include <sys/mman.h>
#include <vector>

#include "sim/kernel/failure.hpp"
#include "sim/support/field_bits.h"

namespace vdsim {
namespace {

struct Field : vdsim_field {
    const vd_field *row;
};

struct Part : vdsim_part {
    const vd_chip_class *model;
    std::vector<Field> fields;
};

Field describe(const vd_field &row) {
    static const char *const accesses[] = {"read-write", "read-only", "write-1-to-clear",
                                           "clear-on-read", "self-clearing"};
    static const char *const statuses[] = {"modelled", "inert", "unmodelled"};
    static const char *const sources[] = {"datasheet", "driver", "assumed"};
    return {{row.name, row.meaning, accesses[row.access], statuses[row.status], sources[row.source],
             row.page, row.address, row.msb, row.lsb, row.reset},
            &row};
}

int place_of(const Field &field) {
    return field.page << 16 | field.address << 8 | field.lsb;
}

Part describe(const vd_chip_class &model) {
    const vd_regmap &map = *model.regmap;
    Part part{{model.part, model.revision, model.default_address, map.field_count}, &model, {}};
    part.fields.reserve(map.field_count);
    for (size_t i = 0; i < map.field_count; i++) {
        part.fields.push_back(describe(map.fields[i]));
    }
    std::sort(part.fields.begin(), part.fields.end(),
              [](const Field &a, const Field &b) { return place_of(a) < place_of(b); });
    return part;
}

const std::vector<Part> &parts() {
    static const std::vector<Part> all = [] {
        std::vector<Part> described;
        for (size_t i = 0; i < vd_catalogue_size; i++) {
            described.push_back(describe(*vd_catalogue[i]));
        }
        return described;
    }();
    return all;
}

const std::vector<Field> &fields_of(const vdsim_part *part) {
    return static_cast<const Part *>(part)->fields;
}

template <typename Row>
const Row &find_named(const char *what, const char *name, const std::vector<Row> &rows) {
    size_t index = 0;
    require(vd_find_name(what, name, &rows[0].name, rows.size(), sizeof(Row), &index));
    return rows[index];
}

// A model is sized for its largest mode; the pages that it never touches cost nothing.
void *map_zeroed(void *place, size_t size) {
    void *pages = mmap(place, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | (place != nullptr ? MAP_FIXED : 0), -1, 0);
    if (pages == MAP_FAILED) {
        throw std::bad_alloc();
    }
    return pages;
}

struct PinNames {
    const char *what;
    const char *const *first;
    size_t count;
    size_t stride = sizeof(const char *);
};

PinNames pin_names(const vdsim_part *part, vdsim_pin_kind kind) {
    const vd_chip_class &model = class_of(part);
    switch (kind) {
    case VDSIM_VIDEO_INPUT:
        return {"video input pin", model.video_inputs, model.video_input_count};
    case VDSIM_VIDEO_PORT:
        return {"video output pin", model.video_ports, model.video_port_count};
    case VDSIM_PORT_INPUT:
        return {"digital input pin", model.port_inputs, model.port_input_count};
    case VDSIM_AUDIO_INPUT:
        return {"audio input pin", model.audio_inputs, model.audio_input_count};
    case VDSIM_ANALOG_OUTPUT:
        return {"analog output pin", model.analog_outputs, model.analog_output_count};
    default:
        return {"logic pin", model.pin_count > 0 ? &model.pins[0].name : nullptr,
                kind == VDSIM_LOGIC_PIN ? model.pin_count : 0, sizeof(vd_pin)};
    }
}

} // namespace

std::shared_ptr<void> make_state(const vd_chip_class &model) {
    return {map_zeroed(nullptr, model.state_size),
            [size = model.state_size](void *start) { munmap(start, size); }};
}

void zero_state(const vd_chip_class &model, void *state) {
    map_zeroed(state, model.state_size);
}

bool carries_serial_audio(const vdsim_part *part, size_t pin) {
    const vd_chip_class &model = class_of(part);
    if (model.serial_format == nullptr) {
        return false;
    }
    const auto regs = std::make_unique<vd_regs>();
    vd_regs_reset(regs.get(), model.regmap);
    const std::shared_ptr<void> state = make_state(model);
    model.power_on(state.get(), regs.get(), 0);
    vd_serial_format format;
    return model.serial_format(state.get(), pin, &format);
}

Pin find_pin(const vdsim_part *part, std::initializer_list<vdsim_pin_kind> kinds,
             const char *name) {
    Pin pin{};
    require(vdsim_pin_find_among(part, kinds.begin(), kinds.size(), name, &pin.kind, &pin.index));
    return pin;
}

const vd_chip_class &class_of(const vdsim_part *part) {
    return *static_cast<const Part *>(part)->model;
}

const vd_field &row_of(const vdsim_part *part, const vdsim_field *field) {
    for (const Field &candidate : fields_of(part)) {
        if (&candidate == field) {
            return *candidate.row;
        }
    }
    throw Failure(VD_FAIL(VDSIM_INVALID, "%s is no field of the %s", field->name, part->name));
}

} // namespace vdsim

using namespace vdsim;

const char *vdsim_version() {
    return VDSIM_VERSION;
}

const vdsim_part *vdsim_part_at(size_t index) {
    const vdsim_part *part = nullptr;
    status_of([&] { part = index < parts().size() ? &parts()[index] : nullptr; });
    return part;
}

const vdsim_field *vdsim_field_at(const vdsim_part *part, size_t index) {
    return index < part->field_count ? &fields_of(part)[index] : nullptr;
}

vdsim_status vdsim_part_find(const char *name, const vdsim_part **part) {
    return status_of([&] { *part = &find_named("part", name, parts()); });
}

vdsim_status vdsim_field_find(const vdsim_part *part, const char *name, const vdsim_field **field) {
    for (const Field &candidate : fields_of(part)) {
        if (candidate.row->alias != nullptr && strcasecmp(candidate.row->alias, name) == 0) {
            *field = &candidate;
            return VDSIM_OK;
        }
    }
    return status_of([&] { *field = &find_named("field", name, fields_of(part)); });
}

vdsim_status vdsim_field_check(const vdsim_field *field, uint64_t value) {
    const uint32_t largest = vd_largest_value_of(field);
    if (value > largest) {
        return VD_FAIL(VDSIM_INVALID, "%" PRIu64 " is out of range for %s (0 to %" PRIu32 ")",
                       value, field->name, largest);
    }
    return VDSIM_OK;
}

vdsim_status vdsim_pin_find(const vdsim_part *part, vdsim_pin_kind kind, const char *pin,
                            size_t *index) {
    const PinNames names = pin_names(part, kind);
    size_t unwanted = 0;
    return vd_find_name(names.what, pin, names.first, names.count, names.stride,
                        index != nullptr ? index : &unwanted);
}

const char *vdsim_pin_at(const vdsim_part *part, vdsim_pin_kind kind, size_t index) {
    const PinNames names = pin_names(part, kind);
    if (index >= names.count) {
        return nullptr;
    }
    return kind == VDSIM_LOGIC_PIN ? class_of(part).pins[index].name : names.first[index];
}

const char *vdsim_option_at(const vdsim_part *part, size_t index) {
    const vd_regmap &map = *class_of(part).regmap;
    return index < map.option_count ? map.options[index].name : nullptr;
}

vdsim_paging vdsim_part_paging(const vdsim_part *part, uint8_t *page_register) {
    const vd_regmap &map = *class_of(part).regmap;
    if (page_register != nullptr) {
        *page_register = map.bank_address;
    }
    return map.page_byte ? VDSIM_PAGE_BYTE : map.banked ? VDSIM_PAGE_REGISTER : VDSIM_UNPAGED;
}
