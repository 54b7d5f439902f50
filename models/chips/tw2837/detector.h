/* One channel's video-loss, motion, blind and night detection. */
#ifndef TW_DETECTOR_H
#define TW_DETECTOR_H

#include "models/chips/tw2837/registers.h"
#include "models/video/line.h"
#include "models/video/motion.h"

enum { TW_SIDES = 2 /* a channel's inputs A and B */ };

/* In the order of 1:78 to 1:7B, and of the MPP functions. */
typedef enum { TW_VIDEO_LOSS, TW_MOTION, TW_BLIND, TW_NIGHT, TW_ALARM_COUNT } tw_alarm;

typedef struct {
    vd_motion motion;
    vd_steady_flag night;
    bool blind;
    bool lost;
} tw_side;

typedef struct {
    tw_side sides[TW_SIDES]; /* without MD_DUAL_EN, only the first */
    vd_luma_meter meter;
    size_t side;           /* the input that the last line came from */
    int32_t lost_fields;   /* for which the loss has lasted */
    int32_t strobe_fields; /* for which MD_STRB has waited */
    bool dual;
    bool whole; /* the meter has had every line of the picture so far */
} tw_detector;

/* Takes each of the decoder's lines, uncropped. `lost` is the loss signal behind VDLOSS_TH. */
void tw_detector_add_line(tw_detector *detector, vd_regs *regs, size_t channel, const vd_dsp *dsp,
                          const vd_line *line, int32_t rows, bool lost);

/* A bit for each tw_alarm of input A, and then for each of input B. */
uint8_t tw_detector_alarms(const tw_detector *detector);

static inline bool tw_has_alarm(uint8_t alarms, size_t side, tw_alarm alarm) {
    return (alarms >> (side * TW_ALARM_COUNT + alarm) & 1) != 0;
}

static inline bool tw_detector_alarm(const tw_detector *detector, size_t side, tw_alarm alarm) {
    return tw_has_alarm(tw_detector_alarms(detector), side, alarm);
}

vd_cells tw_detector_mask(const vd_regs *regs, size_t channel);
vd_cells tw_detector_moving(const tw_detector *detector, size_t side);

/* Puts the results, and what MD_MASK reads as, into a copy of the registers. */
void tw_detector_report(const tw_detector *detector, vd_regs *view, size_t channel);

#endif
