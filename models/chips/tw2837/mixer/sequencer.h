/* Steps through a queue of channel choices, and delays each by four fields on its way to the
 * picture. A choice is one channel, or four as nibbles, the first in the highest. */
#ifndef TW_MIXER_SEQUENCER_H
#define TW_MIXER_SEQUENCER_H

#include <stdbool.h>
#include <stdint.h>

enum { TW_QUEUE_NIBBLES = 128, TW_SWITCH_DELAY_FIELDS = 4 };

typedef struct {
    uint16_t choice;
    bool is_new;
} tw_switch_step;

typedef struct {
    int32_t entry_nibbles; /* 1 or 4 */
    int32_t entries;
    int32_t period_fields; /* 0: it steps only when triggered */
    bool by_frames;
    bool pin_acts_at_once;
} tw_sequence;

typedef struct {
    tw_sequence sequence;
    tw_switch_step ahead[TW_SWITCH_DELAY_FIELDS + 1]; /* from the present field on */
    int32_t fields;                                   /* since the last step */
    int32_t position;                                 /* of the next entry */
    uint16_t written_choice;
    uint8_t written_address;
    /* Requests. Each is served as a field begins, or a frame. */
    bool triggered;
    bool pin_triggered;
    bool interrupted; /* with written_choice */
} tw_sequencer;

/* A bit for each channel. Both are for choices of one channel. */
typedef struct {
    uint16_t skipped; /* the next entry is taken in its place */
    uint16_t refused; /* the picture stays as it is */
} tw_switch_vetoes;

/* As if that had always been the choice. */
void tw_sequencer_fill(tw_sequencer *sequencer, uint16_t choice);

uint16_t tw_sequencer_entry(const tw_sequencer *sequencer, const uint8_t *queue, int32_t address);

/* Puts written_choice at written_address. */
void tw_sequencer_store(const tw_sequencer *sequencer, uint8_t *queue);

void tw_sequencer_begin_field(tw_sequencer *sequencer, const uint8_t *queue,
                              tw_switch_vetoes vetoes, bool second);

#endif
