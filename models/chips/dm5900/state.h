/* The DM5900's state, shared by the files that wire it. Each of the two cameras has a decoder of
 * its own here; they stand for the chip's one decoder and its memory of the other camera. */
#ifndef DM_STATE_H
#define DM_STATE_H

#include "models/chips/dm5900/registers.h"
#include "models/core/i2c_target.h"
#include "models/video/bank.h"

enum { DM_CAMERA_A, DM_CAMERA_B, DM_CAMERAS };
enum { DM_INA0, DM_INA1, DM_INB, DM_INPUTS };
enum { DM_CRYSTAL_HZ = 27000000, DM_WIDTH = 720 };

typedef enum {
    DM_PIN_MPOUT,
    DM_PIN_INTREQ,
    DM_PIN_VSYNC,
    DM_PIN_HSYNC,
    DM_PIN_CLKX2,
    DM_PIN_PDN,
    DM_PIN_RSTB,
    DM_PIN_SIAD,
    DM_PIN_COUNT
} dm_pin;

/* What the chip has learnt since a camera's video came. */
typedef struct {
    int32_t searched_lines; /* for colour, before the video counts as present */
    int32_t fields;
    int32_t gain_q12; /* that the AGC asks for, before its limits */
    int32_t colour_fields;
    int32_t chroma_gain_q12; /* the same for the chroma AGC; 0 until measured */
    int32_t clock_offset_ppm;
    int32_t mode_fields;  /* for which `mode` has not changed */
    uint8_t missed_syncs; /* a bit for each line, the newest lowest */
    uint8_t mode;         /* as register 0x10 shows it */
    bool present;
    bool chroma_steady;
    bool clock_locked;
    bool clock_has_locked;
    bool line_locked; /* the camera is; `line_lock_detected` is whether the chip knows */
    bool line_lock_detected;
    bool buffer_overflow;
    bool buffer_underflow;
} dm_tracking;

typedef struct {
    size_t camera;  /* whose lines time the port */
    int32_t frames; /* of its turn so far */
    bool waiting;   /* for its next field or frame */
} dm_switch;

typedef struct {
    vd_line_queue queue;
    vd_line_flags next_flags;
    int64_t frames;
    int32_t row; /* of the field, modulo 2 */
    bool field_dropped;
} dm_formatter;

typedef struct {
    vd_decoder_bank bank;
    dm_formatter output;
    vd_regs regs;
    int64_t now_ps;
    int64_t reset_ends_ps; /* while SWPLL_RST is set */
    int64_t test_ends_ps;  /* while BISTGO is set */
    dm_switch fast_switch;
    dm_tracking tracking[DM_CAMERAS];
    uint8_t settled_modes[DM_CAMERAS]; /* they outlive a loss of video */
    uint8_t reset_values[256];
    /* Registers 0x10 and 0x23 to 0x25 read as status, and keep what is written apart. */
    uint8_t forced_modes;
    uint8_t forced_offset[3];
    vd_i2c_target i2c;
    bool pdn_high;
    bool mpout_high; /* as an input */
} dm_state;

#endif
