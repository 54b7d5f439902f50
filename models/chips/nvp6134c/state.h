/* The NVP6134C's state, shared by the files that wire it. */
#ifndef NVP_STATE_H
#define NVP_STATE_H

#include "models/chips/nvp6134c/audio.h"
#include "models/chips/nvp6134c/coax.h"
#include "models/chips/nvp6134c/detectors.h"
#include "models/chips/nvp6134c/events.h"
#include "models/chips/nvp6134c/window.h"
#include "models/core/i2c_target.h"
#include "models/video/bank.h"
#include "models/video/vertical_peaker.h"

typedef struct {
    int64_t time_ps;
    uint64_t events;
} nvp_event_change;

/* All of a channel but its decoder. */
typedef struct {
    nvp_mode mode;
    nvp_window window;
    nvp_coax coax;
    nvp_detectors detectors;
    vd_vertical_peaker peaker;
    int32_t vertical_boost_q2;
    bool format_read; /* the firmware has read FORMAT_CLASS since the mode last changed */
    uint64_t events;  /* its own bits, as channel 1's, as far as the chip has taken them in */
    size_t change_count;
    nvp_event_change changes[VD_QUEUE_LINES]; /* that it has yet to take in */
} nvp_channel;

typedef struct {
    vd_regs regs;
    vd_i2c_target i2c;
    int64_t now_ps;
    nvp_events events;
    uint32_t muted;                    /* as far as `events` has taken it in */
    uint32_t port_warnings[NVP_PORTS]; /* those already given for the port's present set-up */
    bool port_checked[NVP_PORTS];
    bool irq_warned;
    bool clearing_coax; /* the last register written was a CLEAN */
    nvp_channel channels[NVP_CHANNELS];
    vd_audio audio;
    vd_decoder_bank bank;
} nvp_state;

#endif
