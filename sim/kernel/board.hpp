// Chips, their wires and one bus, in one simulation.
#pragma once

#include <list>

#include "sim/kernel/capture.hpp"
#include "sim/kernel/i2c_bus.hpp"
#include "sim/kernel/timeline.hpp"

namespace vdsim {
struct TimedFault;
} // namespace vdsim

struct vdsim_board final : private vdsim::Timeline::Models {
    vdsim_board();
    ~vdsim_board() override;
    vdsim_board(const vdsim_board &) = delete;
    vdsim_board &operator=(const vdsim_board &) = delete;

    // Every call from the C API that acts on the board goes through this.
    template <typename Action> vdsim_status call(Action action) noexcept {
        if (busy_) {
            return VD_FAIL(VDSIM_INVALID, "a callback may not act on its own board");
        }
        const vdsim::Setting busy(busy_, true);
        return vdsim::status_of(action);
    }

    // Runs the user's code at a moment when it may act on the board.
    template <typename Action> void lend(Action action) {
        const vdsim::Setting idle(busy_, false);
        const vdsim::Setting quiet(handlers_held, true);
        action();
    }

    vdsim_chip &add_chip(const char *name, const vdsim_part *part, uint8_t address);
    void wire(vdsim::Terminal &one, vdsim::Terminal &other);
    void require_unpowered() const;
    void power_on();

    int64_t now_ps() const {
        return timeline.now_ps();
    }
    void require_future(int64_t time_ps) const;
    int64_t end_of(int64_t duration_ps) const;
    // Acts at once if that time is now and the board is running.
    void schedule(int64_t time_ps, std::function<void()> action, const void *owner = nullptr);
    // Lets time pass and handlers run. `done` is asked at each VDSIM_PIN_LATENCY_PS.
    void run_until(int64_t end_ps, const std::function<bool()> &done = nullptr);
    void wait_ready();

    struct Handler {
        vdsim_handler_fn function;
        void *context;
        const void *interrupt; // null for a timer
    };
    std::multimap<int64_t, Handler> handlers;
    bool handlers_held = false;
    void run_due_handlers();
    void set_interrupt(vdsim::Terminal &pin, vd_level level, Handler handler);

    void review_wires(bool ending);
    int64_t last_set_up_ps = -1; // of the last write to a chip, or change to what drives a wire

    void inject(vdsim_chip &chip, const vdsim_fault &fault);

    vdsim_capture &adopt(std::unique_ptr<vdsim_capture> capture);
    std::unique_ptr<vdsim_capture> take(vdsim_capture &capture);
    // Call after a change to who listens, or to what drives a wire.
    void rewire();
    void settle() override;

    vdsim::Environment environment;
    vdsim::Timeline timeline;
    std::vector<std::unique_ptr<vdsim_chip>> chips;
    vdsim::I2cBus bus;
    int64_t quantum_ps = VD_PS_PER_MS;

    // What the API lends to the user until its next call of the same kind.
    vd_symptoms explanation{};
    vdsim_diagnostic cause{};
    vdsim_camera_command command{};

private:
    void advance_to(int64_t time_ps) override;
    int64_t next_pause_ps() const override;
    bool step_chips(int64_t end_ps, bool using_lag);
    void delay_one_wire(int64_t end_ps);
    void review();
    void strike(vdsim_chip &chip, const std::shared_ptr<vdsim::TimedFault> &fault,
                int64_t after_ps);

    std::list<vdsim::Net> nets_;
    std::vector<vdsim::Net *> live_nets_;
    std::list<std::unique_ptr<vdsim_capture>> captures_;
    std::map<const vdsim::Terminal *, vdsim_capture *> interrupts_;
    bool powered_ = false;
    bool busy_ = false;
};
