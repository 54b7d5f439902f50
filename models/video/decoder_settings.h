/* What a chip tells its decoder, and what the decoder reports back. */
#ifndef VD_DECODER_SETTINGS_H
#define VD_DECODER_SETTINGS_H

#include "models/video/enhancer.h"
#include "models/video/monitor.h"
#include "models/video/picture.h"
#include "models/video/standard.h"

typedef enum {
    VD_PEDESTAL_NONE,
    VD_PEDESTAL_REMOVE,
    VD_PEDESTAL_BY_STANDARD,
    VD_PEDESTAL_BY_PICTURE, /* by standard, until the picture shows black at blanking level */
} vd_pedestal;

typedef enum {
    VD_KILL_WEAK,     /* a burst under `killer_percent`, or none that locks */
    VD_KILL_UNLOCKED, /* only when no burst locks */
    VD_KILL_NEVER,
    VD_KILL_ALWAYS,
} vd_killer;

enum { VD_MAX_LINE_SHIFT = 64 };

/* Which part of the input becomes the picture. All zero is the standard's. */
typedef struct {
    int32_t
        later_ps; /* sampling starts later, so the picture moves left; up to a fifth of a line */
    int32_t zoom_ppm;       /* that much of the width is left out, half on each side */
    int32_t lines_later;    /* F and V come later, so the picture moves up */
    int32_t rows_before[2]; /* more active lines in each field, or fewer */
    int32_t rows_after[2];
} vd_decoder_window;

/* A decoder reads these once a line. */
typedef struct {
    vd_format format;
    uint32_t detectable;            /* VD_STANDARD_BITs that the decoder may change to by itself */
    int32_t width;                  /* pixels that span the raster's active width */
    vd_clock line_clock;            /* output lines start on its edges */
    uint64_t tuned_subcarrier_q64;  /* turns a picosecond; 0: the standard's */
    int32_t pull_in_ppm;            /* around that; 0: wide open */
    int32_t cable_loss_mdb;         /* what to equalise when not adaptive */
    int32_t cable_trim_mdb;         /* added to that, or to what adaptation finds */
    int32_t manual_gain_q12;        /* 0: AGC. Otherwise 1 suits a standard level */
    int32_t gain_trim_q12;          /* either gain is multiplied by 1 plus this */
    int32_t manual_chroma_gain_q12; /* 0: from the burst's level */
    int32_t white_peak_percent;     /* 0: 108 */
    int32_t clamp_lines;            /* how slowly the clamp follows; 0: 12 */
    vd_decoder_window window;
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
    bool comb_only; /* never falls back on the notch */
    bool wide_notch;
    bool pal_delay_line;
    bool ntsc_line_average; /* the same, where V does not alternate */
    bool killer_bypasses_separation;
    bool monochrome;
    bool hue_only_in_ntsc;
    bool invert_field;
    bool force_background;
    bool return_to_format; /* with detection, when the signal goes */
    bool measure_peak;
    bool measure_edges; /* keeps the meter's pulse shape fresh while locked */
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
    int32_t chroma_gain_q12; /* what the burst asks for; 0 unless it is locked */
    int32_t peak_uv;         /* the last line's, over its lowest sample */
    int32_t missed_lines;    /* in a row, with no sync */
    uint32_t
        other_standards; /* the VD_STANDARD_BIT of a colour system that is there but not allowed */
    vd_meter_reading meter;
    vd_signal_report signal; /* as at the last vertical sync */
} vd_decoder_status;

/* A running decoder with every control at unity, and the raster's own width. */
vd_decoder_settings vd_decoder_defaults(vd_standard_id standard);

#endif
