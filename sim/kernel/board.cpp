#include "sim/kernel/board.hpp"

#include <algorithm>
#include <cinttypes>

using namespace vdsim;

struct vdsim::TimedFault {
    vd_fault_plan plan;
    size_t input;
    Input::Source source;
};

namespace {

int64_t next_multiple(int64_t time_ps, int64_t period_ps) {
    return (time_ps / period_ps + 1) * period_ps;
}

} // namespace

vdsim_board::vdsim_board() : timeline(*this), bus(*this) {}

vdsim_board::~vdsim_board() = default;

void vdsim_board::require_unpowered() const {
    if (powered_) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "the board is already running"));
    }
}

void vdsim_board::require_future(int64_t time_ps) const {
    if (time_ps < now_ps()) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "that time is past: it is now %" PRId64 " us",
                              now_ps() / VD_PS_PER_US));
    }
}

vdsim_chip &vdsim_board::add_chip(const char *name, const vdsim_part *part, uint8_t address) {
    require_unpowered();
    const vd_chip_class &model = class_of(part);
    const auto allowed = [&](int candidate) {
        return candidate >= model.first_address && candidate <= model.last_address;
    };
    if (!allowed(address)) {
        char hint[64] = "";
        if (allowed(address / 2)) {
            std::snprintf(hint, sizeof hint, "; as a 7-bit address it is 0x%02X", address / 2);
        }
        throw Failure(VD_FAIL(VDSIM_INVALID,
                              "address 0x%02X is out of range for the %s (0x%02X to 0x%02X)%s",
                              address, part->name, model.first_address, model.last_address, hint));
    }
    for (const auto &chip : chips) {
        if (chip->address == address) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "address 0x%02X is taken by '%s'", address,
                                  chip->label.c_str()));
        }
    }
    chips.push_back(std::make_unique<vdsim_chip>(*this, environment, name, part, address));
    for (Terminal &terminal : chips.back()->terminals) {
        nets_.emplace_back(environment.journal).add(terminal);
    }
    return *chips.back();
}

void vdsim_board::wire(Terminal &one, Terminal &other) {
    require_unpowered();
    if (&one == &other) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "a wire needs two pins, not %s twice", one.pin->name));
    }
    if (one.net != other.net) {
        one.net->absorb(*other.net);
    }
}

// What is scheduled for time 0 is in place before the chips start.
void vdsim_board::power_on() {
    if (!powered_) {
        powered_ = true;
        rewire();
        for (const auto &chip : chips) {
            timeline.schedule(0, [starting = chip.get()] { starting->release(); });
        }
        timeline.schedule(VD_REVIEW_PERIOD_PS, [this] { review(); });
        timeline.run_until(0);
    }
}

void vdsim_board::review_wires(bool ending) {
    for (Net *net : live_nets_) {
        net->review_contention(now_ps(), last_set_up_ps, ending);
    }
}

void vdsim_board::review() {
    review_wires(false);
    for (const auto &chip : chips) {
        chip->review_ports();
    }
    timeline.schedule(now_ps() + VD_REVIEW_PERIOD_PS, [this] { review(); });
}

// Chips and wires

void vdsim_board::rewire() {
    if (!powered_) {
        return;
    }
    live_nets_.clear();
    for (Net &net : nets_) {
        net.review_liveness(now_ps());
        if (net.is_live()) {
            live_nets_.push_back(&net);
        }
    }
    for (Net *line : {&bus.scl, &bus.sda}) {
        if (line->is_live()) {
            live_nets_.push_back(line);
        }
    }
    for (const auto &chip : chips) {
        chip->connect_outputs();
    }
}

void vdsim_board::settle() {
    // Pins that keep flipping each other carry on once time passes, with a delay between them.
    constexpr int most_rounds = 16;
    bool changed = true;
    for (int round = 0; changed && round < most_rounds; round++) {
        changed = false;
        for (const auto &chip : chips) {
            changed = chip->take_clocks() || changed;
            chip->refresh_pins();
        }
        for (Net *net : live_nets_) {
            net->resolve_through(now_ps());
        }
        for (const auto &chip : chips) {
            changed = chip->take_inputs() || changed;
        }
    }
    for (const auto &capture : captures_) {
        capture->catch_up();
    }
}

bool vdsim_board::step_chips(int64_t end_ps, bool using_lag) {
    bool moved = false;
    for (const auto &chip : chips) {
        moved = (chip->time_ps() < end_ps && chip->step_towards(end_ps, using_lag)) || moved;
    }
    return moved;
}

// Chips wait for each other in a ring. Following it for long enough ends at a wire of that ring.
void vdsim_board::delay_one_wire(int64_t end_ps) {
    const auto is_behind = [](const auto &a, const auto &b) { return a->time_ps() < b->time_ps(); };
    Terminal *input =
        (*std::min_element(chips.begin(), chips.end(), is_behind))->blocked_input(end_ps);
    Terminal *chosen = input;
    for (size_t hop = 0; hop < 2 * chips.size(); hop++) {
        for (const Terminal *driver : input->net->terminals()) {
            if (driver->driving && driver->chip->time_ps() == input->net->known_ps(end_ps)) {
                input = driver->chip->blocked_input(end_ps);
                break;
            }
        }
        chosen = hop <= chips.size() || input->pin->role != VD_PIN_STREAMED ? input : chosen;
    }
    chosen->delay_ps += chosen->pin->role == VD_PIN_STREAMED ? 20 * VD_PS_PER_NS : VD_PS_PER_US;
}

void vdsim_board::advance_to(int64_t time_ps) {
    require(vd_check_cancelled());
    const auto is_behind = [time_ps](const auto &chip) { return chip->time_ps() < time_ps; };
    while (std::any_of(chips.begin(), chips.end(), is_behind)) {
        if (!step_chips(time_ps, false) && !step_chips(time_ps, true)) {
            delay_one_wire(time_ps);
        }
    }
    for (Net *net : live_nets_) {
        net->resolve_before(time_ps);
    }
    for (const auto &capture : captures_) {
        capture->catch_up();
    }
}

int64_t vdsim_board::next_pause_ps() const {
    int64_t change_ps = INT64_MAX;
    for (const auto &chip : chips) {
        change_ps = vd_min(change_ps, chip->next_change_ps());
    }
    return vd_max(now_ps() + quantum_ps, change_ps);
}

// Time

int64_t vdsim_board::end_of(int64_t duration_ps) const {
    if (duration_ps < 0 || duration_ps > VD_MAX_TIME_PS - now_ps()) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "time runs forwards, for at most 1000000 s"));
    }
    return now_ps() + duration_ps;
}

void vdsim_board::schedule(int64_t time_ps, std::function<void()> action, const void *owner) {
    require_future(time_ps);
    timeline.schedule(time_ps, std::move(action), owner);
    if (powered_ && time_ps == now_ps()) {
        timeline.run_until(time_ps);
    }
}

void vdsim_board::run_due_handlers() {
    while (!handlers_held && !bus.is_taken() && !handlers.empty() &&
           handlers.begin()->first <= now_ps()) {
        const Handler due = handlers.extract(handlers.begin()).mapped();
        lend([&] { require(due.function(due.context, this)); });
    }
}

void vdsim_board::run_until(int64_t end_ps, const std::function<bool()> &done) {
    power_on();
    timeline.run_until(now_ps());
    run_due_handlers();
    while (now_ps() < end_ps && !(done && done())) {
        const bool serving = !handlers_held && !bus.is_taken();
        int64_t stop_ps = end_ps;
        if (serving && !handlers.empty()) {
            stop_ps = vd_min(stop_ps, handlers.begin()->first);
        }
        if (done || (serving && !interrupts_.empty())) {
            stop_ps = vd_min(stop_ps, next_multiple(now_ps(), VDSIM_PIN_LATENCY_PS));
        }
        environment.undisturbed_until_ps = stop_ps;
        timeline.run_until(stop_ps);
        run_due_handlers();
    }
}

void vdsim_board::wait_ready() {
    power_on();
    int64_t ready_ps = now_ps();
    for (const auto &chip : chips) {
        ready_ps = vd_max(ready_ps, chip->ready_ps());
    }
    run_until(ready_ps);
}

void vdsim_board::set_interrupt(Terminal &pin, vd_level level, Handler handler) {
    const auto is_pending = [&pin](const auto &entry) { return entry.second.interrupt == &pin; };
    if (const auto old = interrupts_.extract(&pin)) {
        take(*old.mapped());
        const auto pending = std::find_if(handlers.begin(), handlers.end(), is_pending);
        if (pending != handlers.end()) {
            handlers.erase(pending);
        }
    }
    if (handler.function == nullptr) {
        return;
    }
    handler.interrupt = &pin;
    interrupts_[&pin] = &watch_pin(pin, [=](int64_t time_ps, vd_level now) {
        if (now == level && std::none_of(handlers.begin(), handlers.end(), is_pending)) {
            handlers.emplace(next_multiple(time_ps, VDSIM_PIN_LATENCY_PS), handler);
        }
    });
}

// Captures

vdsim_capture &vdsim_board::adopt(std::unique_ptr<vdsim_capture> capture) {
    vdsim_capture &adopted = *captures_.emplace_back(std::move(capture));
    adopted.listen(true);
    if (powered_) {
        settle();
    }
    return adopted;
}

std::unique_ptr<vdsim_capture> vdsim_board::take(vdsim_capture &capture) {
    timeline.cancel(&capture);
    capture.listen(false);
    const auto place = std::find_if(captures_.begin(), captures_.end(),
                                    [&](const auto &open) { return open.get() == &capture; });
    std::unique_ptr<vdsim_capture> taken = std::move(*place);
    captures_.erase(place);
    return taken;
}

// Faults

void vdsim_board::inject(vdsim_chip &chip, const vdsim_fault &fault) {
    require(vdsim_fault_check(chip.part, &fault));
    const vd_fault_plan plan = vd_fault_plan_of(&fault, now_ps());
    require_future(plan.fault.at_ps);
    if (vd_fault_strikes_transfers(fault.kind)) {
        chip.bus_faults.push_back(plan);
        return;
    }
    const auto timed = std::make_shared<TimedFault>(TimedFault{plan, 0, nullptr});
    if (fault.pin != nullptr) {
        timed->input = find_pin(chip.part, {VDSIM_VIDEO_INPUT}, fault.pin).index;
    }
    if (fault.source != nullptr) {
        timed->source = std::make_shared<Playing>(fault.source, VDSIM_VIDEO_INPUT, chip.crystal,
                                                  environment.dsp);
    }
    strike(chip, timed, plan.fault.at_ps);
    if (powered_) {
        timeline.run_until(now_ps());
    }
}

// Schedules the next strike, which schedules its own end, and that the strike after it.
void vdsim_board::strike(vdsim_chip &chip, const std::shared_ptr<TimedFault> &fault,
                         int64_t after_ps) {
    const int64_t time_ps = vd_fault_next_strike_ps(&fault->plan, after_ps);
    if (time_ps < 0) {
        return;
    }
    timeline.schedule(time_ps, [this, &chip, fault, time_ps] {
        const vdsim_fault_kind kind = fault->plan.fault.kind;
        const int64_t duration_ps = fault->plan.fault.duration_ps;
        std::string text = std::string("injected ") + vdsim_fault_name(kind);
        std::function<void()> end = [] {};
        if (kind == VDSIM_FAULT_BROWN_OUT) {
            chip.hold();
            end = [&chip] { chip.release(); };
        } else if (kind == VDSIM_FAULT_SDA_LOW && duration_ps == 0) {
            bus.jam_until_clocked();
        } else if (kind == VDSIM_FAULT_SDA_LOW) {
            bus.jam(+1);
            end = [this] { bus.jam(-1); };
        } else if (duration_ps == 0) {
            chip.plug({VDSIM_VIDEO_INPUT, fault->input}, fault->source);
        } else {
            chip.begin_substitute(fault->input, fault->source);
            end = [&chip, fault] { chip.end_substitute(fault->input); };
        }
        if (kind >= VDSIM_FAULT_CAMERA_LOSS) {
            text += std::string(" on ") + chip.model.video_inputs[fault->input];
        }
        chip.note(VD_DIAG_FAULT, static_cast<uint64_t>(time_ps) * 8 + kind, text.c_str());
        timeline.schedule(time_ps + duration_ps, [this, &chip, fault, end] {
            end();
            strike(chip, fault, now_ps());
        });
    });
}
