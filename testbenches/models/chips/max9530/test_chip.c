/* The MAX9530 with no board and no cameras: its registers, its pins, and its test patterns. */
#include <stdlib.h>

#include "models/chips/max9530/max9530.h"
#include "models/dsp/dsp.h"
#include "testbenches/support/testing.h"

enum { MAX_CHANGES = 8192, BYTES = 1 << 21 };

static const vd_chip_class *const part = &max9530_class;
static void *chip;
static vd_host host;
static int64_t now_ps;
static int warnings[32];

static void count_warning(void *context, vd_diag_code code, const char *message) {
    (void)context;
    (void)message;
    warnings[code]++;
}

static void run_in_turn(void *pool, void (*job)(void *, size_t), void *argument, size_t count) {
    (void)pool;
    for (size_t i = 0; i < count; i++) {
        job(argument, i);
    }
}

static void power_on(void) {
    static vd_regs regs;
    static uint8_t *memory;
    free(memory);
    memory = calloc(1, part->state_size + 4096);
    chip = memory + 4096 - (uintptr_t)memory % 4096;
    host = (vd_host){
        .dsp = vd_dsp_fastest(), .diag = {.warn = count_warning}, .run_jobs = run_in_turn};
    now_ps = 0;
    vd_regs_reset(&regs, part->regmap);
    part->power_on(chip, &regs, 0);
}

static void run_us(int64_t microseconds) {
    now_ps += microseconds * VD_PS_PER_US;
    part->advance_to(chip, &host, now_ps);
}

static void write_register(uint8_t address, uint8_t value) {
    part->i2c_start(chip, false);
    part->i2c_write(chip, &host, address);
    part->i2c_write(chip, &host, value);
    part->i2c_stop(chip);
}

static uint8_t read_register(uint8_t address) {
    part->i2c_start(chip, false);
    part->i2c_write(chip, &host, address);
    part->i2c_start(chip, true);
    const uint8_t value = part->i2c_read(chip, &host);
    part->i2c_stop(chip);
    return value;
}

static void start_memory(void) {
    write_register(0x14, 0x03);
    write_register(0x00, 0x01);
    write_register(0x26, 0x01);
    write_register(0x00, 0x00);
}

/* Table 13. Every other register resets to zero. */
static void assert_reset_values(void) {
    uint8_t wanted[256] = {[0x73] = 0x10, [0x74] = 0x7F, [0x77] = 0x01, [0x78] = 0x01,
                           [0xDB] = 0x61, [0xDC] = 0x97, [0xFF] = 0x01};
    static const uint8_t decoder[16] = {0x51, 0x00, 0x00, 0x80, 0x00, 0x80, 0x88, 0x88,
                                        0x08, 0x02, 0x23, 0x00, 0x01, 0x00, 0x00, 0x70};
    for (size_t address = 0x20; address < 0x60; address += 0x10) {
        memcpy(wanted + address, decoder, sizeof decoder);
    }
    part->i2c_start(chip, true);
    for (int address = 0; address < 256; address++) {
        const uint8_t value = part->i2c_read(chip, &host);
        ck_assert_msg(value == wanted[address], "0x%02X reads 0x%02X", address, value);
    }
    part->i2c_stop(chip);
}

START_TEST(registers_reset_as_the_datasheet_says) {
    power_on();
    assert_reset_values();
    start_memory();
    write_register(0x33, 0x55);
    write_register(0x14, 0x83);
    assert_reset_values();
    write_register(0x00, 0x01);
    ck_assert_int_eq(read_register(0x26), 0);
}
END_TEST

START_TEST(access_rules_follow_the_datasheet) {
    static const uint8_t read_only[] = {1, 2, 3, 4, 5, 6, 7, 0xD9, 0xDA, 0xDB, 0xDC, 0xFF};
    power_on();
    for (int i = 0; i < COUNT_OF(read_only); i++) {
        write_register(read_only[i], 0xAA);
    }
    ck_assert_int_eq(warnings[VD_DIAG_READ_ONLY], COUNT_OF(read_only));
    assert_reset_values();

    write_register(0x41, 0x03);
    ck_assert_int_eq(read_register(0x41), 0x02); /* VSRST clears itself */
    write_register(0x00, 0x01);
    write_register(0x23, 0x01);
    ck_assert_int_eq(read_register(0x00), 0x01);
    ck_assert_int_eq(read_register(0x23), 0x01);
    write_register(0x00, 0x00);
    ck_assert_int_eq(read_register(0x23), 0x80);

    static const uint8_t forbidden[][2] = {{0x14, 0x30}, {0x20, 0x81}, {0x22, 0x03},
                                           {0x28, 0x04}, {0x2A, 0x33}, {0x2A, 0x22},
                                           {0x6F, 0x20}, {0x70, 0x08}, {0x75, 0x0C}};
    for (int i = 0; i < COUNT_OF(forbidden); i++) {
        write_register(forbidden[i][0], forbidden[i][1]);
        ck_assert_int_eq(warnings[VD_DIAG_FORBIDDEN_VALUE], i + 1);
    }
}
END_TEST

START_TEST(a_stop_sends_the_pointer_back_to_zero) {
    power_on();
    part->i2c_start(chip, false);
    part->i2c_write(chip, &host, 0x20);
    part->i2c_stop(chip);
    assert_reset_values();
}
END_TEST

START_TEST(no_video_field_is_unmodelled_and_few_are_inert) {
    size_t inert = 0;
    for (size_t i = 0; i < part->regmap->field_count; i++) {
        const vd_field *field = &part->regmap->fields[i];
        ck_assert_msg(field->status != VD_UNMODELLED || field->address >= 0x80, "%s", field->name);
        inert += field->status == VD_INERT;
    }
    ck_assert_uint_lt(inert, part->regmap->field_count / 10);
}
END_TEST

typedef struct {
    vd_pin_change changes[MAX_CHANGES];
    size_t count;
    vd_level level;
} waveform;

static void record_pin(void *context, const vd_pin_change *changes, size_t count) {
    waveform *wave = context;
    for (size_t i = 0; i < count; i++) {
        if (changes[i].level != wave->level && wave->count < MAX_CHANGES) {
            wave->changes[wave->count++] = changes[i];
        }
        wave->level = changes[i].level;
    }
}

static size_t pin_named(const char *name) {
    size_t pin = 0;
    while (strcmp(part->pins[pin].name, name) != 0) {
        ck_assert_uint_lt(++pin, part->pin_count);
    }
    return pin;
}

static void listen_to(const char *name, waveform *wave) {
    wave->count = 0;
    wave->level = part->pin_level(chip, pin_named(name));
    host.pins[pin_named(name)] = (vd_pin_sink){record_pin, wave};
}

/* The first whole high pulse and its period, in clocks of 27 MHz. */
static void assert_pulse(const waveform *wave, double high, double period) {
    const vd_pin_change *rise = wave->changes + (wave->changes[0].level != VD_HIGH);
    ck_assert_uint_ge(wave->count, 4);
    ck_assert_double_eq_tol(27e-6 * (double)(rise[1].time_ps - rise[0].time_ps), high, 0.001);
    ck_assert_double_eq_tol(27e-6 * (double)(rise[2].time_ps - rise[0].time_ps), period, 0.001);
}

/* The pattern as 360 x 288 in both fields, on a whole 625-line screen. */
START_TEST(timing_pins_follow_the_codes_or_the_scaled_picture) {
    static waveform h;
    static waveform v;
    static waveform f;
    static waveform href;
    static waveform fref;
    const bool codes = _i == 1;
    power_on();
    start_memory();
    write_register(0x22, 0x91);
    write_register(0x76, 0x01);
    write_register(0x78, 0x02);
    write_register(0x79, codes);
    write_register(0x7A, 0xE4);
    run_us(81000);
    listen_to("TPP1", &h);
    listen_to("TPP2", &v);
    listen_to("TPP3", &f);
    listen_to("HREF", &href);
    listen_to("FREF", &fref);
    run_us(80000);
    assert_pulse(&h, codes ? 1440 : 720, 1728);
    assert_pulse(&v, (codes ? 288 : 144) * 1728, 313 * 1728);
    assert_pulse(&href, 288, 1728);
    assert_pulse(&fref, 313 * 1728, 625 * 1728);
    for (size_t i = 0; i < 4; i++) {
        ck_assert_int_eq(f.changes[i].time_ps, fref.changes[i].time_ps);
        ck_assert_int_eq(f.changes[i].level, fref.changes[i].level);
    }
    ck_assert_int_eq(part->pin_level(chip, pin_named("TPP4")), VD_LOW);
    write_register(0x7B, 0x40);
    ck_assert_int_eq(part->pin_level(chip, pin_named("TPP4")), VD_FLOATING);
    write_register(0x14, 0x02);
    ck_assert_int_eq(part->pin_level(chip, pin_named("HREF")), VD_FLOATING);
}
END_TEST

START_TEST(pixel_clocks_rise_after_the_datasheets_setup_time) {
    static const char *const names[][2] = {
        {"PCLK27", "PCLK27B"}, {"PCLK54", "PCLK54B"}, {"PCLK108", "PCLK108B"}};
    static waveform clock;
    static waveform inverse;
    power_on();
    write_register(0x14, 0x03);
    run_us(10);
    for (int inverted = 0; inverted < 2; inverted++) {
        write_register(0x7C, (uint8_t)(inverted << _i));
        listen_to(names[_i][inverted], &clock);
        listen_to(names[_i][!inverted], &inverse);
        const int64_t data_change_ps = now_ps;
        run_us(1);
        assert_pulse(&clock, 0.5 / (1 << _i), 1.0 / (1 << _i));
        const size_t rise = clock.changes[0].level != VD_HIGH;
        ck_assert_double_eq_tol((double)(clock.changes[rise].time_ps - data_change_ps), 4630, 2);
        ck_assert_int_eq(inverse.changes[rise].time_ps, clock.changes[rise].time_ps);
        ck_assert_int_eq(inverse.changes[rise].level, VD_LOW);
    }
    write_register(0x7B, (uint8_t)(1 << _i));
    ck_assert_int_eq(part->pin_level(chip, pin_named(names[_i][1])), VD_FLOATING);
}
END_TEST

typedef struct {
    uint8_t bytes[BYTES];
    size_t count;
} recording;

static void record_port(void *context, const vd_port_block *block) {
    recording *to = context;
    const size_t count = block->count < BYTES - to->count ? block->count : BYTES - to->count;
    memcpy(to->bytes + to->count, block->bytes, count);
    to->count += count;
}

/* Mostly the registers that shape the output, and never so as to stop the chip for long. */
static void write_at_random(uint64_t *seed) {
    static const uint8_t addresses[] = {0x22, 0x22, 0x2B, 0x32, 0x3B, 0x60, 0x63, 0x64, 0x65, 0x6F,
                                        0x70, 0x71, 0x75, 0x75, 0x75, 0x76, 0x77, 0x78, 0x7A, 0x21};
    const uint32_t dice = next_random(seed);
    const uint8_t value = (uint8_t)next_random(seed);
    if (dice % 8 == 0) {
        write_register((uint8_t)(dice >> 8), value);
        write_register(0x00, 0x00);
        start_memory();
    } else if (dice % 8 == 1) {
        write_register(0x14, 0x02);
        part->pin_changed(chip, &host, pin_named(value & 1 ? "HREF" : "FREF"),
                          vd_level_of(value & 1));
    } else {
        const uint8_t address = addresses[(dice >> 8) % (uint32_t)COUNT_OF(addresses)];
        write_register(address, address == 0x70 ? value & 1 : value);
    }
}

START_TEST(random_writes_give_the_same_bytes_however_time_is_sliced) {
    static recording runs[2];
    uint64_t hashes[2][200];
    for (size_t run = 0; run < 2; run++) {
        uint64_t seed = (uint64_t)_i + 1;
        power_on();
        start_memory();
        write_register(0x2B, 0x0A);
        for (size_t step = 0; step < 200; step++) {
            write_at_random(&seed);
            const int64_t length_us = step % 25 == 0 ? 45000 : next_random(&seed) % 400;
            /* The second run listens only late, and in short steps. */
            const int64_t unheard_us = length_us > 1000 ? length_us - 1000 : 0;
            host.ports[3] = (vd_port_sink){run == 0 && step < 30 ? record_port : NULL, &runs[run]};
            run_us(unheard_us);
            runs[run].count = 0;
            host.ports[3].write = record_port;
            for (int64_t left_us = length_us - unheard_us; left_us > 0;
                 left_us -= run == 0 ? left_us : 7) {
                run_us(run == 0 || left_us < 7 ? left_us : 7);
            }
            hashes[run][step] = runs[run].count;
            for (size_t i = 0; i < runs[run].count; i++) {
                hashes[run][step] = hashes[run][step] * 31 + runs[run].bytes[i];
            }
            ck_assert_msg(hashes[run][step] == hashes[0][step], "step %zu differs", step);
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, registers_reset_as_the_datasheet_says);
    tcase_add_test(tests, access_rules_follow_the_datasheet);
    tcase_add_test(tests, a_stop_sends_the_pointer_back_to_zero);
    tcase_add_test(tests, no_video_field_is_unmodelled_and_few_are_inert);
    tcase_add_loop_test(tests, timing_pins_follow_the_codes_or_the_scaled_picture, 0, 2);
    tcase_add_loop_test(tests, pixel_clocks_rise_after_the_datasheets_setup_time, 0, 3);
    tcase_add_loop_test(tests, random_writes_give_the_same_bytes_however_time_is_sliced, 0, 3);
}
