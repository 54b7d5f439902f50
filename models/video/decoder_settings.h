/* What a chip tells its decoder, and what the decoder reports back. */
#ifndef VD_DECODER_SETTINGS_H
#define VD_DECODER_SETTINGS_H

#include "models/video/enhancer.h"
#include "models/video/monitor.h"
#include "models/video/picture.h"
#include "models/video/standard.h"

typedef enum { VD_PEDESTAL_NONE, VD_PEDESTAL_REMOVE, VD_PEDESTAL_BY_STANDARD } vd_pedestal;

typedef enum {
    VD_KILL_WEAK,     /* a burst under `killer_percent`, or none that locks */
    VD_KILL_UNLOCKED, /* only when no burst locks */
    VD_KILL_NEVER,
    VD_KILL_ALWAYS,
} vd_killer;

/* A decoder reads these once a line. */
typedef struct {
    vd_format format;
    uint32_t detectable;           /* VD_STANDARD_BITs that the decoder may change to by itself */
    int32_t width;                 /* pixels that span the raster's active width */
    vd_clock line_clock;           /* output lines start on its edges */
    uint64_t tuned_subcarrier_q64; /* turns a picosecond; 0: the standard's */
    int32_t pull_in_ppm;           /* around that; 0: wide open */
    int32_t cable_loss_mdb;        /* what to equalise when not adaptive */
    vd_killer killer;
    int32_t killer_percent;
    vd_pedestal pedestal;
    vd_enhancement enhancement;
    vd_picture_controls picture;
    vd_colour background; /* shown while there is no video */

    bool running;  /* false: no lines at all */
    bool input_on; /* false: as if no signal came in */
    bool adaptive_equaliser;
    bool white_peak_control; /* lowers the gain of a picture that is too bright for its sync */
    bool correct_time_base;
    bool notch_only;
    bool pal_delay_line;
    bool killer_bypasses_separation;
    bool monochrome;
    bool invert_field;
    bool force_background;
} vd_decoder_settings;

/* All of it is measured from the samples. */
typedef struct {
    bool video_present; /* both of the next two */
    bool horizontal_lock;
    bool vertical_lock;
    bool clamp_settled;
    bool gain_settled;
    bool subcarrier_lock;
    bool subcarrier_acquired; /* it has locked since it was last retuned */
    bool burst_present;       /* locked, and over the killer's threshold */
    bool colour_killed;
    vd_format format;        /* the one being decoded */
    int32_t cable_loss_mdb;  /* what the equaliser makes up for */
    vd_signal_report signal; /* as at the last vertical sync */
} vd_decoder_status;

/* A running decoder with every control at unity, and the raster's own width. */
vd_decoder_settings vd_decoder_defaults(vd_standard_id standard);

#endif
