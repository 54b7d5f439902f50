// Inside the kernel a failure is an exception; at the C API it becomes a status.
#pragma once

#include <new>
#include <stdexcept>

#include "sim/kernel/c_layers.hpp"

namespace vdsim {

struct Failure : std::runtime_error {
    explicit Failure(vdsim_status cause) : std::runtime_error(vdsim_error_text()), status(cause) {}
    vdsim_status status;
};

inline void require(vdsim_status status) {
    if (status != VDSIM_OK) {
        throw Failure(status);
    }
}

// Gives a flag a value until the end of a scope, however that ends.
class Setting {
public:
    Setting(bool &flag, bool value) : flag_(flag), before_(flag) {
        flag = value;
    }
    ~Setting() {
        flag_ = before_;
    }
    Setting(const Setting &) = delete;
    Setting &operator=(const Setting &) = delete;

private:
    bool &flag_;
    bool before_;
};

template <typename Action> vdsim_status status_of(Action action) noexcept {
    try {
        action();
        return VDSIM_OK;
    } catch (const Failure &failure) {
        return VD_FAIL(failure.status, "%s", failure.what());
    } catch (const std::bad_alloc &) {
        return VD_FAIL_MEMORY();
    } catch (const std::exception &error) {
        return VD_FAIL(VDSIM_IO, "%s", error.what());
    }
}

} // namespace vdsim
