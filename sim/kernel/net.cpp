#include "sim/kernel/net.hpp"

#include <algorithm>

#include "sim/kernel/chip.hpp"

namespace vdsim {

namespace {

void offer(Terminal &terminal, int64_t time_ps, vd_level wire) {
    const vd_level level = wire == VD_FLOATING ? terminal.idle : wire;
    if ((level != terminal.offered || terminal.stale) && terminal.takes_edges() &&
        terminal.is_reading() && terminal.net->has_source_for(terminal)) {
        terminal.inbox.push_back({time_ps + terminal.delay_ps, level});
        terminal.offered = level;
    }
    terminal.stale = false;
}

} // namespace

std::string Terminal::name() const {
    return chip->label + "." + pin->name;
}

void Net::add(Terminal &terminal) {
    terminal.net = this;
    terminals_.push_back(&terminal);
    if (terminal.can_drive()) {
        drivers_.push_back(&terminal.output);
    } else if (idle_ == VD_FLOATING) {
        idle_ = terminal.idle;
    }
}

void Net::absorb(Net &other) {
    for (Terminal *terminal : other.terminals_) {
        add(*terminal);
    }
    other.terminals_.clear();
    other.drivers_.resize(1);
}

bool Net::has_source_for(const Terminal &terminal) const {
    return ever_driven_ || terminals_.size() > 1 || (ever_pulled_ && terminal.takes_edges());
}

void Net::review_liveness(int64_t now_ps) {
    const bool is_read = std::any_of(terminals_.begin(), terminals_.end(), [&](const Terminal *at) {
        return at->takes_edges() && has_source_for(*at);
    });
    const bool can_clash = drivers_.size() - 1 + (ever_driven_ ? 1 : 0) > 1;
    const bool was_live = live_;
    live_ = !probes_.empty() || is_read || can_clash;
    if (live_ && !was_live) {
        sample(now_ps);
        publish(now_ps);
    }
}

// Starts afresh from what every driver shows now.
void Net::sample(int64_t now_ps) {
    if (clock_edges_.cycles > 0) {
        next_clock_edge_ = vd_max(1, vd_clock_edges_before(clock_edges_, now_ps - clock_start_ps_));
        outside_.latest = vd_level_of(next_clock_edge_ % 2 == 1);
    }
    for (Terminal *terminal : terminals_) {
        terminal->output.latest = terminal->chip->drive_of(*terminal);
    }
    for (Driver *driver : drivers_) {
        driver->queue.clear();
        driver->level = driver->latest;
    }
    resolved_ps_ = now_ps;
    level_ = combine();
    check_contention(now_ps);
}

vd_level Net::combine() const {
    vd_level level = VD_FLOATING;
    for (const Driver *driver : drivers_) {
        level = std::min(level, driver->level); // low beats high, and high beats floating
    }
    return level != VD_FLOATING ? level : pull_ != VD_FLOATING ? pull_ : idle_;
}

void Net::drive(int64_t now_ps, vd_level level) {
    ever_driven_ = ever_driven_ || level != VD_FLOATING;
    review_liveness(now_ps);
    clock_edges_.cycles = 0;
    outside_.put(now_ps, level);
    if (!live_) {
        outside_.queue.clear();
    }
}

void Net::drive_clock(int64_t now_ps, vd_clock rate) {
    drive(now_ps, VD_HIGH);
    clock_edges_ = {2 * rate.cycles, rate.seconds};
    clock_start_ps_ = now_ps;
    next_clock_edge_ = 1;
}

void Net::pull(int64_t now_ps, vd_level level) {
    pull_ = level;
    ever_pulled_ = true;
    review_liveness(now_ps);
    if (live_ && combine() != level_) {
        level_ = combine();
        publish(now_ps);
    }
}

void Net::attach(int64_t now_ps, Probe &probe) {
    probes_.push_back(&probe);
    review_liveness(now_ps);
    probe.assign(1, {now_ps, level_});
}

void Net::detach(int64_t now_ps, Probe &probe) {
    probes_.erase(std::remove(probes_.begin(), probes_.end(), &probe), probes_.end());
    review_liveness(now_ps);
}

vd_level Net::level(int64_t now_ps) {
    if (!live_) {
        sample(now_ps);
    }
    return level_;
}

vd_clock Net::steady_clock() const {
    vd_clock rate = {clock_edges_.cycles / 2, clock_edges_.seconds};
    for (const Terminal *terminal : terminals_) {
        rate = rate.cycles > 0 ? rate : terminal->chip->clock_of(*terminal);
    }
    return rate;
}

int64_t Net::known_ps(int64_t end_ps) const {
    for (const Terminal *terminal : terminals_) {
        end_ps = terminal->driving ? vd_min(end_ps, terminal->chip->time_ps()) : end_ps;
    }
    return end_ps;
}

// One long division, and then only additions, which keep each edge exactly where it belongs.
void Net::make_clock_edges(int64_t end_ps) {
    const uint64_t cycles = clock_edges_.cycles;
    const uint64_t span_ps = clock_edges_.seconds * VD_PS_PER_S;
    const vd_uint128 scaled = static_cast<vd_uint128>(next_clock_edge_) * span_ps;
    const auto step_ps = static_cast<int64_t>(span_ps / cycles);
    const uint64_t step_rest = span_ps % cycles;
    auto rest = static_cast<uint64_t>(scaled % cycles);
    for (int64_t time_ps = clock_start_ps_ + static_cast<int64_t>(scaled / cycles);
         time_ps < end_ps; next_clock_edge_++) {
        outside_.put(time_ps, vd_level_of(next_clock_edge_ % 2 == 0));
        rest += step_rest;
        time_ps += step_ps + (rest >= cycles ? 1 : 0);
        rest -= rest >= cycles ? cycles : 0;
    }
}

void Net::check_contention(int64_t time_ps) {
    clash_.last_ps = clash_.holds ? time_ps : clash_.last_ps;
    clash_.holds = false;
    size_t active = 0;
    bool any_strong = false; // open-drain outputs may pull low together
    for (const Driver *driver : drivers_) {
        active += driver->level != VD_FLOATING ? 1 : 0;
        any_strong = any_strong || driver->level == VD_HIGH;
    }
    if (active < 2) {
        return;
    }
    for (const Terminal *terminal : terminals_) {
        any_strong = any_strong || (terminal->push_pull && terminal->output.level != VD_FLOATING);
    }
    if (any_strong) {
        clash_.holds = true;
        clash_.since_ps = clash_.since_ps < 0 ? time_ps : clash_.since_ps;
        for (Driver *driver : drivers_) {
            driver->has_clashed = driver->has_clashed || driver->level != VD_FLOATING;
        }
    }
}

// Chips that come out of reset as masters clash until firmware sets them up, which is no mistake.
void Net::review_contention(int64_t now_ps, int64_t last_set_up_ps, bool ending) {
    if (clash_.since_ps < 0) {
        return;
    }
    const bool stands = clash_.holds || clash_.last_ps > last_set_up_ps;
    const int64_t lasted_ps = (stands ? now_ps : clash_.last_ps) - clash_.since_ps;
    if (!clash_.told && (lasted_ps >= VD_FIELD_PS || (ending && stands))) {
        clash_.told = true;
        std::string names;
        const char *chip = nullptr;
        for (const Terminal *terminal : terminals_) {
            if (terminal->output.has_clashed) {
                names += (chip == nullptr ? "" : " and ") + terminal->name();
                chip = chip == nullptr ? terminal->chip->label.c_str() : chip;
            }
        }
        names += outside_.has_clashed ? " and the host" : "";
        names += " drive one wire at once; make all but one an input, or let them float";
        vd_journal_warn(&journal_, now_ps, chip, VD_DIAG_BUS_CONTENTION, names.c_str());
    }
    if (!stands && now_ps - clash_.last_ps > 2 * VD_FIELD_PS) {
        clash_ = {};
        for (Driver *driver : drivers_) {
            driver->has_clashed = false;
        }
    }
}

void Net::publish(int64_t time_ps) {
    for (Terminal *terminal : terminals_) {
        offer(*terminal, time_ps, level_);
    }
    for (Probe *probe : probes_) {
        probe->push_back({time_ps, level_});
    }
}

// All the changes of one instant count as one, so a hand-over is no clash.
void Net::merge(int64_t end_ps, int64_t offer_ps) {
    for (;;) {
        int64_t time_ps = end_ps;
        for (const Driver *driver : drivers_) {
            if (driver->resolved < driver->queue.size()) {
                time_ps = vd_min(time_ps, driver->queue[driver->resolved].time_ps);
            }
        }
        if (time_ps == end_ps) {
            break;
        }
        resolved_ps_ = vd_max(resolved_ps_, time_ps);
        for (Driver *driver : drivers_) {
            while (driver->resolved < driver->queue.size() &&
                   driver->queue[driver->resolved].time_ps <= resolved_ps_) {
                driver->level = driver->queue[driver->resolved++].level;
            }
        }
        check_contention(resolved_ps_);
        if (const vd_level level = combine(); level != level_) {
            level_ = level;
            publish(resolved_ps_);
        }
    }
    resolved_ps_ = vd_max(resolved_ps_, offer_ps);
    for (Driver *driver : drivers_) {
        driver->queue.erase(driver->queue.begin(),
                            driver->queue.begin() + static_cast<ptrdiff_t>(driver->resolved));
        driver->resolved = 0;
    }
    for (Terminal *terminal : terminals_) {
        offer(*terminal, resolved_ps_, level_);
    }
}

void Net::resolve_before(int64_t time_ps) {
    if (time_ps > resolved_ps_) {
        if (clock_edges_.cycles > 0) {
            make_clock_edges(time_ps);
        }
        merge(time_ps, time_ps);
    }
}

void Net::resolve_through(int64_t now_ps) {
    merge(now_ps + 1, now_ps);
}

} // namespace vdsim
