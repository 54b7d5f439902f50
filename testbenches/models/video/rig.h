/* One decoder with a source on its input, and the frames that come out of it. */
#ifndef VD_RIG_H
#define VD_RIG_H

#include "models/video/decoder.h"
#include "sim/signal/player.h"

enum { RIG_Y, RIG_CB, RIG_CR };

typedef struct {
    int rows[2];        /* active lines in each field */
    int64_t lines;      /* all lines */
    int64_t no_video;   /* of those, how many were flagged */
    int64_t fields;     /* ends of an active run */
    int shortest_field; /* in active lines */
    int longest_field;
    int64_t shortest_line_ps;
    int64_t longest_line_ps;
    int64_t unlocks; /* falls of video_present */
} rig_tally;

typedef struct {
    vd_decoder decoder;
    vd_player *player;
    vd_feed feed;
    vd_feed chroma_feed;
    int64_t now_ps;
    int64_t taken;
    int64_t last_start_ps;
    int row;
    bool was_present;
    rig_tally tally;
    uint8_t frame[1944][2 * VD_MAX_WIDTH]; /* the latest of every row, fields woven */
} rig;

/* One per process. */
rig *rig_start(const vd_decoder_settings *settings);

/* `keys` is a source's keys and values, as in "standard=pal pattern=bars". */
void rig_plug(rig *bench, const char *keys, ...) __attribute__((format(printf, 2, 3)));
void rig_plug_chroma(rig *bench, const char *keys);
void rig_plug_feed(rig *bench, vd_feed feed);
void rig_unplug(rig *bench);

/* The tally covers the last run. */
void rig_run(rig *bench, double milliseconds);

int rig_sample(const rig *bench, int component, int x, int row);
double rig_mean(const rig *bench, int component, int x, int row, int width, int height);

/* The greatest distance of a bar's mean, or of any one of its samples, from BT.601's value. */
double rig_bar_error(const rig *bench);
int rig_bar_peak_error(const rig *bench);

/* Writes looping colour bars at 27 MHz with hacktv, and returns the keys that play them. */
const char *hacktv_bars(const char *mode, const char *options);

#endif
