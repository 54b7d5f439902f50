/* The three sequencers and their registers: the display path's, the record path's, and QUAD_MUX,
 * which shares the record path's queue. */
#ifndef TW_MIXER_SWITCHES_H
#define TW_MIXER_SWITCHES_H

#include "models/chips/tw2837/mixer/sequencer.h"
#include "models/chips/tw2837/mixer/window.h"

typedef struct {
    tw_sequencer paths[TW_PATHS];
    tw_sequencer quad;
    uint16_t skipped_channels;
    uint8_t stage; /* in a cascade */
    bool skips;
    bool was_new[TW_PATHS]; /* in the field before */
    bool trigger_level;
    uint8_t trigger_edges;   /* PIN_TRIG_MD */
    uint8_t trigger_targets; /* PIN_TRIG_EN */
    uint8_t queue[TW_QUEUE_NIBBLES];
} tw_switches;

void tw_switches_power_on(tw_switches *switches, const vd_regs *regs);
void tw_switches_write(tw_switches *switches, const vd_regs *regs, uint8_t address);
void tw_switches_set_trigger(tw_switches *switches, bool level);

/* Sets each request bit to whether it still waits. */
void tw_switches_report_requests(const tw_switches *switches, vd_regs *regs);

/* Puts in the registers what a read of the queues and the switched channels gives. */
void tw_switches_report(const tw_switches *switches, vd_regs *regs);

/* `rules` are those of all the windows. */
void tw_switches_begin_field(tw_switches *switches, const tw_window_rules *rules, bool second);

/* What a sequencer will show, as it goes up a cascade. */
typedef struct {
    uint8_t choices[TW_SWITCH_DELAY_FIELDS][2]; /* high byte first */
    uint8_t news;                               /* a bit for each */
} tw_switch_plan;

typedef struct {
    tw_switch_plan paths[TW_PATHS];
    tw_switch_plan quad;
} tw_switch_plans;

tw_switch_plans tw_switches_plans(const tw_switches *switches);

/* Call after tw_switches_begin_field, for a path that the chip below rules. */
void tw_switches_follow(tw_switches *switches, const tw_switch_plans *plans, tw_path_id path);

/* Whether the field or frame now going out is the first of a new choice. */
bool tw_switches_is_new(const tw_switches *switches, tw_path_id path, bool second);

/* The channel that QUAD_MUX now has in a quadrant. */
size_t tw_switches_quadrant(const tw_switches *switches, size_t quadrant);

#endif
