// A wire: the logic pins that it joins, whatever else drives it, and whoever watches it.
//
// Each driver queues its changes as its chip runs. The wire is resolved as far as all of them have
// got, and a chip that reads it never runs ahead of that. So nothing depends on how time is sliced.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "sim/kernel/c_layers.hpp"

namespace vdsim {

class Net;

struct Driver {
    void put(int64_t time_ps, vd_level next) {
        if (next != latest) {
            queue.push_back({time_ps, next});
            latest = next;
        }
    }

    std::vector<vd_pin_change> queue;
    size_t resolved = 0; // of the queue
    vd_level level = VD_FLOATING;
    vd_level latest = VD_FLOATING;
    bool has_clashed = false;
};

// One logic pin of a chip. Times are the board's.
struct Terminal {
    bool can_drive() const {
        return pin->role == VD_PIN_OUTPUT || pin->also_output;
    }

    bool takes_edges() const {
        return pin->role != VD_PIN_OUTPUT && pin->role != VD_PIN_CLOCK;
    }

    // A serial pin on a shared bus sends in its own slots, and reads the others.
    bool is_reading() const {
        return !driving || (pin->role == VD_PIN_STREAMED && push_pull && pin->lag_ps > 0);
    }

    std::string name() const;

    vdsim_chip *chip = nullptr;
    const vd_pin *pin = nullptr;
    size_t index = 0;
    Net *net = nullptr;
    vd_level idle = VD_LOW;

    Driver output;
    bool driving = false;   // it is an output now, even if it floats
    bool push_pull = false; // so two of them clash even when both are low

    std::deque<vd_pin_change> inbox; // resolved, and not yet taken by the chip
    vd_level offered = VD_LOW;       // the last level put there
    vd_level seen = VD_LOW;          // the last level taken from there
    bool stale = false;              // it has missed changes, and needs the present level
    int64_t delay_ps = 0;            // only in a loop of wires that has no lag of its own
    vd_clock clock_seen{0, 1};
};

class Net {
public:
    using Probe = std::vector<vd_pin_change>;

    explicit Net(vd_journal &journal) : journal_(journal) {}

    void add(Terminal &terminal);
    void absorb(Net &other);
    const std::vector<Terminal *> &terminals() const {
        return terminals_;
    }

    // A wire that is not live costs nothing: its edges are never made.
    bool is_live() const {
        return live_;
    }
    // Whether anything but this pin could drive it.
    bool has_source_for(const Terminal &terminal) const;

    // These act when every chip has reached `now_ps`.
    void review_liveness(int64_t now_ps);
    void drive(int64_t now_ps, vd_level level);
    void drive_clock(int64_t now_ps, vd_clock rate);
    void pull(int64_t now_ps, vd_level level);
    void attach(int64_t now_ps, Probe &probe);
    void detach(int64_t now_ps, Probe &probe);
    vd_level level(int64_t now_ps);
    vd_clock steady_clock() const;

    // How far all of its drivers have got, up to `end_ps`.
    int64_t known_ps(int64_t end_ps) const;
    void resolve_before(int64_t time_ps);
    // Also takes in what the host has just done.
    void resolve_through(int64_t now_ps);

    // Warns of a clash that has lasted a field, or that still stands at an ending.
    void review_contention(int64_t now_ps, int64_t last_set_up_ps, bool ending);

private:
    void sample(int64_t now_ps);
    vd_level combine() const;
    void make_clock_edges(int64_t end_ps);
    void merge(int64_t end_ps, int64_t offer_ps);
    void check_contention(int64_t time_ps);
    void publish(int64_t time_ps);

    vd_journal &journal_;
    std::vector<Terminal *> terminals_;
    std::vector<Driver *> drivers_{&outside_};
    std::vector<Probe *> probes_;
    Driver outside_;
    bool ever_driven_ = false;
    bool ever_pulled_ = false;
    bool live_ = false;
    vd_level pull_ = VD_FLOATING;
    vd_level idle_ = VD_FLOATING;
    vd_level level_ = VD_FLOATING;
    int64_t resolved_ps_ = 0;

    struct Clash {
        int64_t since_ps = -1;
        int64_t last_ps = -1; // when it last ceased
        bool holds = false;
        bool told = false;
    } clash_;

    vd_clock clock_edges_{0, 1}; // both ways, so twice its rate
    int64_t clock_start_ps_ = 0;
    int64_t next_clock_edge_ = 0;
};

} // namespace vdsim
