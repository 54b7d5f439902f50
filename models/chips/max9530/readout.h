/* Reading frames from memory to a feed: one channel's, or those of two or four in turn. */
#ifndef MAX_READOUT_H
#define MAX_READOUT_H

#include "models/chips/max9530/feed.h"
#include "models/chips/max9530/memory.h"

/* How channels share ports. */
typedef struct {
    size_t channels; /* 1, 2 or 4 to a port */
    bool by_frames;  /* else by bytes */
    bool wide;       /* luma and chroma have a port each */
    bool mg3500;
} max_interleave;

typedef struct {
    max_interleave interleave;
    size_t first_channel;
    size_t channel;                /* whose frame is going out */
    size_t next_slot;              /* in the sequence of channels */
    int64_t line_tick;             /* the standard place of the next line's EAV */
    int64_t due_tick;              /* where that EAV really is: the line is queued then */
    int64_t serials[MAX_CHANNELS]; /* of the last pictures sent */
    max_window window;
    int32_t line; /* the next one, from 0 */
    bool has_frame;
    bool trimmed;
    bool repeated;
} max_readout;

/* What a read-out works on. */
typedef struct {
    const vd_regs *regs;
    const max_timing *timing;
    max_memory *memories; /* of all the channels */
    max_feed *feed;
} max_readout_wiring;

/* Joins the timing at its next line. */
void max_readout_start(max_readout *readout, max_interleave interleave, size_t first_channel,
                       const max_timing *timing, int64_t now_ps);

/* Stretches or shrinks the next horizontal blanking, after the timing has moved by so much. */
void max_readout_shift(max_readout *readout, int64_t ticks);

/* Queues the lines that are due before `until_ps`. A picture is taken only at `now_ps`, to which
 * the memory must have been written. Returns the time reached: earlier, if a take is due then. */
int64_t max_readout_advance(max_readout *readout, const max_readout_wiring *wiring, int64_t now_ps,
                            int64_t until_ps);

#endif
