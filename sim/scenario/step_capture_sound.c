/* `expect` on a WAV capture: its rate, its slots, and the tone in one of them. */
#include <inttypes.h>
#include <math.h>
#include <strings.h>

#include "sim/scenario/step_capture_verdict.h"
#include "sim/stream/slots.h"
#include "sim/support/quantity.h"

enum { MILLI = 1000, USUAL_TOLERANCE_MDB = 500, MOST_BELOW_TOTAL_DB = 20, MAX_SLOTS = 1024 };
#define FREQUENCY_TOLERANCE 0.01

typedef struct {
    const vd_recording *recording;
    vd_wanted rate, slots, slot;
    vd_wanted tone; /* 0 Hz is silence */
    const vd_node *level;
    int64_t level_mdb;
    int64_t tolerance_mdb;
} expectation;

static vdsim_status check_tone(const expectation *data, const vd_verdict *verdict,
                               vd_slot_reader *reader) {
    const int32_t slot = (int32_t)data->slot.value;
    const double wanted_hz = (double)data->tone.value;
    vd_tone tone;
    VD_TRY(vd_slots_find_tone(reader, slot, wanted_hz, &tone));
    const bool silent = tone.total_db < VD_SILENCE_DB;
    const bool is_there = !silent && tone.level_db > tone.total_db - MOST_BELOW_TOTAL_DB &&
                          fabs(tone.frequency_hz - wanted_hz) <= wanted_hz * FREQUENCY_TOLERANCE;
    if (wanted_hz > 0 && silent) {
        vd_verdict_fail(verdict, data->tone.node, "wanted %s, found silence",
                        data->tone.node->text);
    } else if (!silent && !is_there) {
        VD_TRY(vd_slots_find_tone(reader, slot, 0, &tone));
        vd_verdict_fail(verdict, data->tone.node,
                        "wanted %s, but the strongest is %.0f Hz at %.1f dB", data->tone.node->text,
                        tone.frequency_hz, tone.level_db);
    } else if (data->level != NULL && fabs(tone.level_db * MILLI - (double)data->level_mdb) >
                                          (double)data->tolerance_mdb) {
        vd_verdict_fail(verdict, data->level, "wanted %s within %g dB, found %.2f dB",
                        data->level->text, (double)data->tolerance_mdb / MILLI, tone.level_db);
    }
    return VDSIM_OK;
}

static vdsim_status check(const expectation *data, vd_verdict verdict, vd_slot_reader *reader) {
    vd_check_number(&verdict, data->rate, (uint64_t)reader->rate_hz);
    vd_check_number(&verdict, data->slots, (uint64_t)reader->slots);
    if (data->tone.node == NULL) {
        return VDSIM_OK;
    }
    char subject[32];
    snprintf(subject, sizeof subject, " slot %" PRIu64, data->slot.value);
    verdict.subject = subject;
    if (data->slot.value >= (uint64_t)reader->slots) {
        vd_verdict_fail(&verdict, data->tone.node, "there are only slots 0 to %" PRId32,
                        reader->slots - 1);
        return VDSIM_OK;
    }
    return check_tone(data, &verdict, reader);
}

static vdsim_status expect(vd_step *step, vdsim_board *board, vd_report *report) {
    const expectation *data = step->data;
    VD_TRY(vd_require_closed(data->recording));
    vd_slot_reader reader;
    vdsim_status status = vd_slots_open(&reader, data->recording->path);
    if (status == VDSIM_OK) {
        status =
            check(data, (vd_verdict){report, data->recording, vdsim_now_ps(board), ""}, &reader);
    }
    vd_slots_close(&reader);
    return status;
}

static vdsim_status read_decibels(const vd_node *node, int64_t *mdb) {
    static const vd_unit units[] = {{"dB", MILLI}, {"dBFS", MILLI}, {NULL, 0}};
    if (node == NULL) {
        return VDSIM_OK;
    }
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "a level such as -6dB"));
    return vd_node_blame(node, vd_parse_quantity(node->text, units, mdb));
}

static vdsim_status read_tone(const vd_node *node, expectation *data) {
    data->tone.node = vd_node_get(node, "tone");
    if (data->tone.node != NULL && strcasecmp(data->tone.node->text, "none") != 0) {
        VD_TRY(vd_want_hertz(node, "tone", &data->tone));
    }
    data->level = vd_node_get(node, "level");
    const vd_node *tolerance = vd_node_get(node, "tolerance");
    if (data->slot.node != NULL && data->tone.node == NULL) {
        return VD_REFUSE_AT(data->slot.node->place, "'slot' needs a 'tone', which may be none");
    }
    if (data->level != NULL && data->tone.value == 0) {
        return VD_REFUSE_AT(data->level->place, "'level' needs a 'tone' such as 1kHz");
    }
    if (tolerance != NULL && data->level == NULL) {
        return VD_REFUSE_AT(tolerance->place, "'tolerance' needs a 'level'");
    }
    data->tolerance_mdb = USUAL_TOLERANCE_MDB;
    VD_TRY(read_decibels(data->level, &data->level_mdb));
    return read_decibels(tolerance, &data->tolerance_mdb);
}

vdsim_status vd_read_sound_expectation(vd_setup *setup, const vd_node *node,
                                       vd_recording *recording, vd_step *step) {
    enum { FIRST_CHECK = 4 };
    static const char *const keys[] = {"capture", "slot", "level", "tolerance",
                                       "tone",    "rate", "slots", NULL};
    VD_TRY(vd_node_check_keys(node, keys));
    expectation *data = vd_step_define(setup, step, expect, sizeof *data);
    if (data == NULL) {
        return VD_FAIL_MEMORY();
    }
    data->recording = recording;
    VD_TRY(vd_want_hertz(node, "rate", &data->rate));
    VD_TRY(vd_want_number(node, "slots", MAX_SLOTS, &data->slots));
    VD_TRY(vd_want_number(node, "slot", MAX_SLOTS, &data->slot));
    VD_TRY(read_tone(node, data));
    return vd_require_some_check(node, keys + FIRST_CHECK);
}
