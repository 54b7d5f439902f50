// A chip counts time by its own crystal. Its model sees nominal clocks, and a world that is off.
#pragma once

#include "sim/kernel/failure.hpp"

namespace vdsim {

class Crystal {
public:
    Crystal() = default;
    explicit Crystal(int64_t error_ppb) {
        if (error_ppb < -billion / 100 || error_ppb > billion / 100) {
            throw Failure(VD_FAIL(VDSIM_INVALID,
                                  "the crystal's error is out of range (-10000 to 10000 ppm)"));
        }
        pace_ppb_ += error_ppb;
    }

    int64_t chip_ps(int64_t time_ps) const {
        return is_exact() ? time_ps : vd_scale(time_ps, pace_ppb_, billion);
    }

    // The last time at which the chip's own has not passed `time_ps`.
    int64_t board_ps(int64_t time_ps) const {
        return is_exact()
                   ? time_ps
                   : static_cast<int64_t>(((vd_int128{time_ps} + 1) * billion - 1) / pace_ppb_);
    }

    // Rates are kept to a thousandth of a hertz.
    vd_clock chip_rate(vd_clock rate) const {
        return scaled(rate, billion, pace_ppb_);
    }

    vd_clock board_rate(vd_clock rate) const {
        return scaled(rate, pace_ppb_, billion);
    }

private:
    static constexpr int64_t billion = 1000000000;

    bool is_exact() const {
        return pace_ppb_ == billion;
    }

    vd_clock scaled(vd_clock rate, int64_t times, int64_t over) const {
        if (is_exact() || rate.cycles == 0) {
            return rate;
        }
        const int64_t millihertz = vd_scale(static_cast<int64_t>(rate.cycles), times * 1000,
                                            over * static_cast<int64_t>(rate.seconds));
        return {static_cast<uint64_t>(millihertz), 1000};
    }

    int64_t pace_ppb_ = billion;
};

} // namespace vdsim
