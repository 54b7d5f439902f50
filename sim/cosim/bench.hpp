// A scenario's board, shared by the stubs that name it, and timed by their simulator.
#pragma once

#include <climits>
#include <cstdlib>
#include <deque>
#include <mutex>

#include "sim/kernel/board.hpp"

extern "C" {
#include "sim/scenario/report.h"
}

namespace vdsim {

class Bench {
public:
    static std::shared_ptr<Bench> of(const char *scenario, const char *out_folder) {
        static std::mutex mutex;
        static std::map<std::string, std::weak_ptr<Bench>> benches;
        const std::lock_guard<std::mutex> lock(mutex);
        char path[PATH_MAX];
        std::weak_ptr<Bench> &known =
            benches[realpath(scenario, path) != nullptr ? path : scenario];
        std::shared_ptr<Bench> bench = known.lock();
        if (!bench) {
            known = bench = std::make_shared<Bench>(scenario, out_folder);
        }
        return bench;
    }

    Bench(const char *path, const char *out_folder) {
        vdsim_scenario *scenario = nullptr;
        require(vdsim_scenario_load(&board, path, *out_folder != '\0' ? out_folder : nullptr,
                                    &scenario));
        scenario_.reset(scenario);
        vdsim_scenario_on_line(
            scenario,
            [](void *self, const char *line) {
                static_cast<Bench *>(self)->messages.emplace_back(line);
            },
            this);
        vdsim_board_on_diagnostic(&board, keep_diagnostic, this);
        // Unlike a capture, a port is connected long before it is enabled, and may never be.
        for (const char *code : {"output-disabled", "port-disabled"}) {
            require(vdsim_diagnostic_allow(&board, code));
        }
    }

    bool has_started() const {
        return origin_ps_ >= 0;
    }

    void start() {
        if (!has_started()) {
            require(vdsim_scenario_start(scenario_.get()));
            origin_ps_ = board.now_ps();
        }
    }

    int64_t simulator_ps(int64_t board_ps) const {
        return board_ps - origin_ps_;
    }

    // A scheduled transfer of the scenario's may have taken the board further.
    void run_to(int64_t now_ps) {
        const int64_t behind_ps = now_ps - simulator_ps(board.now_ps());
        if (behind_ps > 0) {
            require(vdsim_run(&board, behind_ps));
        }
    }

    void finish(int64_t now_ps) {
        if (has_started() && !finished_) {
            finished_ = true;
            run_to(now_ps);
            require(vdsim_scenario_finish(scenario_.get()));
        }
    }

    vdsim_board board;
    std::deque<std::string> messages;

private:
    static void keep_diagnostic(void *self, const vdsim_diagnostic *said) {
        static_cast<Bench *>(self)->messages.push_back(
            std::string(vd_format_time(said->time_ps).text) + " " + said->chip + " " +
            said->severity + "[" + said->code + "]: " + said->message);
    }

    std::unique_ptr<vdsim_scenario, void (*)(vdsim_scenario *)> scenario_{nullptr,
                                                                          vdsim_scenario_destroy};
    int64_t origin_ps_ = -1;
    bool finished_ = false;
};

} // namespace vdsim
