// The only file that includes SystemC.
#include "sim/kernel/timeline.hpp"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <systemc>

// libsystemc refers to this, so a C program could not link without it.
extern "C" __attribute__((weak, visibility("default"))) int sc_main(int, char *[]) {
    return EXIT_FAILURE;
}

namespace vdsim {

using namespace sc_core;

namespace {

// SystemC's own handler writes to standard output, which may be carrying a stream.
void handle_report(const sc_report &report, const sc_actions &) {
    if (report.get_severity() >= SC_ERROR) {
        throw std::runtime_error(report.what());
    }
}

// SystemC finds its simulation through globals, so boards take turns at it. A board gives up its
// turn while its models run, which is nearly all of the time.
class Turn {
public:
    explicit Turn(sc_simcontext *&context) : context_(context) {}

    void lock() {
        mutex().lock();
        if (context_ == nullptr) {
            sc_get_curr_simcontext(); // the initial context must exist, and is never deleted
            context_ = new sc_simcontext;
        }
        previous_handler_ = sc_report_handler::set_handler(handle_report);
        previous_ = sc_curr_simcontext;
        previous_default_ = sc_default_global_context;
        sc_curr_simcontext = sc_default_global_context = context_;
    }

    void unlock() {
        sc_curr_simcontext = previous_;
        sc_default_global_context = previous_default_;
        sc_report_handler::set_handler(previous_handler_);
        mutex().unlock();
    }

private:
    static std::mutex &mutex() {
        static std::mutex one;
        return one;
    }

    sc_simcontext *&context_;
    sc_simcontext *previous_ = nullptr;
    sc_simcontext *previous_default_ = nullptr;
    sc_report_handler_proc previous_handler_ = nullptr; // the program may have a simulation too
};

sc_time span(int64_t duration_ps) {
    return sc_time::from_value(static_cast<sc_time::value_type>(duration_ps));
}

struct Alarm : sc_module {
    SC_HAS_PROCESS(Alarm);

    Alarm(const sc_module_name &module_name, std::function<void()> its_action)
        : sc_module(module_name), action(std::move(its_action)) {
        SC_METHOD(ring);
        sensitive << due;
        dont_initialize();
    }

    void ring() {
        action();
    }

    std::function<void()> action;
    sc_event due;
};

} // namespace

struct Timeline::Simulation {
    sc_simcontext *context = nullptr;
    Turn turn{context};
    std::unique_ptr<Alarm> alarm;
    int64_t end_ps = 0;

    // The caller serves the end of the run itself.
    void wake_at(int64_t time_ps, int64_t now_ps) {
        if (time_ps < end_ps) {
            alarm->due.notify(span(time_ps - now_ps));
        }
    }
};

Timeline::Timeline(Models &models) : models_(models), simulation_(std::make_unique<Simulation>()) {
    const std::lock_guard<Turn> turn(simulation_->turn);
    simulation_->alarm = std::make_unique<Alarm>("board", [this] {
        const auto time_ps = static_cast<int64_t>(sc_time_stamp().value());
        simulation_->turn.unlock();
        serve(time_ps);
        const int64_t wake_ps = failure_ ? INT64_MAX : next_wake_ps();
        simulation_->turn.lock();
        simulation_->wake_at(wake_ps, time_ps);
    });
}

Timeline::~Timeline() {
    const std::lock_guard<Turn> turn(simulation_->turn);
    simulation_->alarm.reset();
    delete simulation_->context;
}

void Timeline::schedule(int64_t time_ps, std::function<void()> action, const void *owner) {
    events_.emplace(time_ps, Event{std::move(action), owner});
}

void Timeline::cancel(const void *owner) {
    for (auto event = events_.begin(); event != events_.end();) {
        event = event->second.owner == owner ? events_.erase(event) : std::next(event);
    }
}

int64_t Timeline::next_wake_ps() const {
    return std::min(models_.next_pause_ps(), events_.empty() ? INT64_MAX : events_.begin()->first);
}

void Timeline::serve(int64_t time_ps) noexcept {
    try {
        now_ps_ = time_ps;
        models_.advance_to(time_ps);
        while (!events_.empty() && events_.begin()->first <= time_ps) {
            events_.extract(events_.begin()).mapped().action();
            models_.settle();
        }
        if (observer != nullptr) {
            observer(observer_context, time_ps, 0);
        }
    } catch (...) {
        failure_ = std::current_exception();
    }
}

void Timeline::run_until(int64_t time_ps) {
    if (!failure_ && time_ps > now_ps_) {
        const int64_t wake_ps = next_wake_ps();
        const std::lock_guard<Turn> turn(simulation_->turn);
        simulation_->end_ps = time_ps;
        simulation_->wake_at(wake_ps, now_ps_);
        sc_start(span(time_ps - now_ps_));
    }
    if (!failure_) {
        serve(time_ps);
    }
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

} // namespace vdsim
