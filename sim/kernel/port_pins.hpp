// The eight data pins of a video port, as timed changes. They float while it gives no strobes.
#pragma once

#include "sim/kernel/chip.hpp"

namespace vdsim {

class PortPins {
public:
    static constexpr size_t width = 8;
    static constexpr int floating = -1;
    // Gets each new byte, or `floating`.
    using Change = std::function<void(int64_t time_ps, int value)>;

    PortPins(vdsim_chip &chip, size_t port, Change change)
        : chip_(chip), port_(port), change_(std::move(change)) {}
    PortPins(const PortPins &) = delete;
    PortPins &operator=(const PortPins &) = delete;

    void attach() {
        chip_.port_taps[port_].push_back(&tap_);
    }

    void detach() {
        remove_tap(chip_.port_taps[port_], tap_);
    }

    // Call it when the chip has reached the board's time.
    void catch_up() {
        expire_before(chip_.time_ps());
    }

private:
    // Longer than the slowest port's strobe, so that a change of rate leaves no gap.
    static constexpr int64_t hold_ps = 100 * VD_PS_PER_NS;

    void expire_before(int64_t time_ps) {
        if (expiry_ps_ < time_ps) {
            show(expiry_ps_, floating);
        }
    }

    void take(const vd_port_block &block) {
        const auto strobe_ps = [&](size_t n) {
            const int64_t edge = block.first_edge + static_cast<int64_t>(n);
            return chip_.crystal.board_ps(vd_clock_edge_ps(block.strobe, edge));
        };
        expire_before(strobe_ps(0));
        for (size_t n = 0; n < block.count; n++) {
            const int value = block.floating ? floating : block.bytes[n];
            if (value != shown_) {
                show(strobe_ps(n), value);
            }
        }
        expiry_ps_ = strobe_ps(block.count) + hold_ps;
    }

    void show(int64_t time_ps, int value) {
        if (value != shown_) {
            shown_ = value;
            change_(time_ps, value);
        }
    }

    vdsim_chip &chip_;
    size_t port_;
    Change change_;
    Tap<vd_port_block> tap_ = [this](const vd_port_block &block) { take(block); };
    int64_t expiry_ps_ = INT64_MAX;
    int shown_ = floating;
};

} // namespace vdsim
