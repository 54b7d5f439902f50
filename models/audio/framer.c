#include "models/audio/framer.h"

#define NO_BIT INT64_MAX

static const vd_frame_marks no_frame = {INT64_MIN / 2, NO_BIT};

bool vd_framer_runs(const vd_framer *framer) {
    return framer->recipe.enabled &&
           (framer->recipe.takes_clock || framer->clock.recipe.step_q40 != 0);
}

bool vd_framer_runs_own_clock(const vd_framer *framer) {
    return vd_framer_runs(framer) && !framer->recipe.takes_clock;
}

int64_t vd_framer_edge_before(const vd_framer *framer, int64_t now_ps) {
    return vd_framer_runs_own_clock(framer) ? vd_bit_clock_edge_before(&framer->clock, now_ps)
                                            : framer->edge;
}

static int64_t next_stop(const vd_framer *framer) {
    if (framer->stops == VD_STOP_AT_EDGES) {
        return framer->edge + 1;
    }
    const int64_t sync_bit = framer->recipe.sync == VD_SYNC_PULSE ? framer->frame.first_bit + 1
                                                                  : framer->frame.right_bit;
    const bool at_sync = framer->stops == VD_STOP_AT_SYNC && sync_bit > framer->edge >> 1;
    const int64_t bit = vd_min(at_sync ? sync_bit : NO_BIT, framer->next_frame_bit);
    return bit == NO_BIT ? NO_BIT : 2 * bit;
}

static void plan(vd_framer *framer) {
    framer->due_edge = vd_framer_runs_own_clock(framer) ? next_stop(framer) : NO_BIT;
    framer->edge_due_ps = framer->due_edge == NO_BIT
                              ? VD_NEVER_PS
                              : vd_bit_clock_edge_ps(&framer->clock, framer->due_edge);
}

/* A frame need not be a whole number of bits: each half starts with the first bit that is due. */
static int64_t half_frame_bit(const vd_framing_recipe *recipe, int64_t half) {
    const int64_t halves = 2 * (int64_t)recipe->frames;
    const int64_t rounded_up = half * recipe->bits + halves - 1;
    return halves == 2 ? rounded_up >> 1 : vd_divide(rounded_up, halves);
}

static vd_frame_marks own_marks(const vd_framing_recipe *recipe, int64_t frame) {
    return (vd_frame_marks){half_frame_bit(recipe, 2 * frame),
                            half_frame_bit(recipe, 2 * frame + 1)};
}

static int64_t own_frame_at(const vd_framing_recipe *recipe, int64_t edge) {
    return vd_divide((edge >> 1) * recipe->frames, recipe->bits);
}

static void mark_own_frame(vd_framer *framer) {
    const vd_framing_recipe *recipe = &framer->recipe;
    if (framer->edge < 0) {
        framer->next_frame_bit = 0;
        return;
    }
    const int64_t frame = own_frame_at(recipe, framer->edge);
    framer->frame = own_marks(recipe, frame);
    framer->next_frame_bit = half_frame_bit(recipe, 2 * frame + 2);
}

void vd_framer_init(vd_framer *framer) {
    *framer = (vd_framer){.frame = no_frame,
                          .last_frame = no_frame,
                          .next_frame_bit = NO_BIT,
                          .edge_due_ps = VD_NEVER_PS,
                          .sync_due_ps = VD_NEVER_PS};
}

static bool same_count(const vd_framing_recipe *a, const vd_framing_recipe *b) {
    return a->enabled == b->enabled && a->takes_clock == b->takes_clock &&
           a->takes_sync == b->takes_sync && a->bits == b->bits && a->frames == b->frames &&
           a->clock.tick_hz == b->clock.tick_hz &&
           (a->clock.step_q40 == 0) == (b->clock.step_q40 == 0);
}

void vd_framer_set(vd_framer *framer, const vd_framing_recipe *recipe, int64_t now_ps) {
    const bool counts_on = same_count(recipe, &framer->recipe);
    vd_clock_recipe clock = recipe->clock;
    if (counts_on && clock.step_q40 == framer->recipe.clock.step_q40) {
        clock.step_q40 = framer->clock.recipe.step_q40;
    }
    /* Another's clock counts on from where its own has got to. */
    framer->edge = vd_framer_edge_before(framer, now_ps);
    vd_bit_clock_set(&framer->clock, clock, now_ps);
    framer->recipe = *recipe;
    framer->edge = vd_framer_edge_before(framer, now_ps);
    if (recipe->takes_clock) {
        framer->edge = (framer->edge & ~INT64_C(1)) | (framer->clock_pin != recipe->inverted);
    }
    if (!counts_on) {
        framer->frame = framer->last_frame = no_frame;
        framer->next_frame_bit = NO_BIT;
        if (vd_framer_runs(framer) && !recipe->takes_sync) {
            mark_own_frame(framer);
        }
    }
    plan(framer);
}

void vd_framer_trim(vd_framer *framer, int64_t step_q40, int64_t now_ps) {
    if (vd_framer_runs_own_clock(framer)) {
        vd_clock_recipe clock = framer->clock.recipe;
        clock.step_q40 = vd_clamp(step_q40, 1, VD_HALF_BIT_Q40);
        vd_bit_clock_set(&framer->clock, clock, now_ps);
        plan(framer);
    }
}

void vd_framer_watch(vd_framer *framer, vd_framer_stops stops, int64_t now_ps) {
    if (stops != framer->stops) {
        framer->stops = stops;
        framer->edge = vd_framer_edge_before(framer, now_ps);
        plan(framer);
    }
}

/* Whether there is an edge at this very time. */
static bool follow_clock(vd_framer *framer, int64_t time_ps, bool clock_pin) {
    const bool moved = clock_pin != framer->clock_pin;
    framer->clock_pin = clock_pin;
    if (!vd_framer_runs(framer)) {
        return false;
    }
    if (framer->recipe.takes_clock) {
        framer->edge += moved;
        return moved;
    }
    if (time_ps == framer->edge_due_ps) {
        framer->edge = framer->due_edge;
        return true;
    }
    framer->edge = vd_bit_clock_edge_before(&framer->clock, time_ps + 1);
    return framer->edge != vd_bit_clock_edge_before(&framer->clock, time_ps);
}

/* A change of sync belongs to the first bit that is read with it. */
static void follow_sync(vd_framer *framer, int64_t time_ps, bool sync_pin, bool at_edge) {
    if (sync_pin != framer->sync_pin) {
        framer->sync_pin = sync_pin;
        framer->sync_due_ps = time_ps + framer->recipe.sync_delay_ps;
    }
    if (time_ps < framer->sync_due_ps) {
        return;
    }
    const bool moved = sync_pin != framer->sync_seen;
    framer->sync_due_ps = VD_NEVER_PS;
    framer->sync_seen = sync_pin;
    if (!moved || !framer->recipe.takes_sync || !vd_framer_runs(framer)) {
        return;
    }
    const int64_t bit = (framer->edge + !at_edge) >> 1;
    if (sync_pin != (framer->recipe.sync == VD_SYNC_PULSE)) {
        framer->frame.right_bit = bit;
    } else if (bit > framer->frame.first_bit) {
        framer->next_frame_bit = bit;
    }
}

vd_framer_events vd_framer_step(vd_framer *framer, int64_t time_ps, bool clock_pin, bool sync_pin) {
    const bool at_edge = follow_clock(framer, time_ps, clock_pin);
    follow_sync(framer, time_ps, sync_pin, at_edge);
    const bool starts_frame = framer->edge >> 1 >= framer->next_frame_bit;
    if (starts_frame) {
        framer->last_frame = framer->frame;
        framer->frame = (vd_frame_marks){framer->next_frame_bit, NO_BIT};
        framer->next_frame_bit = NO_BIT;
        if (!framer->recipe.takes_sync) {
            mark_own_frame(framer);
        }
    }
    plan(framer);
    return (vd_framer_events){starts_frame, at_edge && (framer->edge & 1) != 0};
}

void vd_framer_skip(vd_framer *framer, int64_t until_ps) {
    if (framer->edge_due_ps >= until_ps) {
        return;
    }
    const vd_framing_recipe *recipe = &framer->recipe;
    const int64_t frame = own_frame_at(recipe, vd_bit_clock_edge_before(&framer->clock, until_ps));
    const vd_frame_marks marks = own_marks(recipe, frame);
    framer->last_frame =
        marks.first_bit == framer->next_frame_bit ? framer->frame : own_marks(recipe, frame - 1);
    framer->frame = marks;
    framer->next_frame_bit = half_frame_bit(recipe, 2 * frame + 2);
    framer->edge = 2 * marks.first_bit;
    plan(framer);
}

bool vd_framer_has_period(const vd_framer *framer, int64_t period_ps) {
    const vd_clock_recipe *clock = &framer->clock.recipe;
    return clock->step_q40 == VD_HALF_BIT_Q40 && framer->recipe.frames == 1 &&
           (vd_int128)period_ps * clock->tick_hz ==
               (vd_int128)2 * VD_PS_PER_S * framer->recipe.bits;
}

bool vd_framer_clock(const vd_framer *framer, int64_t edge) {
    return vd_framer_runs(framer) && ((edge & 1) != 0) != framer->recipe.inverted;
}

bool vd_framer_sync(const vd_framer *framer, int64_t edge) {
    return vd_framer_runs(framer) &&
           (framer->recipe.sync == VD_SYNC_PULSE ? edge >> 1 == framer->frame.first_bit
                                                 : edge >> 1 >= framer->frame.right_bit);
}

vd_bit_place vd_framer_place(const vd_framer *framer, int64_t edge, const vd_word_format *words) {
    const int64_t bit = (edge >> 1) - words->delay_bits;
    const bool of_last_frame = bit < framer->frame.first_bit;
    const vd_frame_marks *marks = of_last_frame ? &framer->last_frame : &framer->frame;
    const bool right = words->right_slots != 0 && bit >= marks->right_bit;
    const int32_t left_slots = words->slots - words->right_slots;
    const int64_t offset = bit - (right ? marks->right_bit : marks->first_bit);
    const int64_t word = offset >> (words->word_bits == 8 ? 3 : 4);
    if (word < 0 || word >= (right ? words->right_slots : left_slots)) {
        return (vd_bit_place){.slot = VD_NO_SLOT};
    }
    return (vd_bit_place){(int32_t)word + (right ? left_slots : 0),
                          (int32_t)(offset & (words->word_bits - 1)), of_last_frame};
}
