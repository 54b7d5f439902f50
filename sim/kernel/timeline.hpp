// One board's own SystemC simulation, which owns its time and orders its events.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <memory>

#include "vdsim.h"

namespace vdsim {

class Timeline {
public:
    // What fills in the time between events.
    struct Models {
        // Does everything that happens before that time.
        virtual void advance_to(int64_t time_ps) = 0;
        // Takes in what an event has just done.
        virtual void settle() = 0;
        // When to advance next, if no event comes first.
        virtual int64_t next_pause_ps() const = 0;
        virtual ~Models() = default;
    };

    explicit Timeline(Models &models);
    ~Timeline();
    Timeline(const Timeline &) = delete;
    Timeline &operator=(const Timeline &) = delete;

    int64_t now_ps() const {
        return now_ps_;
    }

    // Events at one time keep their order.
    void schedule(int64_t time_ps, std::function<void()> action, const void *owner = nullptr);
    void cancel(const void *owner);

    // Also runs the events at that time. If it throws, so does every later run.
    void run_until(int64_t time_ps);

    vdsim_progress_fn observer = nullptr;
    void *observer_context = nullptr;

private:
    struct Simulation;
    struct Event {
        std::function<void()> action;
        const void *owner;
    };

    void serve(int64_t time_ps) noexcept;
    int64_t next_wake_ps() const;

    Models &models_;
    std::unique_ptr<Simulation> simulation_;
    std::multimap<int64_t, Event> events_;
    int64_t now_ps_ = 0;
    std::exception_ptr failure_;
};

} // namespace vdsim
