#include "models/chips/tw2837/mixer/switches.h"

#include "models/chips/tw2837/registers.h"

enum { SWITCHABLE_WINDOWS = 4, QUADRANTS = 4, CHANNELS_IN_ORDER = 0x0123 };
enum { RISING_EDGE = 1, FALLING_EDGE = 2, STEPS_QUEUE = 1, STEPS_QUAD = 2 };

static uint8_t get(const vd_regs *regs, tw_field field) {
    return tw_get(regs, field, 0);
}

static uint8_t nibble(uint16_t choice, size_t quadrant) {
    return choice >> 4 * (QUADRANTS - 1 - quadrant) & 0xF;
}

static void configure(tw_switches *switches, const vd_regs *regs) {
    const bool frame_layout = get(regs, TW_FRAME_OP);
    const bool quad_by_fields = get(regs, TW_POS_FLD_MD);
    const int32_t period = 1 + (get(regs, TW_QUE_PERIOD_MSB) << 8 | get(regs, TW_QUE_PERIOD));
    const int32_t quad_period =
        1 + (get(regs, TW_POS_QUE_PER_MSB) << 8 | get(regs, TW_POS_QUE_PER));
    switches->paths[TW_DISPLAY].sequence =
        (tw_sequence){.entry_nibbles = 1, .entries = 1, .by_frames = get(regs, TW_MUX_FLD_X) >= 2};
    switches->paths[TW_RECORD].sequence =
        (tw_sequence){.entry_nibbles = 1,
                      .entries = 1 + get(regs, TW_QUE_SIZE),
                      .period_fields = get(regs, TW_TRIG_MODE) ? period : 0,
                      .by_frames = get(regs, TW_MUX_FLD_Y) >= 2 || frame_layout,
                      .pin_acts_at_once = get(regs, TW_ACCU_TRIG)};
    switches->quad.sequence = (tw_sequence){
        .entry_nibbles = QUADRANTS,
        .entries = 1 + get(regs, TW_POS_QUE_SIZE),
        .period_fields = get(regs, TW_POS_TRIG_MODE) ? quad_period * (quad_by_fields ? 1 : 2) : 0,
        .by_frames = !quad_by_fields || frame_layout,
        .pin_acts_at_once = get(regs, TW_ACCU_TRIG)};
    switches->stage = get(regs, TW_LINK_NUM);
    switches->skips = get(regs, TW_MUX_SKIP_EN);
    switches->skipped_channels =
        (uint16_t)(get(regs, TW_MUX_SKIP_CH_MSB) << 8 | get(regs, TW_MUX_SKIP_CH));
    switches->trigger_edges = get(regs, TW_PIN_TRIG_MD);
    switches->trigger_targets = get(regs, TW_PIN_TRIG_EN);
}

void tw_switches_power_on(tw_switches *switches, const vd_regs *regs) {
    configure(switches, regs);
    tw_sequencer_fill(&switches->quad, CHANNELS_IN_ORDER);
}

static bool is_at(tw_field field, uint8_t address) {
    return tw_regmap.fields[field].address == address;
}

/* These fields read back as something else, so they hold the written value only at their write. */
static void note_written(tw_switches *switches, const vd_regs *regs, uint8_t address) {
    switches->paths[TW_DISPLAY].written_choice = get(regs, TW_INTR_CH);
    if (is_at(TW_MUX_WR_CH, address)) {
        switches->paths[TW_RECORD].written_choice = get(regs, TW_MUX_WR_CH);
    }
    if (is_at(TW_QUE_ADDR, address)) {
        switches->paths[TW_RECORD].written_address = get(regs, TW_QUE_ADDR);
    }
    if (is_at(TW_POS_QUE_ADDR, address)) {
        switches->quad.written_address = get(regs, TW_POS_QUE_ADDR);
    }
    uint16_t choice = 0;
    for (size_t i = 0; i < QUADRANTS; i++) {
        choice = (uint16_t)(choice << 4 | (is_at((tw_field)(TW_POS_CH0 + i), address)
                                               ? tw_get(regs, TW_POS_CH0, i)
                                               : nibble(switches->quad.written_choice, i)));
    }
    switches->quad.written_choice = choice;
}

typedef struct {
    tw_field trigger;
    tw_field interrupt;
    tw_field store;
    tw_field restart_count;
    tw_field restart_queue;
} queue_requests;

static const queue_requests record_requests = {TW_EXT_TRIG, TW_INTR_REQ, TW_QUE_WR, TW_QUE_CNT_RST,
                                               TW_QUE_POS_RST};
static const queue_requests quad_requests = {TW_POS_TRIG, TW_POS_INTR, TW_POS_QUE_WR,
                                             TW_POS_CNT_RST, TW_POS_QUE_RST};

static void take_requests(tw_sequencer *sequencer, uint8_t *queue, const vd_regs *regs,
                          const queue_requests *fields) {
    sequencer->triggered = get(regs, fields->trigger);
    sequencer->interrupted = get(regs, fields->interrupt);
    if (get(regs, fields->store)) {
        tw_sequencer_store(sequencer, queue);
    }
    if (get(regs, fields->restart_count)) {
        sequencer->fields = 0;
    }
    if (get(regs, fields->restart_queue)) {
        sequencer->position = 0;
    }
}

void tw_switches_write(tw_switches *switches, const vd_regs *regs, uint8_t address) {
    configure(switches, regs);
    note_written(switches, regs, address);
    switches->paths[TW_DISPLAY].interrupted = get(regs, TW_INTR_REQX);
    take_requests(&switches->paths[TW_RECORD], switches->queue, regs, &record_requests);
    take_requests(&switches->quad, switches->queue, regs, &quad_requests);
}

void tw_switches_set_trigger(tw_switches *switches, bool level) {
    if (level != switches->trigger_level &&
        (switches->trigger_edges & (level ? RISING_EDGE : FALLING_EDGE)) != 0) {
        switches->paths[TW_RECORD].pin_triggered |= (switches->trigger_targets & STEPS_QUEUE) != 0;
        switches->quad.pin_triggered |= (switches->trigger_targets & STEPS_QUAD) != 0;
    }
    switches->trigger_level = level;
}

static void report_requests(const tw_sequencer *sequencer, vd_regs *regs,
                            const queue_requests *fields) {
    tw_set(regs, fields->trigger, 0, sequencer->triggered);
    tw_set(regs, fields->interrupt, 0, sequencer->interrupted);
    tw_set(regs, fields->store, 0, 0);
    tw_set(regs, fields->restart_count, 0, 0);
    tw_set(regs, fields->restart_queue, 0, 0);
}

void tw_switches_report_requests(const tw_switches *switches, vd_regs *regs) {
    tw_set(regs, TW_INTR_REQX, 0, switches->paths[TW_DISPLAY].interrupted);
    report_requests(&switches->paths[TW_RECORD], regs, &record_requests);
    report_requests(&switches->quad, regs, &quad_requests);
}

static uint8_t address_read(const tw_sequencer *sequencer, bool as_written) {
    return as_written ? sequencer->written_address : (uint8_t)sequencer->position;
}

static uint16_t choice_read(const tw_sequencer *sequencer, const uint8_t *queue, uint8_t mode) {
    return mode == 1 ? sequencer->written_choice
                     : tw_sequencer_entry(sequencer, queue, address_read(sequencer, mode != 0));
}

void tw_switches_report(const tw_switches *switches, vd_regs *regs) {
    const tw_sequencer *record = &switches->paths[TW_RECORD];
    tw_set(regs, TW_QUE_ADDR, 0, address_read(record, get(regs, TW_Q_POS_RD_CTL)));
    tw_set(regs, TW_MUX_WR_CH, 0,
           (uint8_t)choice_read(record, switches->queue, get(regs, TW_Q_DATA_RD_CTL)));
    tw_set(regs, TW_POS_QUE_ADDR, 0, address_read(&switches->quad, get(regs, TW_POS_RD_CTL)));
    const uint16_t quad =
        choice_read(&switches->quad, switches->queue, get(regs, TW_POS_DATA_RD_CTL));
    for (size_t i = 0; i < QUADRANTS; i++) {
        tw_set(regs, TW_POS_CH0, i, nibble(quad, i));
    }
    for (size_t i = 0; i < TW_SWITCH_DELAY_FIELDS; i++) {
        tw_set(regs, TW_MUX_OUT_CH0_X, i, (uint8_t)switches->paths[TW_DISPLAY].ahead[i].choice);
        tw_set(regs, TW_MUX_OUT_CH0_Y, i, (uint8_t)record->ahead[i].choice);
    }
}

static tw_switch_vetoes vetoes_of(const tw_switches *switches, const tw_window_rules *rules,
                                  tw_path_id path) {
    const bool skips = path == TW_RECORD && switches->skips;
    tw_switch_vetoes vetoes = {.skipped = skips ? switches->skipped_channels : 0};
    for (size_t channel = 0; channel < SWITCHABLE_WINDOWS; channel++) {
        const tw_window_rules *window = &rules[tw_first_window(path) + channel];
        const uint16_t bit =
            (uint16_t)(1U << ((size_t)SWITCHABLE_WINDOWS * switches->stage + channel));
        if (!window->own->enabled || window->own->freeze) {
            vetoes.refused |= bit;
        } else if (skips && tw_window_is_frozen(window)) {
            vetoes.skipped |= bit;
        }
    }
    return vetoes;
}

void tw_switches_begin_field(tw_switches *switches, const tw_window_rules *rules, bool second) {
    for (tw_path_id path = TW_DISPLAY; path < TW_PATHS; path++) {
        switches->was_new[path] = switches->paths[path].ahead[0].is_new;
        tw_sequencer_begin_field(&switches->paths[path], switches->queue,
                                 vetoes_of(switches, rules, path), second);
    }
    tw_sequencer_begin_field(&switches->quad, switches->queue, (tw_switch_vetoes){0}, second);
}

static tw_switch_plan plan_of(const tw_sequencer *sequencer) {
    tw_switch_plan plan = {.news = 0};
    for (size_t i = 0; i < TW_SWITCH_DELAY_FIELDS; i++) {
        plan.choices[i][0] = (uint8_t)(sequencer->ahead[i].choice >> 8);
        plan.choices[i][1] = (uint8_t)sequencer->ahead[i].choice;
        plan.news |= (uint8_t)(sequencer->ahead[i].is_new << i);
    }
    return plan;
}

tw_switch_plans tw_switches_plans(const tw_switches *switches) {
    return (tw_switch_plans){
        {plan_of(&switches->paths[TW_DISPLAY]), plan_of(&switches->paths[TW_RECORD])},
        plan_of(&switches->quad)};
}

static void follow(tw_sequencer *sequencer, const tw_switch_plan *plan) {
    const int32_t mask = (1 << 4 * sequencer->sequence.entry_nibbles) - 1;
    for (size_t i = 0; i < TW_SWITCH_DELAY_FIELDS; i++) {
        const uint16_t choice = (uint16_t)((plan->choices[i][0] << 8 | plan->choices[i][1]) & mask);
        sequencer->ahead[i] = (tw_switch_step){choice, plan->news >> i & 1};
        sequencer->ahead[i + 1] = (tw_switch_step){choice, false};
    }
}

void tw_switches_follow(tw_switches *switches, const tw_switch_plans *plans, tw_path_id path) {
    follow(&switches->paths[path], &plans->paths[path]);
    if (path == TW_RECORD) {
        follow(&switches->quad, &plans->quad);
    }
}

bool tw_switches_is_new(const tw_switches *switches, tw_path_id path, bool second) {
    const tw_sequencer *sequencer = &switches->paths[path];
    return sequencer->ahead[0].is_new ||
           (second && sequencer->sequence.by_frames && switches->was_new[path]);
}

size_t tw_switches_quadrant(const tw_switches *switches, size_t quadrant) {
    return nibble(switches->quad.ahead[0].choice, quadrant);
}
