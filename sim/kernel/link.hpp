// Video on its way from one chip's output to an input, and files of bytes on digital inputs.
//
// A link keeps what its sender has put out, and its receiver never runs past the end of that. So
// nothing depends on how time is sliced. Its delay lets a chip feed itself.
#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "sim/kernel/chip.hpp"

namespace vdsim {

// What a digital video input listens to.
class PortSource {
public:
    virtual ~PortSource() = default;
    // As vd_port_feed's, in the board's time.
    virtual size_t read(int64_t from_ps, int64_t until_ps, uint8_t *bytes, size_t capacity) = 0;
    // Throws if a read has failed.
    virtual void check() const {}
};

// It plays from `start_ps` on.
std::shared_ptr<PortSource> play_bytes(const vdsim_source *source, int64_t start_ps);

class Link {
public:
    explicit Link(const vdsim_chip &sender) : sender_(sender) {}
    virtual ~Link() = default;
    Link(const Link &) = delete;
    Link &operator=(const Link &) = delete;

    // How far the receiver may run.
    int64_t horizon_ps(bool using_delay) const;
    // The receiver has reached this time.
    virtual void forget_before(int64_t time_ps) = 0;

protected:
    int64_t sent_ps(int64_t arrival_ps) const;

    const vdsim_chip &sender_;
};

class AnalogLink : public Link {
public:
    AnalogLink(vdsim_chip &sender, size_t output);
    vd_feed feed(const Crystal &receiver);
    void forget_before(int64_t time_ps) override;

private:
    void take(const vd_analog_block &block);
    void read(int16_t *samples, size_t count);

    vd_clock rate_;
    std::deque<int16_t> samples_;
    int64_t first_ = 0; // the number of samples_[0]
    int64_t next_ = 0;  // to be read
    Tap<vd_analog_block> tap_ = [this](const vd_analog_block &block) { take(block); };
};

// Joins a port to a digital input, or an analog video output to a video input, in either order.
void link_pins(vdsim_chip &chip, Pin pin, vdsim_chip &other_chip, Pin other_pin);

} // namespace vdsim
