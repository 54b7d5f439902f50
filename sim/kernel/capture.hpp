// Whoever listens to pins: a file, a callback, or the board itself.
#pragma once

#include "sim/kernel/chip.hpp"

struct vdsim_capture {
    explicit vdsim_capture(vdsim_board &owner) : board(owner) {}
    virtual ~vdsim_capture() = default;
    vdsim_capture(const vdsim_capture &) = delete;
    vdsim_capture &operator=(const vdsim_capture &) = delete;

    void listen(bool wanted);
    // Called whenever every chip has reached the board's time. Throws what went wrong meanwhile.
    void catch_up();
    // Call it after the listening has stopped.
    void close();

    vdsim_board &board;
    uint64_t count = 0;
    vd_clock rate{0, 1};
    std::function<vdsim_status()> commit = [] { return VDSIM_OK; };

protected:
    virtual void attach() = 0;
    virtual void detach() = 0;
    virtual void drain() {}
    // An exception cannot pass through a model, so a failure waits for catch_up.
    void keep(vdsim_status status);

private:
    bool listening_ = false;
    vdsim_status status_ = VDSIM_OK;
    std::string error_;
};

namespace vdsim {

// A zeroed C struct, cleaned up with its last user.
template <typename Object> std::shared_ptr<Object> make_zeroed(void (*discard)(Object *)) {
    return {new Object{}, [discard](Object *object) {
                discard(object);
                delete object;
            }};
}

// Gives the level now, and then each change.
vdsim_capture &watch_pin(Terminal &pin, std::function<void(int64_t, vd_level)> take);

} // namespace vdsim
