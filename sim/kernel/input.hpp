// A source on its way to an analog input.
#pragma once

#include <memory>

#include "sim/kernel/crystal.hpp"

namespace vdsim {

// It plays from `start_ps` on, whether or not a chip listens.
class Playing {
public:
    Playing(const vdsim_source *source, vdsim_pin_kind kind, const Crystal &crystal,
            const vd_dsp *dsp)
        : crystal_(crystal) {
        vdsim_source own = *source;
        own.kernels = dsp->generator;
        require(kind == VDSIM_AUDIO_INPUT ? vd_player_open_sound(&own, &player)
                                          : vd_player_open(&own, &player));
    }
    ~Playing() {
        vd_player_close(player);
    }
    Playing(const Playing &) = delete;
    Playing &operator=(const Playing &) = delete;

    // The source keeps true time, and the chip its crystal's.
    vd_feed feed() {
        own_ = vd_player_feed(player);
        vd_feed seen = own_;
        seen.rate = crystal_.chip_rate(own_.rate);
        seen.start_ps = crystal_.chip_ps(start_ps);
        seen.context = this;
        seen.read = forward_read;
        seen.put_back = own_.put_back != nullptr ? forward_put_back : nullptr;
        seen.skip_to = own_.skip_to != nullptr ? forward_skip_to : nullptr;
        seen.upstream = own_.upstream != nullptr ? send_upstream : nullptr;
        return seen;
    }

    vd_player *player = nullptr;
    int64_t start_ps = -1; // until it is first connected

private:
    static const vd_feed &own(void *self) {
        return static_cast<Playing *>(self)->own_;
    }

    static void forward_read(void *self, int16_t *samples, size_t count) {
        own(self).read(own(self).context, samples, count);
    }

    static void forward_put_back(void *self, const int16_t *samples, size_t count) {
        own(self).put_back(own(self).context, samples, count);
    }

    static void forward_skip_to(void *self, int64_t index) {
        own(self).skip_to(own(self).context, index);
    }

    static void send_upstream(void *self, const vd_pin_change *changes, size_t count) {
        for (size_t i = 0; i < count; i++) {
            vd_pin_change change = changes[i];
            change.time_ps = static_cast<Playing *>(self)->crystal_.board_ps(change.time_ps);
            own(self).upstream(own(self).context, &change, 1);
        }
    }

    const Crystal &crystal_;
    vd_feed own_{};
};

class AnalogLink;

struct Input {
    using Source = std::shared_ptr<Playing>; // null on an open pin

    const Source &heard() const {
        return faults > 0 ? substitute : plugged;
    }

    Source plugged;
    Source substitute;
    AnalogLink *link = nullptr; // in place of `plugged`
    int faults = 0;             // under way
};

} // namespace vdsim
