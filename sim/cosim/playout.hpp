// Changes of up to 64 pins, which arrive pin by pin and are played out in the order of time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace vdsim {

class Playout {
public:
    struct Change {
        int64_t time_ps;
        uint64_t pins;
        uint64_t levels;
        uint64_t driven;
    };

    // Of two at one time, the one added later wins.
    void add(const Change &change) {
        changes_.push_back(change);
        sorted_ = false;
    }

    void play_until(int64_t now_ps) {
        sort();
        for (; played_ < changes_.size() && changes_[played_].time_ps <= now_ps; played_++) {
            const Change &change = changes_[played_];
            levels = (levels & ~change.pins) | (change.levels & change.pins);
            driven = (driven & ~change.pins) | (change.driven & change.pins);
        }
    }

    int64_t next_ps() {
        sort();
        return played_ < changes_.size() ? changes_[played_].time_ps : INT64_MAX;
    }

    uint64_t levels = 0;
    uint64_t driven = 0;

private:
    void sort() {
        if (!sorted_) {
            changes_.erase(changes_.begin(), changes_.begin() + static_cast<ptrdiff_t>(played_));
            played_ = 0;
            std::stable_sort(
                changes_.begin(), changes_.end(),
                [](const Change &a, const Change &b) { return a.time_ps < b.time_ps; });
            sorted_ = true;
        }
    }

    std::vector<Change> changes_;
    size_t played_ = 0;
    bool sorted_ = true;
};

} // namespace vdsim
