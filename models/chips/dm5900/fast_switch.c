#include "models/chips/dm5900/fast_switch.h"

enum { TURN_STEP_FRAMES = 8 };

/* A line's picture and codes, and some blanking. */
#define SHORTEST_LINE_PS (60 * VD_PS_PER_US)

bool dm_switches_by_field(const vd_regs *regs) {
    return dm_get(regs, DM_FASTSWEN) && dm_get(regs, DM_IFLDFASTSW) && !dm_get(regs, DM_OFASTSW);
}

/* Call when the camera's last row of a field has gone out. */
static bool turn_is_over(dm_state *chip, bool frame_ended) {
    const vd_regs *regs = &chip->regs;
    dm_switch *state = &chip->fast_switch;
    if (dm_switches_by_field(regs)) {
        return true;
    }
    if (!frame_ended || !dm_get(regs, DM_FASTSWEN)) {
        return false;
    }
    if (dm_get(regs, DM_OFASTSW)) {
        const bool wants_b = dm_get(regs, DM_OFSWOPT) ? dm_get(regs, DM_OFSWSEL) : chip->mpout_high;
        return wants_b != (state->camera == DM_CAMERA_B);
    }
    return ++state->frames >= TURN_STEP_FRAMES * (dm_get(regs, DM_FASTSWOPT) + 1);
}

static bool would_cut_last_line(const vd_line_queue *sent, const vd_line *line) {
    return sent->count > 0 &&
           line->start_ps <
               sent->lines[(sent->count - 1) % VD_QUEUE_LINES].start_ps + SHORTEST_LINE_PS;
}

dm_line_fate dm_switch_line(dm_state *chip, const vd_decoded_line *decoded) {
    dm_switch *state = &chip->fast_switch;
    const vd_line *line = decoded->line;
    if (decoded->channel != state->camera ||
        (state->waiting && would_cut_last_line(&chip->output.queue, line))) {
        return DM_LINE_UNSEEN;
    }
    if (state->waiting) {
        state->waiting = !dm_field_follows(line) ||
                         (line->next_flags.field && !dm_switches_by_field(&chip->regs));
        return state->waiting ? DM_LINE_TIMES_BLANKING : DM_LINE_SHOWN;
    }
    const bool frame_ends = line->flags.field || decoded->note->status.signal.non_interlaced;
    if (!line->flags.blanking && line->next_flags.blanking && turn_is_over(chip, frame_ends)) {
        *state = (dm_switch){.camera = DM_CAMERAS - 1 - state->camera, .waiting = true};
    }
    return DM_LINE_SHOWN;
}
