#include "sim/kernel/chip.hpp"

#include <algorithm>
#include <sys/mman.h>

#include "sim/kernel/failure.hpp"
#include "sim/kernel/parts.hpp"

using namespace vdsim;

namespace {

// A model is sized for its largest mode; the pages that it never touches cost nothing.
std::shared_ptr<void> zeroed_pages(size_t size) {
    void *pages = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) {
        throw std::bad_alloc();
    }
    return {pages, [size](void *start) { munmap(start, size); }};
}

} // namespace

vdsim_chip::vdsim_chip(const sc_core::sc_module_name &module_name, vdsim_board &owner,
                       Environment &environment, const char *its_label, const vdsim_part *its_part,
                       uint8_t its_address)
    : sc_module(module_name), board(owner), label(its_label), part(its_part),
      model(class_of(its_part)), address(its_address), environment_(environment),
      reset_values_(std::make_unique<vd_regs>()), state_(zeroed_pages(model.state_size)) {
    vd_regs_reset(reset_values_.get(), model.regmap);
    host_.diag = {[](void *self, vd_diag_code code, const char *message) {
                      static_cast<const vdsim_chip *>(self)->warn(code, message);
                  },
                  this, nullptr};
    host_.run_jobs = [](void *pool, WorkerPool::Job job, void *argument, size_t count) {
        static_cast<WorkerPool *>(pool)->run(job, argument, count);
    };
    host_.pool = &environment.pool;
    SC_METHOD(on_quantum);
}

void vdsim_chip::warn(vd_diag_code code, const char *message) const {
    if (environment_.on_diagnostic != nullptr) {
        const vdsim_diagnostic diagnostic = {model_time_ps_,          label.c_str(), "warning",
                                             vd_diag_code_name(code), message,       1};
        environment_.on_diagnostic(environment_.diagnostic_context, &diagnostic);
    }
}

void vdsim_chip::override_reset(const vd_field &field, uint8_t value) {
    vd_regs_set(reset_values_.get(), &field, value);
}

void vdsim_chip::power_on() {
    model.power_on(state_.get(), reset_values_.get(), 0);
}

void vdsim_chip::advance_to(int64_t time_ps) {
    host_.dsp = environment_.dsp;
    model.advance_to(state_.get(), &host_, crystal.chip_ps(time_ps));
    model_time_ps_ = time_ps;
    for (const Player &player : players_) {
        if (player) {
            require(vd_player_status(player.get()));
        }
    }
    for (const Captures &port : captures_) {
        for (const auto &capture : port) {
            capture->check();
        }
    }
}

void vdsim_chip::catch_up() {
    const int64_t now_ps = environment_.timeline.now_ps();
    while (!stimuli_.empty() && stimuli_.begin()->first <= now_ps) {
        const auto due = stimuli_.extract(stimuli_.begin());
        advance_to(due.key());
        due.mapped().act();
    }
    advance_to(now_ps);
}

void vdsim_chip::on_quantum() {
    environment_.timeline.guard([this] {
        require(vd_check_cancelled());
        catch_up();
        int64_t wake_ps = std::max(model_time_ps_ + environment_.quantum_ps,
                                   crystal.board_ps(model.next_change_ps(state_.get(), &host_)));
        if (!stimuli_.empty()) {
            wake_ps = std::min(wake_ps, stimuli_.begin()->first);
        }
        next_trigger(Timeline::span(wake_ps - model_time_ps_), replan_);
    });
}

void vdsim_chip::connect(size_t input, const Player &player) {
    model.input_leaving(state_.get(), &host_, input);
    if (players_[input]) {
        require(vd_player_status(players_[input].get()));
    }
    players_[input] = player;
    host_.inputs[input] = player ? crystal.seen_by_chip(vd_player_feed(player.get())) : vd_feed{};
    host_.inputs[input].start_ps = crystal.chip_ps(model_time_ps_);
    model.input_arrived(state_.get(), &host_, input);
}

void vdsim_chip::connect_at(int64_t time_ps, size_t input, const Player &player) {
    stimuli_.emplace(time_ps, Stimulus{[this, input, player] { connect(input, player); }, nullptr});
    replan_.notify(sc_core::SC_ZERO_TIME);
}

void vdsim_chip::update_sinks() {
    const auto write = [](void *port, const vd_port_block *block) {
        for (const auto &capture : *static_cast<const Captures *>(port)) {
            if (capture->listening) {
                capture->write(*block);
            }
        }
    };
    for (size_t port = 0; port < captures_.size(); port++) {
        const bool heard = std::any_of(captures_[port].begin(), captures_[port].end(),
                                       [](const auto &capture) { return capture->listening; });
        host_.ports[port] = heard ? vd_port_sink{write, &captures_[port]} : vd_port_sink{};
    }
    replan_.notify(sc_core::SC_ZERO_TIME);
}

vdsim_capture &vdsim_chip::open_capture(size_t port, const char *path) {
    captures_[port].push_back(std::make_unique<vdsim_capture>(*this, port, path));
    update_sinks();
    return *captures_[port].back();
}

void vdsim_chip::end_capture_at(int64_t time_ps, vdsim_capture &capture) {
    const auto end = [this, &capture] {
        capture.listening = false;
        update_sinks();
    };
    stimuli_.emplace(time_ps, Stimulus{end, &capture});
    replan_.notify(sc_core::SC_ZERO_TIME);
}

std::unique_ptr<vdsim_capture> vdsim_chip::take_capture(vdsim_capture &capture) {
    for (auto stimulus = stimuli_.begin(); stimulus != stimuli_.end();) {
        stimulus = stimulus->second.capture == &capture ? stimuli_.erase(stimulus) : ++stimulus;
    }
    Captures &port = captures_[capture.port];
    const auto place = std::find_if(port.begin(), port.end(),
                                    [&](const auto &open) { return open.get() == &capture; });
    std::unique_ptr<vdsim_capture> taken = std::move(*place);
    port.erase(place);
    update_sinks();
    return taken;
}

bool vdsim_chip::i2c_start(uint8_t called, bool reading) {
    if (called != address || environment_.timeline.now_ps() < model.ready_ps) {
        return false;
    }
    catch_up();
    model.i2c_start(state_.get(), reading);
    return true;
}

bool vdsim_chip::i2c_write(uint8_t byte) {
    catch_up();
    return model.i2c_write(state_.get(), &host_, byte);
}

uint8_t vdsim_chip::i2c_read() {
    catch_up();
    return model.i2c_read(state_.get(), &host_);
}

void vdsim_chip::i2c_stop() {
    catch_up();
    model.i2c_stop(state_.get());
}
