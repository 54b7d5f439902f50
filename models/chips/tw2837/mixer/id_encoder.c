#include "models/chips/tw2837/mixer/id_encoder.h"

#include <string.h>

#include "models/chips/tw2837/mixer/paint.h"

/* The topmost layer in the middle of a quadrant or, in the DVR modes, of a quarter. */
static const tw_layer *layer_in_region(const tw_stage *stage, const tw_scene *scene,
                                       int32_t region) {
    const tw_record_settings *record = &stage->settings->record;
    const int32_t x = record->full_width * (1 + 2 * (region % 2)) / 4;
    const int32_t row =
        record->dvr ? scene->rows * (1 + 2 * region) / 8 : scene->rows * (1 + region / 2 * 2) / 4;
    for (int32_t i = scene->layer_count; i-- > 0;) {
        const tw_span span =
            tw_layer_span(&scene->layers[i], stage->memory, scene->first_row + row);
        if (x >= span.left && x < span.right) {
            return &scene->layers[i];
        }
    }
    return NULL;
}

/* VIN0 and VIN1, or VIN2 and VIN3. `sides` has a bit for each input, set for B. */
static uint8_t detection_byte(const uint8_t *alarms, uint32_t sides, size_t pair) {
    uint32_t byte = 0;
    for (size_t input = 2 * pair; input < 2 * pair + 2; input++) {
        for (size_t alarm = 0; alarm < TW_ALARM_COUNT; alarm++) {
            byte = byte << 1 | (alarms[alarm] >> (input + 4 * (size_t)(sides >> input & 1)) & 1U);
        }
    }
    return (uint8_t)byte;
}

static void put_detection(const tw_mixer_settings *settings, const uint8_t *alarms,
                          const tw_source *inputs, tw_ids *ids) {
    const size_t stage = settings->cascade.stage;
    uint32_t selected = 0;
    for (size_t input = 0; input < TW_PATH_SCALERS; input++) {
        selected |= (uint32_t)inputs[input].input_b << input;
    }
    for (size_t pair = 0; pair < 2; pair++) {
        if (settings->id_layout.both_inputs) {
            uint8_t *word = ids->words[TW_WORD_DETECTION + stage % 2];
            word[pair] = detection_byte(alarms, 0x0, pair);
            word[2 + pair] = detection_byte(alarms, 0xF, pair);
        } else {
            ids->words[TW_WORD_DETECTION + stage / 2][stage % 2 * 2 + pair] =
                detection_byte(alarms, selected, pair);
        }
    }
}

tw_field_ids tw_field_ids_of(const tw_stage *stage, const tw_scene *scene, const uint8_t *alarms,
                             const tw_source *inputs, const tw_field_ids *below) {
    const tw_id_layout *layout = &stage->settings->id_layout;
    tw_field_ids field = below != NULL ? *below : (tw_field_ids){.ranks = {TW_RANK_NONE}};
    for (int32_t region = 0; region < TW_REGIONS; region++) {
        const tw_layer *layer = layer_in_region(stage, scene, region);
        if (layer != NULL && layer->rank >= field.ranks[region]) {
            field.ranks[region] = (uint8_t)layer->rank;
            field.ids.words[TW_WORD_AUTO][region] = layer->auto_id;
        }
    }
    put_detection(stage->settings, alarms, inputs, &field.ids);
    memcpy(&field.ids.words[TW_WORD_USER], layout->user, sizeof layout->user);
    return field;
}

/* The digital line comes first, and the analog lines that are on follow without a gap. */
bool tw_write_id_line(const tw_id_layout *layout, const tw_ids *ids, bool second, int32_t line,
                      uint8_t *pixels) {
    int32_t place = line - layout->first_line[second];
    if (layout->digital && place-- == 0) {
        tw_write_digital_ids(ids, pixels);
        return true;
    }
    for (int32_t type = 0; place >= 0 && type < TW_ANALOG_TYPES; type++) {
        if (layout->analog[type] && place-- == 0) {
            tw_write_analog_id(&layout->form, ids, type, pixels);
            return true;
        }
    }
    return false;
}
