#include "sim/kernel/link.hpp"

#include <algorithm>
#include <string>

namespace vdsim {
namespace {

constexpr int64_t delay_ps = 20 * VD_PS_PER_US;
// A receiver reads the sample that follows its time, by a clock that is rounded.
constexpr int64_t margin_ps = 2 * VD_PS_PER_US;
// It reads a line at a time, and so never this far back.
constexpr int64_t memory_ps = VD_PS_PER_MS;

class ByteFile : public PortSource {
public:
    ByteFile(const vdsim_source *source, int64_t start_ps) : start_ps_(start_ps) {
        vd_byte_player *opened = nullptr;
        require(vd_byte_player_open(source, &opened));
        player_.reset(opened, vd_byte_player_close);
    }

    size_t read(int64_t from_ps, int64_t until_ps, uint8_t *bytes, size_t capacity) override {
        if (status_ == VDSIM_OK) {
            status_ = vd_byte_player_read(player_.get(), from_ps - start_ps_, until_ps - start_ps_,
                                          bytes, &capacity);
            error_ = status_ == VDSIM_OK ? "" : vdsim_error_text();
        }
        return status_ == VDSIM_OK ? capacity : 0;
    }

    void check() const override {
        if (status_ != VDSIM_OK) {
            throw Failure(VD_FAIL(status_, "%s", error_.c_str()));
        }
    }

private:
    std::shared_ptr<vd_byte_player> player_;
    int64_t start_ps_;
    vdsim_status status_ = VDSIM_OK;
    std::string error_;
};

class PortLink : public Link, public PortSource {
public:
    PortLink(vdsim_chip &sender, size_t port) : Link(sender) {
        sender.port_links[port].push_back(&tap_);
    }

    size_t read(int64_t from_ps, int64_t until_ps, uint8_t *bytes, size_t capacity) override {
        size_t count = 0;
        for (const Run &run : runs_) {
            const size_t first = run.count_before(sent_ps(from_ps));
            const size_t size =
                std::min(run.count_before(sent_ps(until_ps)) - first, capacity - count);
            std::copy_n(run.bytes.data() + first, size, bytes + count);
            count += size;
        }
        return count;
    }

    void forget_before(int64_t time_ps) override {
        while (!runs_.empty() && runs_.front().count_before(sent_ps(time_ps - memory_ps)) ==
                                     runs_.front().bytes.size()) {
            runs_.pop_front();
        }
    }

private:
    // Bytes on successive strobes.
    struct Run {
        size_t count_before(int64_t time_ps) const {
            return static_cast<size_t>(vd_clamp(vd_clock_edges_before(strobe, time_ps) - first_edge,
                                                0, static_cast<int64_t>(bytes.size())));
        }

        bool leads_to(const vd_port_block &block) const {
            constexpr size_t longest = 32768;
            return bytes.size() < longest && block.strobe.cycles == strobe.cycles &&
                   block.strobe.seconds == strobe.seconds &&
                   block.first_edge == first_edge + static_cast<int64_t>(bytes.size());
        }

        vd_clock strobe;
        int64_t first_edge;
        std::vector<uint8_t> bytes;
    };

    void take(const vd_port_block &block) {
        if (runs_.empty() || !runs_.back().leads_to(block)) {
            runs_.push_back({block.strobe, block.first_edge, {}});
        }
        std::vector<uint8_t> &bytes = runs_.back().bytes;
        bytes.insert(bytes.end(), block.bytes, block.bytes + block.count);
    }

    std::deque<Run> runs_;
    Tap<vd_port_block> tap_ = [this](const vd_port_block &block) { take(block); };
};

bool is_output(Pin pin) {
    return pin.kind == VDSIM_VIDEO_PORT || pin.kind == VDSIM_ANALOG_OUTPUT;
}

void link_in_order(vdsim_chip &sender, Pin output, vdsim_chip &receiver, Pin input) {
    const char *const from = vdsim_pin_at(sender.part, output.kind, output.index);
    const char *const to = vdsim_pin_at(receiver.part, input.kind, input.index);
    const bool digital = output.kind == VDSIM_VIDEO_PORT && input.kind == VDSIM_PORT_INPUT;
    const bool analog = output.kind == VDSIM_ANALOG_OUTPUT && input.kind == VDSIM_VIDEO_INPUT &&
                        sender.model.video_output_rates[output.index].cycles > 0;
    if (!digital && !analog) {
        throw Failure(VD_FAIL(VDSIM_INVALID,
                              "cannot wire %s to %s: a wire joins logic pins, a port to a digital "
                              "input, or an analog video output to a video input",
                              from, to));
    }
    if (receiver.is_linked(input)) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "%s.%s is wired to an output already",
                              receiver.label.c_str(), to));
    }
    if (digital) {
        const auto link = std::make_shared<PortLink>(sender, output.index);
        receiver.links.push_back(link);
        receiver.plug_port(input.index, link);
    } else {
        const auto link = std::make_shared<AnalogLink>(sender, output.index);
        receiver.links.push_back(link);
        receiver.link_video(input.index, *link);
    }
}

} // namespace

std::shared_ptr<PortSource> play_bytes(const vdsim_source *source, int64_t start_ps) {
    return std::make_shared<ByteFile>(source, start_ps);
}

int64_t Link::horizon_ps(bool using_delay) const {
    return sender_.time_ps() + (using_delay ? delay_ps - margin_ps : 0);
}

int64_t Link::sent_ps(int64_t arrival_ps) const {
    return sender_.crystal.chip_ps(vd_max(arrival_ps - delay_ps, 0));
}

AnalogLink::AnalogLink(vdsim_chip &sender, size_t output)
    : Link(sender), rate_(sender.model.video_output_rates[output]) {
    sender.analog_taps[output].push_back(&tap_);
}

vd_feed AnalogLink::feed(const Crystal &receiver) {
    vd_feed feed{};
    feed.rate = receiver.chip_rate(sender_.crystal.board_rate(rate_));
    feed.full_scale_uv = 1000000;
    feed.context = this;
    feed.read = [](void *self, int16_t *samples, size_t count) {
        static_cast<AnalogLink *>(self)->read(samples, count);
    };
    feed.skip_to = [](void *self, int64_t index) {
        AnalogLink &link = *static_cast<AnalogLink *>(self);
        link.next_ = index - vd_clock_edges_before(link.rate_, delay_ps);
    };
    return feed;
}

// Where the sender gave nothing, the wire is at 0 V.
void AnalogLink::take(const vd_analog_block &block) {
    const int64_t first = vd_clock_edges_before(rate_, block.first_ps);
    first_ = samples_.empty() ? first : first_;
    samples_.resize(static_cast<size_t>(first - first_));
    samples_.insert(samples_.end(), block.samples, block.samples + block.count);
}

void AnalogLink::read(int16_t *samples, size_t count) {
    const int64_t from = vd_max(next_, first_);
    const int64_t end =
        vd_min(next_ + static_cast<int64_t>(count), first_ + static_cast<int64_t>(samples_.size()));
    std::fill_n(samples, count, 0);
    if (from < end) {
        std::copy(samples_.begin() + (from - first_), samples_.begin() + (end - first_),
                  samples + (from - next_));
    }
    next_ += static_cast<int64_t>(count);
}

void AnalogLink::forget_before(int64_t time_ps) {
    const int64_t count =
        vd_clamp(vd_clock_edges_before(rate_, sent_ps(time_ps - memory_ps)) - first_, 0,
                 static_cast<int64_t>(samples_.size()));
    samples_.erase(samples_.begin(), samples_.begin() + count);
    first_ += count;
}

void link_pins(vdsim_chip &chip, Pin pin, vdsim_chip &other_chip, Pin other_pin) {
    if (is_output(other_pin)) {
        link_in_order(other_chip, other_pin, chip, pin);
    } else {
        link_in_order(chip, pin, other_chip, other_pin);
    }
}

} // namespace vdsim
