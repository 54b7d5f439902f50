/* The MAX9530's state, shared by the files that wire it. Video flows
 *
 *     input (decoder or test pattern, scaler) -> router -> channel (bypass or memory) -> port
 */
#ifndef MAX_STATE_H
#define MAX_STATE_H

#include "models/chips/max9530/audio.h"
#include "models/chips/max9530/bypass.h"
#include "models/chips/max9530/readout.h"
#include "models/chips/max9530/status.h"
#include "models/core/i2c_target.h"
#include "models/video/bank.h"

#define MAX_CRYSTAL ((vd_clock){27000000, 1})
#define MAX_NO_CLOCK ((vd_clock){0, 1})

/* Each channel has a feed of its own. The last two carry interleaved frames. */
enum { MAX_SHARED_FEEDS = 2, MAX_FEEDS = MAX_CHANNELS + MAX_SHARED_FEEDS };

typedef struct {
    max_scaler scaler;
    vd_line pattern;
    int64_t pattern_ps; /* the pattern's own lines have been dealt with up to here */
    max_status status;
    max_status statuses[VD_QUEUE_LINES]; /* after each line in the decoder's queue */
} max_input;

typedef struct {
    max_memory memories[MAX_CHANNELS];
    max_bypass bypasses[MAX_CHANNELS];
    max_readout readouts[MAX_FEEDS];
    max_feed feeds[MAX_FEEDS];
    max_timing timing;
    max_interleave interleave;
    size_t readout_count; /* that are running: none in bypass */
    bool memory_started;
} max_synchroniser;

typedef struct {
    vd_decoder_bank bank;
    max_input inputs[MAX_CHANNELS];
    max_synchroniser synchroniser;
    vd_audio audio;
    vd_regs regs;
    vd_regs reset_regs;
    vd_i2c_target i2c;
    vd_clock reference; /* on REF27I; no cycles if there is none */
    int64_t now_ps;
    bool audio_interrupts; /* as at `now_ps`, though the audio runs ahead within a stretch */
    bool awake;            /* it has a clock, and is not shut down */
} max_state;

extern const char *const max_video_inputs[MAX_CHANNELS];

typedef struct {
    max_status inputs[MAX_CHANNELS];
} max_statuses;

static inline max_statuses max_statuses_now(const max_state *chip) {
    max_statuses statuses;
    for (size_t input = 0; input < MAX_CHANNELS; input++) {
        statuses.inputs[input] = chip->inputs[input].status;
    }
    return statuses;
}

static inline bool max_is_master(const vd_regs *regs) {
    return (max_get(regs, MAX_SYSCLK, 0) & 1) != 0;
}

/* The input that the router gives a channel. */
static inline size_t max_input_of(const vd_regs *regs, size_t channel) {
    return max_get(regs, MAX_CH1R, channel);
}

#endif
