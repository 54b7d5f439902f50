// What traces, serial audio captures and watches of one pin have in common.
#pragma once

#include "sim/kernel/board.hpp"

namespace vdsim {

// Several wires, merged into one line of instants. A subclass fills the probe of a null wire.
class LogicCapture : public vdsim_capture {
public:
    using Instant = std::function<vdsim_status(int64_t time_ps, const vd_level *levels)>;

    LogicCapture(vdsim_board &owner, std::vector<Net *> nets, Instant instant)
        : vdsim_capture(owner), nets_(std::move(nets)), instant_(std::move(instant)) {}

    int64_t end_ps = 0;

protected:
    void attach() override {
        start_ps_ = board.now_ps();
        probes_.assign(nets_.size(), {});
        levels_.assign(nets_.size(), VD_FLOATING);
        for (size_t i = 0; i < nets_.size(); i++) {
            if (nets_[i] != nullptr) {
                nets_[i]->attach(board.now_ps(), probes_[i]);
            } else {
                probes_[i].push_back({start_ps_, VD_FLOATING});
            }
        }
    }

    void detach() override {
        end_ps = board.now_ps();
        for (Net *net : nets_) {
            if (net != nullptr) {
                net->resolve_through(end_ps);
                net->review_contention(end_ps, board.last_set_up_ps,
                                       is_ending_ && end_ps > start_ps_);
            }
        }
        LogicCapture::drain();
        for (size_t i = 0; i < nets_.size(); i++) {
            if (nets_[i] != nullptr) {
                nets_[i]->detach(end_ps, probes_[i]);
            }
        }
    }

    void drain() override {
        taken_.assign(probes_.size(), 0);
        const auto next_ps = [this](size_t i) {
            return taken_[i] < probes_[i].size() ? probes_[i][taken_[i]].time_ps : INT64_MAX;
        };
        for (;;) {
            int64_t time_ps = INT64_MAX;
            for (size_t i = 0; i < probes_.size(); i++) {
                time_ps = vd_min(time_ps, next_ps(i));
            }
            if (time_ps == INT64_MAX) {
                break;
            }
            for (size_t i = 0; i < probes_.size(); i++) {
                if (next_ps(i) == time_ps) {
                    levels_[i] = probes_[i][taken_[i]++].level;
                    count += counts_changes ? 1 : 0;
                }
            }
            keep(instant_(time_ps, levels_.data()));
        }
        for (Net::Probe &probe : probes_) {
            probe.clear();
        }
    }

    std::vector<Net *> nets_;
    std::vector<Net::Probe> probes_;
    bool counts_changes = true;
    bool is_ending_ = true;

private:
    int64_t start_ps_ = 0;
    Instant instant_;
    std::vector<size_t> taken_;
    std::vector<vd_level> levels_;
};

} // namespace vdsim
