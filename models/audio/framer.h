/* A serial port's clock and sync, each made here or taken in, and where each bit lies in a frame.
 */
#ifndef VD_FRAMER_H
#define VD_FRAMER_H

#include "models/audio/bit_clock.h"
#include "models/audio/serial_format.h"

#define VD_NEVER_PS INT64_MAX

typedef struct {
    vd_clock_recipe clock;
    int64_t sync_delay_ps; /* of a sync that is taken in */
    uint32_t bits;         /* a sync that is made here has this many bits in */
    uint32_t frames;       /* this many frames */
    vd_sync_shape sync;
    bool enabled;
    bool takes_clock;
    bool takes_sync;
    bool inverted; /* bits start as the clock rises */
} vd_framing_recipe;

typedef struct {
    int64_t first_bit;
    int64_t right_bit;
} vd_frame_marks;

/* The edges of its own clock at which a framer stops. Only reading needs them all. */
typedef enum { VD_STOP_AT_FRAMES, VD_STOP_AT_SYNC, VD_STOP_AT_EDGES } vd_framer_stops;

typedef struct {
    vd_bit_clock clock;
    vd_framing_recipe recipe;
    vd_frame_marks frame;
    vd_frame_marks last_frame;
    int64_t next_frame_bit;
    int64_t edge; /* the last one; of its own clock, only the last that it stopped at */
    int64_t due_edge;
    int64_t edge_due_ps;
    int64_t sync_due_ps; /* when `sync_pin` gets through the delay */
    vd_framer_stops stops;
    bool clock_pin;
    bool sync_pin;
    bool sync_seen;
} vd_framer;

typedef struct {
    bool starts_frame;
    bool reads; /* reported only while it stops at every edge, or takes its clock */
} vd_framer_events;

enum { VD_NO_SLOT = -1 };

typedef struct {
    int32_t slot;
    int32_t bit;        /* counted along the wire */
    bool of_last_frame; /* a delayed word runs on into the next frame */
} vd_bit_place;

void vd_framer_init(vd_framer *framer);
void vd_framer_set(vd_framer *framer, const vd_framing_recipe *recipe, int64_t now_ps);

/* Trims a running clock of its own. It keeps the step until the recipe's clock changes. */
void vd_framer_trim(vd_framer *framer, int64_t step_q40, int64_t now_ps);

void vd_framer_watch(vd_framer *framer, vd_framer_stops stops, int64_t now_ps);

static inline int64_t vd_framer_due_ps(const vd_framer *framer) {
    return vd_min(framer->edge_due_ps, framer->sync_due_ps);
}

/* Call it when it is due, and when a pin that it takes changes. */
vd_framer_events vd_framer_step(vd_framer *framer, int64_t time_ps, bool clock_pin, bool sync_pin);

/* Takes all the steps before a time at once, if it makes its own sync and stops only at frames. */
void vd_framer_skip(vd_framer *framer, int64_t until_ps);

/* Whether the frames that it makes all last exactly this long. */
bool vd_framer_has_period(const vd_framer *framer, int64_t period_ps);

bool vd_framer_runs(const vd_framer *framer);
bool vd_framer_runs_own_clock(const vd_framer *framer);
int64_t vd_framer_edge_before(const vd_framer *framer, int64_t now_ps);

/* The state of things after an edge of the present frame. */
bool vd_framer_clock(const vd_framer *framer, int64_t edge);
bool vd_framer_sync(const vd_framer *framer, int64_t edge);
vd_bit_place vd_framer_place(const vd_framer *framer, int64_t edge, const vd_word_format *words);

#endif
