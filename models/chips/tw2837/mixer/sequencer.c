#include "models/chips/tw2837/mixer/sequencer.h"

#include <string.h>

void tw_sequencer_fill(tw_sequencer *sequencer, uint16_t choice) {
    for (int32_t i = 0; i <= TW_SWITCH_DELAY_FIELDS; i++) {
        sequencer->ahead[i] = (tw_switch_step){.choice = choice};
    }
}

uint16_t tw_sequencer_entry(const tw_sequencer *sequencer, const uint8_t *queue, int32_t address) {
    const int32_t nibbles = sequencer->sequence.entry_nibbles;
    uint16_t choice = 0;
    for (int32_t i = 0; i < nibbles; i++) {
        choice = (uint16_t)(choice << 4 | queue[(address * nibbles + i) % TW_QUEUE_NIBBLES]);
    }
    return choice;
}

void tw_sequencer_store(const tw_sequencer *sequencer, uint8_t *queue) {
    const int32_t nibbles = sequencer->sequence.entry_nibbles;
    for (int32_t i = 0; i < nibbles; i++) {
        queue[(sequencer->written_address * nibbles + i) % TW_QUEUE_NIBBLES] =
            sequencer->written_choice >> 4 * (nibbles - 1 - i) & 0xF;
    }
}

static bool is_among(uint16_t channels, uint16_t choice) {
    return (channels >> choice % 16 & 1) != 0;
}

/* False if every entry is skipped. */
static bool take_entry(tw_sequencer *sequencer, const uint8_t *queue, uint16_t skipped,
                       uint16_t *choice) {
    const int32_t entries = sequencer->sequence.entries;
    for (int32_t tried = 0; tried < entries; tried++) {
        const int32_t address = sequencer->position < entries ? sequencer->position : 0;
        sequencer->position = (address + 1) % entries;
        *choice = tw_sequencer_entry(sequencer, queue, address);
        if (!is_among(skipped, *choice)) {
            return true;
        }
    }
    return false;
}

static void serve_requests(tw_sequencer *sequencer, const uint8_t *queue, tw_switch_vetoes vetoes) {
    const tw_sequence *sequence = &sequencer->sequence;
    const bool timed = sequence->period_fields > 0;
    uint16_t choice = sequencer->written_choice;
    bool chosen = false;
    bool at_once = false;
    if (sequencer->interrupted) {
        /* It goes in ahead of the queue, whose own step waits its turn. */
        sequencer->interrupted = false;
        sequencer->fields = 0;
        chosen = !is_among(vetoes.skipped, choice);
    } else {
        if (timed ? sequencer->fields >= sequence->period_fields
                  : sequencer->triggered || sequencer->pin_triggered) {
            sequencer->fields = 0;
            chosen = take_entry(sequencer, queue, vetoes.skipped, &choice);
            at_once = !timed && sequencer->pin_triggered && sequence->pin_acts_at_once;
        }
        sequencer->triggered = sequencer->pin_triggered = false;
    }
    if (chosen && !is_among(vetoes.refused, choice)) {
        if (at_once) {
            tw_sequencer_fill(sequencer, choice);
        }
        sequencer->ahead[at_once ? 0 : TW_SWITCH_DELAY_FIELDS] = (tw_switch_step){choice, true};
    }
}

void tw_sequencer_begin_field(tw_sequencer *sequencer, const uint8_t *queue,
                              tw_switch_vetoes vetoes, bool second) {
    memmove(sequencer->ahead, sequencer->ahead + 1,
            TW_SWITCH_DELAY_FIELDS * sizeof sequencer->ahead[0]);
    sequencer->ahead[TW_SWITCH_DELAY_FIELDS].is_new = false;
    sequencer->fields = sequencer->sequence.period_fields > 0 ? sequencer->fields + 1 : 0;
    if (!(second && sequencer->sequence.by_frames)) {
        serve_requests(sequencer, queue, vetoes);
    }
}
