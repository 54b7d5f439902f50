/* Clocks, reset values, and the law that slicing and listening change nothing. */
#include <stdlib.h>

#include "models/chips/tw2837/audio.h"
#include "testbenches/models/audio/audio_rig.h"

#define MS VD_PS_PER_MS

static void count_rises(void *context, const vd_pin_change *changes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        *(int64_t *)context += changes[i].level == VD_HIGH;
    }
}

static const struct {
    const char *set_up;
    int64_t seconds;
    int64_t frames;
    int64_t clocks; /* in 10 ms */
    audio_part part;
} rates[] = {
    {"RM_SAMRATE=0 RM_BITRATE=1", 60, 480000, 30720, NVP},
    {"ACLKRMASTER=1 ASYNROEN=0 AIN5MD=1 RM_SYNC=1 MASCKMD=1", 5, 40000, 25600, PI7},
    {"AUDEN=1 AFREQ=4 RMAS=1 RBS=7", 2, 88200, 33750, MAX},
    /* 27 MHz x 0x090000 / 2^23 / 256 is 7415.77 Hz. */
    {"ACKI_B0=0 ACKI_B1=0", 60, 444946, 18984, TW},
};

START_TEST(the_number_of_frames_is_exact) {
    audio_rig *rig = audio_rig_open(rates[_i].part);
    audio_rig_set(rig, "%s", rates[_i].set_up);
    int64_t frames = 0;
    int64_t clocks = 0;
    rig->host.pins[VD_RECORD_SYNC] = (vd_pin_sink){count_rises, &frames};
    rig->host.pins[VD_RECORD_CLOCK] = (vd_pin_sink){count_rises, &clocks};
    audio_rig_run(rig, 10 * MS);
    rig->host.pins[VD_RECORD_CLOCK].write = NULL;
    audio_rig_run(rig, rates[_i].seconds * VD_PS_PER_S - 10 * MS);
    ck_assert_int_eq(frames, rates[_i].frames);
    ck_assert_int_le(llabs(clocks - rates[_i].clocks), 1);
    audio_rig_close(rig);
}
END_TEST

/* Table 11: 40960 clocks for each 50 Hz field, which is 160 frames. The fields are 0.5 % long, and
 * have 312 and 313 lines in turn. */
START_TEST(a_locked_clock_gives_each_field_its_frames) {
    const int64_t line_ps = 64320000;
    audio_rig *rig = audio_rig_open(TW);
    audio_rig_set(rig, "ACKN_B0=0 ACKN_B1=0xA0 ACPL=0 VRSTSEL=2");
    int64_t frames = 0;
    rig->host.pins[VD_RECORD_SYNC] = (vd_pin_sink){count_rises, &frames};
    for (int field = -20; field < 3000; field++) {
        frames = field == 0 ? 0 : frames;
        tw_audio_field(&rig->audio, &rig->regs, 2, rig->audio.now_ps);
        audio_rig_run(rig, (312 + (field & 1)) * line_ps);
    }
    ck_assert_int_eq(frames, 480000);
    audio_rig_close(rig);
}
END_TEST

START_TEST(edges_in_a_row_come_when_each_does_alone) {
    enum { EDGES = 100 };
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        vd_bit_clock clock = {0};
        const int64_t now_ps = (int64_t)next_random(&seed) << round % 24;
        vd_clock_recipe recipe = {0, 8000 + (uint32_t)(next_random(&seed) % 54000000), round % 2};
        for (int setting = 0; setting < 2; setting++) {
            const int64_t less_q40 = round % 5 == 0 ? 0 : (int64_t)(next_random(&seed) >> 1) << 7;
            recipe.step_q40 = (VD_HALF_BIT_Q40 - less_q40) >> round % 7;
            vd_bit_clock_set(&clock, recipe, now_ps);
        }
        const int64_t first = vd_max(vd_bit_clock_edge_before(&clock, now_ps) - round % 3, 0);
        int64_t times_ps[EDGES];
        vd_bit_clock_edges_ps(&clock, first, EDGES, times_ps);
        int wrong = 0;
        for (int64_t i = 0; i < EDGES; i++) {
            wrong += times_ps[i] != vd_bit_clock_edge_ps(&clock, first + i);
        }
        ck_assert_msg(wrong == 0, "round %d", round);
    }
}
END_TEST

/* Each register from the first on, as the datasheet gives it; -1 is not audio's or has no value. */
static const struct {
    audio_part part;
    int first;
    int count;
    int values[32];
} resets[] = {
    {TW, 0x60, 30, {0x33, 0x33, 0x00, 0x00, 0x10, 0x32, 0x54, 0x76, 0x98, 0xBA,
                    0xDC, 0xFE, 0xC1, 0x00, 0x00, 0x00, 0x80, 0x14, 0xC0, 0xAA,
                    0xAA, 0x83, 0xB5, 0x09, 0x78, 0x85, 0x00, 0x01, 0x20, 0xC4}},
    {TW, 0xD0, 22, {0xFF, 0xEF, 0xEF, 0xEF, 0xEF, -1,   -1,   0x00, -1,   -1,   0x15,
                    0x15, -1,   0xA0, -1,   0x00, 0x00, 0x21, 0x43, 0x00, 0x00, 0x01}},
    {PI7, 0x70, 16, {0x08, 0x00, -1, -1, -1, -1, -1, -1, -1, -1, -1, 0x00, 0x00, 0xE4, 0x00, 0x08}},
    {PI7,
     0xD2,
     18,
     {0x03, 0x10, 0x32, 0x54, 0x76, 0x98, 0xBA, 0xDC, 0xFE, 0xC2, 0x00, 0x88, 0x88, 0x08, 0x14,
      0x00, 0x88, 0x88}},
    {PI7, 0xFB, 3, {0x0F, 0xFF, 0x00}},
    {MAX, 0xC0, 24, {0}},
};

START_TEST(registers_reset_as_the_datasheets_say) {
    audio_rig *rig = audio_rig_open(resets[_i].part);
    for (int i = 0; i < resets[_i].count; i++) {
        const int value = rig->regs.bytes[0][resets[_i].first + i];
        ck_assert_msg(resets[_i].values[i] < 0 || value == resets[_i].values[i], "%02X reads %02X",
                      resets[_i].first + i, value);
    }
    audio_rig_close(rig);
}
END_TEST

typedef struct {
    int64_t half_period_ps;
    int64_t changes;
} square_wave;

static size_t read_square_wave(void *context, int64_t until_ps, vd_pin_change *changes,
                               size_t capacity) {
    square_wave *wave = context;
    size_t count = 0;
    for (; count < capacity && wave->changes * wave->half_period_ps < until_ps; wave->changes++) {
        changes[count++] = (vd_pin_change){wave->changes * wave->half_period_ps,
                                           vd_level_of(wave->changes % 2 == 1)};
    }
    return count;
}

typedef struct {
    uint64_t hash;
    int64_t last_ps;
    int64_t disorder;
} digest;

static void absorb(digest *into, int64_t value) {
    into->hash = (into->hash ^ (uint64_t)value) * UINT64_C(0x100000001B3);
}

static void absorb_changes(void *context, const vd_pin_change *changes, size_t count) {
    digest *into = context;
    for (size_t i = 0; i < count; i++) {
        into->disorder += changes[i].time_ps < into->last_ps;
        into->last_ps = changes[i].time_ps;
        absorb(into, changes[i].time_ps * 4 + changes[i].level);
    }
}

static void absorb_samples(void *context, const vd_analog_block *block) {
    for (size_t i = 0; i < block->count; i++) {
        absorb(context, block->samples[i]);
    }
}

enum { PINS = VD_LINK_PIN_COUNT, DIGESTS = PINS + 2 };

static void scramble(audio_rig *rig, uint64_t *seed, uint32_t one_in) {
    for (int page = 0; page < 2; page++) {
        for (int address = 0; address < 256; address++) {
            if (next_random(seed) % one_in == 0) {
                rig->regs.bytes[page][address] = (uint8_t)next_random(seed);
            }
        }
    }
    /* Most of the time, let it run. */
    static const char *const awake[] = {"AUD_SW_RST=0 AU_RST=0 PD_AUD=0", "AADCEN=1", "AADCEN=1",
                                        "AUDEN=1 AFREQ=3"};
    audio_rig_set(rig, "%s", next_random(seed) % 8 != 0 ? awake[rig->part] : "");
}

static void listen(audio_rig *rig, digest *digests) {
    for (size_t pin = 0; pin < PINS; pin++) {
        rig->host.pins[pin] = (vd_pin_sink){digests != NULL ? absorb_changes : NULL,
                                            digests != NULL ? &digests[pin] : NULL};
    }
    rig->host.analog_outputs[0] = (vd_analog_sink){digests != NULL ? absorb_samples : NULL,
                                                   digests != NULL ? &digests[PINS] : NULL};
}

static void drive_inputs(audio_rig *rig, square_wave waves[PINS], uint64_t *seed) {
    for (size_t pin = 0; pin < PINS; pin++) {
        const bool is_sync = pin == VD_RECORD_SYNC || pin == VD_PLAYBACK_SYNC || pin == PINS - 2;
        const int64_t half_period_ps =
            (200000 + (int64_t)(next_random(seed) % 400000)) * (is_sync ? 64 : 1);
        waves[pin] = (square_wave){half_period_ps,
                                   (rig->audio.now_ps + half_period_ps - 1) / half_period_ps};
        rig->host.pin_feeds[pin] =
            (vd_pin_feed){next_random(seed) % 4 != 0 ? read_square_wave : NULL, &waves[pin]};
    }
    audio_rig_plug(rig, 0, "noise=true level=1.5");
    audio_rig_plug(rig, 2, "tone=777Hz");
}

static void absorb_state(audio_rig *rig, digest *into) {
    for (size_t source = 0; source < VD_BUS_SOURCES; source++) {
        absorb(into, rig->audio.codec.bus[source]);
    }
    for (size_t pin = 0; pin < PINS; pin++) {
        absorb(into, vd_audio_pin_level(&rig->audio, pin));
    }
    absorb(into, vd_audio_take_events(&rig->audio, 0, 31));
}

/* Random registers and random waves on every input. `busy` slices time and listens throughout. */
static void run_random_chip(int number, bool busy, digest digests[DIGESTS]) {
    uint64_t seed = (uint64_t)number + 1;
    uint64_t slicing = 7;
    audio_rig *rig = audio_rig_open(number % AUDIO_PARTS);
    square_wave waves[PINS];
    drive_inputs(rig, waves, &seed);
    digest ignored[DIGESTS] = {{0}};
    for (int round = 0; round < 12; round++) {
        scramble(rig, &seed, round == 0 ? 1 : 12);
        listen(rig, round % 2 == 1 ? digests : busy ? ignored : NULL);
        tw_audio_field(&rig->audio, &rig->regs, 0, rig->audio.now_ps + 1234567);
        for (int64_t left_ps = 100 * VD_PS_PER_US + next_random(&seed) % (2 * MS); left_ps > 0;) {
            const int64_t slice_ps =
                busy ? vd_min(left_ps, 1 + next_random(&slicing) % 30000000) : left_ps;
            audio_rig_run(rig, slice_ps);
            left_ps -= slice_ps;
        }
        absorb_state(rig, &digests[PINS + 1]);
    }
    audio_rig_close(rig);
}

START_TEST(neither_slicing_nor_listening_changes_anything) {
    for (int number = 0; number < 32; number++) {
        digest calm[DIGESTS] = {{0}};
        digest busy[DIGESTS] = {{0}};
        run_random_chip(number, false, calm);
        run_random_chip(number, true, busy);
        for (int i = 0; i < DIGESTS; i++) {
            ck_assert_msg(calm[i].hash == busy[i].hash, "chip %d, output %d", number, i);
            ck_assert_msg(calm[i].disorder == 0, "chip %d, output %d goes back", number, i);
        }
    }
}
END_TEST

/* Also digests each time at which the status changes. Returns whether the engine ends at rest. */
static bool leave_alone(audio_rig *rig, uint64_t *seed, digest *into) {
    for (int stretch = 0; stretch < 40; stretch++) {
        const int64_t end_ps = rig->audio.now_ps + 1 + next_random(seed) % (4 * MS);
        tw_audio_field(&rig->audio, &rig->regs, (size_t)stretch % 8, end_ps - 1);
        while (rig->audio.now_ps < end_ps) {
            absorb(into, vd_audio_advance(&rig->audio, &rig->host, end_ps));
        }
        absorb(into, rig->audio.codec.tempo.beat_ps);
        absorb(into, rig->audio.chain_out.start_ps);
        if (stretch % 8 == 0) {
            absorb_state(rig, into);
        }
    }
    return rig->audio.rest.until_ps > rig->audio.now_ps;
}

/* Spells with all connected and with nothing, and how many ended at rest. To listen to a pin that
 * the chip never drives does nothing but keep it awake. */
static int run_with_pauses(int number, bool kept_awake, digest digests[DIGESTS]) {
    uint64_t seed = (uint64_t)number + 1;
    audio_rig *rig = audio_rig_open(number % AUDIO_PARTS);
    square_wave waves[PINS];
    int rests = 0;
    for (int round = 0; round < 4; round++) {
        if (number >= AUDIO_PARTS && round % 2 == 0) {
            scramble(rig, &seed, 2);
        }
        rig->host = (vd_host){0};
        rig->host.pins[VD_PLAYBACK_DATA].write = kept_awake ? absorb_changes : NULL;
        rests += leave_alone(rig, &seed, &digests[PINS + 1]);
        drive_inputs(rig, waves, &seed);
        listen(rig, digests);
        audio_rig_run(rig, 3 * MS);
    }
    audio_rig_close(rig);
    return rests;
}

START_TEST(coming_to_rest_changes_nothing) {
    int rests[AUDIO_PARTS] = {0};
    for (int number = 0; number < 32; number++) {
        digest awake[DIGESTS] = {{0}};
        digest resting[DIGESTS] = {{0}};
        ck_assert_int_eq(run_with_pauses(number, true, awake), 0);
        rests[number % AUDIO_PARTS] += run_with_pauses(number, false, resting);
        for (int i = 0; i < DIGESTS; i++) {
            ck_assert_msg(awake[i].hash == resting[i].hash, "chip %d, output %d", number, i);
        }
    }
    for (int part = 0; part < AUDIO_PARTS; part++) {
        ck_assert_msg(rests[part] >= 4, "part %d came to rest %d times", part, rests[part]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_number_of_frames_is_exact, 0, COUNT_OF(rates));
    tcase_add_test(tests, a_locked_clock_gives_each_field_its_frames);
    tcase_add_test(tests, edges_in_a_row_come_when_each_does_alone);
    tcase_add_loop_test(tests, registers_reset_as_the_datasheets_say, 0, COUNT_OF(resets));
    tcase_add_test(tests, neither_slicing_nor_listening_changes_anything);
    tcase_add_test(tests, coming_to_rest_changes_nothing);
}
