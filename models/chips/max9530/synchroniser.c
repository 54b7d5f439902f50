#include "models/chips/max9530/synchroniser.h"

#include "models/core/fixed.h"

enum { BY_PIXELS = 1, BY_FRAMES = 2, FROUT_625 = 1, FROUT_SHORT = 2 };

/* A slave that is further than this from its master starts its frame again. */
enum { PULL_IN_TICKS = 32 * MAX_TICKS_PER_PIXEL };

static max_interleave interleave_of(const vd_regs *regs) {
    const uint8_t mode = max_get(regs, MAX_ILMODE, 0);
    if (mode != BY_PIXELS && mode != BY_FRAMES) {
        return (max_interleave){.channels = 1};
    }
    const bool four = max_get(regs, MAX_ILC, 0);
    return (max_interleave){
        .channels = four ? 4 : 2,
        .by_frames = mode == BY_FRAMES,
        .wide = mode == BY_FRAMES && max_get(regs, MAX_ILW, 0),
        .mg3500 = mode == BY_FRAMES && four && max_get(regs, MAX_CHMUX, 0),
    };
}

static bool are_alike(max_interleave a, max_interleave b) {
    return a.channels == b.channels && a.by_frames == b.by_frames && a.wide == b.wide &&
           a.mg3500 == b.mg3500;
}

static vd_raster_id raster_of(const vd_regs *regs) {
    return max_get(regs, MAX_FROUT, 0) & FROUT_625 ? VD_RASTER_625 : VD_RASTER_525;
}

static int32_t dropped_lines(const vd_regs *regs) {
    return max_get(regs, MAX_FROUT, 0) & FROUT_SHORT ? max_get(regs, MAX_NLINE, 0) : 0;
}

static void start_readouts(max_synchroniser *sync, size_t first_feed, int64_t now_ps) {
    for (size_t feed = first_feed; feed < sync->readout_count; feed++) {
        const bool shared = feed >= MAX_CHANNELS;
        max_readout_start(&sync->readouts[feed],
                          shared ? sync->interleave : (max_interleave){.channels = 1},
                          shared ? (feed - MAX_CHANNELS) * sync->interleave.channels : feed,
                          &sync->timing, now_ps);
    }
}

static void start_timing(max_synchroniser *sync, const vd_regs *regs, vd_clock ticks,
                         int64_t now_ps) {
    sync->timing =
        (max_timing){ticks, max_pixel_tick(ticks, now_ps), raster_of(regs), dropped_lines(regs)};
    sync->readout_count = 0;
}

void max_synchroniser_start(max_synchroniser *sync, const vd_regs *regs, vd_clock clock,
                            int64_t now_ps) {
    start_timing(sync, regs, (vd_clock){4 * clock.cycles, clock.seconds}, now_ps);
    for (size_t channel = 0; channel < MAX_CHANNELS; channel++) {
        sync->bypasses[channel].sent_tick = 0;
    }
}

static bool memory_works(const max_synchroniser *sync, const vd_regs *regs) {
    return sync->memory_started && !max_get(regs, MAX_DDRIDLE, 0);
}

bool max_synchroniser_keeps_rows(const max_synchroniser *sync, const vd_regs *regs) {
    if (!max_get(regs, MAX_FRMBYP, 0)) {
        return memory_works(sync, regs);
    }
    bool shakes = max_start_delay_is_wrong(regs);
    for (size_t channel = 0; channel < MAX_CHANNELS; channel++) {
        shakes |= sync->bypasses[channel].shaken;
    }
    return shakes;
}

void max_synchroniser_apply(max_synchroniser *sync, const vd_regs *regs, int64_t now_ps) {
    if (raster_of(regs) != sync->timing.raster ||
        dropped_lines(regs) != sync->timing.dropped_lines) {
        start_timing(sync, regs, sync->timing.ticks, now_ps);
    }
    const max_interleave interleave = interleave_of(regs);
    const size_t unchanged = are_alike(interleave, sync->interleave)
                                 ? sync->readout_count
                                 : (size_t)vd_min((int64_t)sync->readout_count, MAX_CHANNELS);
    const size_t shared = interleave.by_frames ? MAX_CHANNELS / interleave.channels : 0;
    sync->interleave = interleave;
    sync->readout_count = max_get(regs, MAX_FRMBYP, 0) ? 0 : MAX_CHANNELS + shared;
    start_readouts(sync, unchanged, now_ps);
    for (size_t channel = 0; channel < MAX_CHANNELS && !memory_works(sync, regs); channel++) {
        vd_frame_store_clear(&sync->memories[channel].store);
    }
}

void max_synchroniser_write(max_synchroniser *sync, const vd_regs *regs, size_t channel,
                            const max_routed_line *line) {
    if (max_get(regs, MAX_FRMBYP, 0)) {
        max_bypass_line(&sync->bypasses[channel], &sync->feeds[channel], regs, sync->timing.ticks,
                        line);
    } else if (memory_works(sync, regs)) {
        max_memory_write(&sync->memories[channel], regs, channel, line);
    }
}

int64_t max_synchroniser_read(max_synchroniser *sync, const vd_regs *regs, int64_t now_ps,
                              int64_t until_ps) {
    /* Interleaved lines are up to four times as short, and would overflow a feed. */
    if (sync->readout_count > MAX_CHANNELS) {
        until_ps = vd_min(until_ps, now_ps + VD_QUEUE_SPAN_PS / 2);
    }
    for (size_t feed = 0; feed < sync->readout_count; feed++) {
        const max_readout_wiring wiring = {regs, &sync->timing, sync->memories, &sync->feeds[feed]};
        until_ps = max_readout_advance(&sync->readouts[feed], &wiring, now_ps, until_ps);
    }
    return until_ps;
}

void max_synchroniser_follow(max_synchroniser *sync, max_reference reference, int64_t now_ps) {
    /* The nearest pixel, since a wire's time is rounded. */
    const int64_t half_pixel_ps = vd_clock_edge_ps(sync->timing.ticks, MAX_TICKS_PER_PIXEL / 2);
    const int64_t tick = max_pixel_tick(sync->timing.ticks, vd_max(now_ps - half_pixel_ps, 0));
    const int64_t error = max_timing_error(&sync->timing, reference, tick);
    sync->timing.origin += error;
    if (vd_abs(error) > PULL_IN_TICKS) {
        start_readouts(sync, 0, now_ps);
        return;
    }
    for (size_t feed = 0; feed < sync->readout_count; feed++) {
        max_readout_shift(&sync->readouts[feed], error);
    }
}
