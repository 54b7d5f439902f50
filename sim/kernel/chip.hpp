// A chip model on a board, with what is connected to its pins.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/kernel/input.hpp"
#include "sim/kernel/net.hpp"
#include "sim/kernel/parts.hpp"
#include "sim/kernel/worker_pool.hpp"

namespace vdsim {

class Link;
class PortSource;

// What the chips of one board share.
struct Environment {
    Environment() = default;
    ~Environment() {
        vd_journal_free(&journal);
    }
    Environment(const Environment &) = delete;
    Environment &operator=(const Environment &) = delete;

    WorkerPool pool;
    int64_t undisturbed_until_ps = 0; // by the caller or a handler
    const vd_dsp *dsp = vd_dsp_fastest();
    vd_journal journal{};
};

template <typename Block> using Tap = std::function<void(const Block &)>;
template <typename Block> using Taps = std::vector<const Tap<Block> *>;

template <typename Block> void remove_tap(Taps<Block> &taps, const Tap<Block> &tap) {
    taps.erase(std::find(taps.begin(), taps.end(), &tap));
}

} // namespace vdsim

// Every call but step_towards and advance_to acts at the chip's present time.
struct vdsim_chip {
    vdsim_chip(vdsim_board &owner, vdsim::Environment &environment, const char *its_label,
               const vdsim_part *its_part, uint8_t its_address);
    vdsim_chip(const vdsim_chip &) = delete;
    vdsim_chip &operator=(const vdsim_chip &) = delete;

    // Time
    int64_t time_ps() const {
        return time_ps_;
    }
    int64_t next_change_ps() const;
    // Runs as far as its input wires are known, or beyond by their lag. Says whether it got
    // anywhere.
    bool step_towards(int64_t end_ps, bool using_lag);
    // An input that it is waiting for, or null.
    vdsim::Terminal *blocked_input(int64_t end_ps);

    // Power. It runs while nothing holds it, and starts held.
    void hold();
    void release();
    bool is_running() const {
        return holds_ == 0;
    }
    int64_t ready_ps() const {
        return ready_ps_;
    }

    // Analog inputs
    void plug(vdsim::Pin pin, const vdsim::Input::Source &source);
    void begin_substitute(size_t video_input, const vdsim::Input::Source &source);
    void end_substitute(size_t video_input);
    const vdsim::Input::Source &camera(size_t video_input) const {
        return video_inputs_[video_input].heard();
    }

    // Digital inputs, and video from other chips. A plug takes the place of a link.
    void plug_port(size_t port_input, std::shared_ptr<vdsim::PortSource> source);
    void link_video(size_t video_input, vdsim::AnalogLink &link);
    bool is_linked(vdsim::Pin input) const;
    std::vector<std::shared_ptr<vdsim::Link>> links; // those that end here

    // Outputs. Call connect_outputs after changing the taps, or what is live.
    std::array<vdsim::Taps<vd_port_block>, VD_MAX_VIDEO_PORTS> port_taps;
    std::array<vdsim::Taps<vd_port_block>, VD_MAX_VIDEO_PORTS> port_links; // no captures
    std::array<vdsim::Taps<vd_analog_block>, VD_MAX_ANALOG_OUTPUTS> analog_taps;
    void connect_outputs();

    // Logic pins
    std::vector<vdsim::Terminal> terminals;
    vd_level drive_of(const vdsim::Terminal &terminal) const;
    vd_clock clock_of(const vdsim::Terminal &terminal) const;
    bool serial_format(size_t pin, vd_serial_format &format) const;
    void refresh_pins();
    // Takes the changes and clock rates that are due. Says whether there were any.
    bool take_inputs();
    bool take_clocks();

    // Diagnostics
    const vd_regs &peek();
    void review(size_t port, vd_symptoms &found) const;
    void review_ports();
    void review_at_capture_end(size_t port);
    void warn(vd_diag_code code, const char *message) const;
    void note(vd_diag_code code, uint64_t topic, const char *message) const;

    // The bus
    bool answers(uint8_t called, int64_t at_ps) const;
    void i2c_start(bool reading);
    bool i2c_write(uint8_t byte);
    uint8_t i2c_read();
    void i2c_stop();
    void parallel_latch(uint8_t index);
    void parallel_write(uint8_t byte);
    uint8_t parallel_read();

    vdsim_board &board;
    const std::string label;
    const vdsim_part *const part;
    const vd_chip_class &model;
    uint8_t address;
    bool is_parallel = false;
    int64_t parallel_cycle_ps = 0;
    vdsim::Crystal crystal;
    const std::unique_ptr<vd_regs> reset_values;
    std::vector<vd_fault_plan> bus_faults;

private:
    void advance_to(int64_t time_ps);
    int64_t horizon_ps(const vdsim::Terminal &input, int64_t end_ps, bool using_lag) const;
    void take(vdsim::Terminal &input, vd_level level);
    void start();
    void leave(vdsim::Pin pin);
    void arrive(vdsim::Pin pin);
    template <typename Action> void for_each_input(Action action);
    vdsim::Input &input_at(vdsim::Pin pin);
    void update_symptoms(size_t port);

    vdsim::Environment &environment_;
    std::shared_ptr<void> state_;
    vd_host host_{};
    int64_t time_ps_ = 0;
    int64_t ready_ps_ = 0;
    int holds_ = 1;
    bool addressed_ = false;
    std::array<vdsim::Input, VD_MAX_VIDEO_INPUTS> video_inputs_;
    std::array<vdsim::Input, VD_MAX_AUDIO_INPUTS> audio_inputs_;
    struct PortInput {
        std::shared_ptr<vdsim::PortSource> source;
        const vdsim::Crystal *crystal;
    };
    std::array<PortInput, VD_MAX_PORT_INPUTS> port_inputs_{};
    std::array<vdsim::Taps<vd_port_block>, VD_MAX_VIDEO_PORTS> port_listeners_;
    std::vector<vdsim::Terminal *> live_outputs_;
    std::vector<vdsim::Terminal *> live_inputs_;
    std::vector<vdsim::Terminal *> clock_inputs_;
    std::vector<vd_symptoms> symptoms_;
    bool was_written_ = false; // since the last review
    uint32_t changes_reviewed_ = 0;
    int64_t last_set_up_ps_ = -1;
};
