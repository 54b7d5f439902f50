#include <stdlib.h>

#include "models/chips/tw2837/tw2837.h"
#include "models/dsp/dsp.h"
#include "testbenches/support/testing.h"

/* Registers from `address` upwards, in hex, and again every `step` for four channels or boxes. */
typedef struct {
    uint8_t page;
    uint8_t address;
    uint8_t step;
    const char *bytes;
} register_run;

/* The defaults in the register descriptions, with no camera. */
static const register_run resets[] = {
    {0, 0x00, 0x10, "82 00 0F D0 06 F0 08 00 11 64 00 80 80 00 07 7F"},
    {0, 0x40, 0, "00 77 07 45 A1 D1 00 F0 F0 F0 F0 02 00 0F 05 05 00 00 00 00 0D"},
    {0, 0x56, 0, "00 30 CC 00 44 50 43 D8 BC B8"},
    {0, 0x7E, 0, "00 00 00"},
    {0, 0x81, 0x10, "FF FF FF FF 00 FF FF FF FF"},
    {0, 0x8B, 0x10, "00 D0 00 F0 08"},
    {0, 0x9A, 0, "40"},
    {0, 0xAA, 0, "80"},
    {0, 0xBA, 0, "C0"},
    {0, 0xC0, 0, "00 00 00 00 00 00 00 00 00 3C 0F"},
    {0, 0xE9, 0, "30 00 44 2A 00 00 68 44 17 A5 E0 00 00 08 08 08 08 1A 1A 1A 1A 32 00"},
    {1, 0x76, 0, "00 00 00 00 00 00"},
    {1, 0xAE, 0, "80 00 00 00 00 00 00 00 00"},
    {2, 0x00, 0, "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"},
    {2, 0x13, 0, "D2 10 92 91 36 22 6A CA DE 51 5A F0 00"},
    {2, 0x20, 6, "00 00 00 00 00 00"},
    {2, 0x40, 0, "00 80 CA 18 01 00 00 00 00 00 00 00 00 00 00 00"},
    {2, 0x5B, 0, "00 00 00 00 00"},
    {2, 0x60, 8, "00 00 00 00 00 00 FB 00"},
    {2, 0x80, 0x20, "00 00 00 00 00 00 00 00"},
};

static const vd_chip_class *const model = &tw2837_class;
static void *chip;
static int warnings[32];

static void count_warning(void *context, vd_diag_code code, const char *message) {
    (void)context;
    ck_assert_str_ne(message, "");
    warnings[code]++;
}

static void run_in_turn(void *pool, void (*job)(void *, size_t), void *argument, size_t count) {
    (void)pool;
    for (size_t i = 0; i < count; i++) {
        job(argument, i);
    }
}

static vd_host host = {.diag = {.warn = count_warning}, .run_jobs = run_in_turn};

static void power_on(void) {
    static vd_regs regs;
    enum { PAGE = 4096 };
    static void *memory;
    free(memory);
    memory = calloc(model->state_size + PAGE, 1);
    ck_assert_ptr_nonnull(memory);
    chip = (char *)memory + (PAGE - (uintptr_t)memory % PAGE);
    host.dsp = vd_dsp_fastest();
    vd_regs_reset(&regs, model->regmap);
    model->power_on(chip, &regs, 0);
}

static void point_at(int page, int address) {
    model->i2c_start(chip, false);
    model->i2c_write(chip, &host, (uint8_t)page);
    model->i2c_write(chip, &host, (uint8_t)address);
}

static void put(int page, int address, int value) {
    point_at(page, address);
    model->i2c_write(chip, &host, (uint8_t)value);
    model->i2c_stop(chip);
}

static uint8_t get(int page, int address) {
    point_at(page, address);
    model->i2c_start(chip, true);
    return model->i2c_read(chip, &host);
}

START_TEST(reset_values_are_the_datasheets_and_bursts_read_on) {
    power_on();
    for (const register_run *run = resets; run < resets + COUNT_OF(resets); run++) {
        for (int copy = 0; copy < (run->step != 0 ? 4 : 1); copy++) {
            point_at(run->page, run->address + copy * run->step);
            model->i2c_start(chip, true);
            for (size_t i = 0; 3 * i < strlen(run->bytes); i++) {
                const uint8_t value = model->i2c_read(chip, &host);
                ck_assert_msg(value == strtol(run->bytes + 3 * i, NULL, 16), "%d:%02zX is %02X",
                              run->page, run->address + (size_t)copy * run->step + i, value);
            }
        }
    }
}
END_TEST

START_TEST(the_page_byte_decides_and_register_ff_only_stores) {
    power_on();
    put(1, 0xFF, 0x82);
    ck_assert_int_eq(get(0, 0xFE), 0x32);
    ck_assert_int_eq(get(0, 0xFF), 0x82);
    ck_assert_int_eq(get(2, 0xFF), 0x82);
    put(0, 0x00, 0);
    put(0, 0x3D, 0);
    put(0, 0xFE, 0);
    ck_assert_int_eq(get(0, 0xFE), 0x32);
    ck_assert_int_eq(warnings[VD_DIAG_READ_ONLY], 1);
    put(0, 0x0E, 0xF8);
    ck_assert_int_eq(get(0, 0x0E), 0x08);
}
END_TEST

START_TEST(the_mask_reads_back_only_when_asked_for) {
    power_on();
    put(2, 0xFD, 0x5A);
    ck_assert_int_eq(get(2, 0xFD), 0);
    put(2, 0xE2, 0x80);
    ck_assert_int_eq(get(2, 0xFD), 0x5A);
}
END_TEST

static uint64_t sums[VD_MAX_VIDEO_PORTS + VD_MAX_PINS];

static void add_bytes(void *context, const vd_port_block *block) {
    uint64_t sum = *(uint64_t *)context;
    for (size_t i = 0; i < block->count; i++) {
        sum = sum * 31 + block->bytes[i];
    }
    *(uint64_t *)context = sum;
}

/* Random writes, with every port heard, in slices of at most `slice_ps`. */
static uint64_t run_at_random(uint64_t seed, int64_t slice_ps) {
    power_on();
    memset(sums, 0, sizeof sums);
    for (size_t port = 0; port < model->video_port_count; port++) {
        host.ports[port] = (vd_port_sink){add_bytes, &sums[port]};
    }
    uint64_t sum = 0;
    int64_t now_ps = 0;
    for (int round = 0; round < 6; round++) {
        for (int i = 0; i < 300; i++) {
            const uint32_t dice = next_random(&seed);
            put((int)(dice >> 16 & 3), (int)(dice >> 8 & 255), (int)(dice & 255));
        }
        put(0, 0x41, 0x80);
        for (const int64_t end_ps = now_ps + 6 * VD_PS_PER_MS; now_ps < end_ps;) {
            now_ps = now_ps + slice_ps < end_ps ? now_ps + slice_ps : end_ps;
            model->advance_to(chip, &host, now_ps);
        }
        for (int address = 0; address < 3 * 256; address++) {
            sum = sum * 31 + get(address / 256, address % 256);
        }
        for (size_t port = 0; port < model->video_port_count; port++) {
            model->review(chip, &host, port, &host.diag);
            sum = sum * 31 + sums[port];
        }
    }
    return sum;
}

START_TEST(any_register_values_give_the_same_output_however_time_is_sliced) {
    ck_assert_uint_eq(run_at_random((uint64_t)_i, VD_PS_PER_S),
                      run_at_random((uint64_t)_i, 37123457));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, reset_values_are_the_datasheets_and_bursts_read_on);
    tcase_add_test(tests, the_page_byte_decides_and_register_ff_only_stores);
    tcase_add_test(tests, the_mask_reads_back_only_when_asked_for);
    tcase_add_loop_test(tests, any_register_values_give_the_same_output_however_time_is_sliced, 1,
                        5);
}
