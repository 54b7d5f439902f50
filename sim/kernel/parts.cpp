#include "sim/kernel/parts.hpp"

#include <algorithm>
#include <cinttypes>
#include <strings.h>
#include <tuple>
#include <vector>

#include "sim/kernel/failure.hpp"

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

Part describe(const vd_chip_class &model) {
    const vd_regmap &map = *model.regmap;
    Part part{{model.part, model.revision, model.default_address, map.field_count}, &model, {}};
    for (size_t i = 0; i < map.field_count; i++) {
        part.fields.push_back(describe(map.fields[i]));
    }
    std::sort(part.fields.begin(), part.fields.end(), [](const Field &a, const Field &b) {
        return std::tie(a.page, a.address, a.lsb) < std::tie(b.page, b.address, b.lsb);
    });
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

} // namespace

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
    const uint32_t largest = (2U << (field->msb - field->lsb)) - 1;
    if (value > largest) {
        return VD_FAIL(VDSIM_INVALID, "%" PRIu64 " is out of range for %s (0 to %" PRIu32 ")",
                       value, field->name, largest);
    }
    return VDSIM_OK;
}

vdsim_status vdsim_pin_find(const vdsim_part *part, vdsim_pin_kind kind, const char *pin,
                            size_t *index) {
    const vd_chip_class &model = class_of(part);
    size_t unwanted = 0;
    index = index != nullptr ? index : &unwanted;
    return kind == VDSIM_VIDEO_INPUT
               ? vd_find_name("video input pin", pin, model.video_inputs, model.video_input_count,
                              sizeof(const char *), index)
               : vd_find_name("video output pin", pin, model.video_ports, model.video_port_count,
                              sizeof(const char *), index);
}
