/* The driver's unit tests. Each one gets a fresh board through the C API. */
#include <check.h>
#include <stdlib.h>
#include <vdsim.h>

#include "driver.h"

#define MUST(call) ck_assert_msg((call) == VDSIM_OK, "%s", vdsim_error_text())

static vdsim_board *board;
static vdsim_chip *chip;
static decoder driver;

static bool write_register(void *bus, uint8_t address, uint8_t reg, uint8_t value) {
    return vdsim_i2c_write_byte(bus, address, reg, value) == VDSIM_OK;
}

static bool read_register(void *bus, uint8_t address, uint8_t reg, uint8_t *value) {
    return vdsim_i2c_read_byte(bus, address, reg, value) == VDSIM_OK;
}

static vdsim_status on_interrupt(void *context, vdsim_board *its_board) {
    (void)its_board;
    return decoder_service(context) ? VDSIM_OK : VDSIM_NACK;
}

static void plug(const char *pin, const char *standard) {
    vdsim_source *camera = NULL;
    MUST(vdsim_source_create(NULL, &camera));
    MUST(vdsim_source_set(camera, "standard", standard));
    MUST(vdsim_source_set(camera, "pattern", "bars"));
    MUST(vdsim_plug(chip, pin, camera, vdsim_now_ps(board)));
    vdsim_source_destroy(camera);
}

static void power_on(void) {
    const vdsim_part *part = NULL;
    MUST(vdsim_board_create(&board));
    MUST(vdsim_part_find("pi7vd9004abh", &part));
    MUST(vdsim_chip_add(board, "dec", part, 0x2A, &chip));
    MUST(vdsim_diagnostic_allow(board, "no-ack")); /* probing tries empty addresses */
    MUST(vdsim_wait_ready(board));
    ck_assert(decoder_probe(&driver, (decoder_bus){write_register, read_register, board}));
}

static void power_off(void) {
    ck_assert_uint_eq(vdsim_diagnostic_count(board, NULL), 0);
    vdsim_board_destroy(board);
}

START_TEST(follows_cameras_by_interrupt) {
    ck_assert_uint_eq(driver.address, 0x2A);
    ck_assert(decoder_start(&driver));
    MUST(vdsim_pin_on_interrupt(chip, "INT", VDSIM_HIGH, on_interrupt, &driver));
    plug("CV_INA1", "pal");
    MUST(vdsim_run(board, 80 * VDSIM_MS));
    ck_assert_int_eq(driver.cameras[1], CAMERA_625);

    MUST(vdsim_unplug(chip, "CV_INA1", vdsim_now_ps(board)));
    plug("CV_INA3", "ntsc");
    MUST(vdsim_run(board, 80 * VDSIM_MS));
    ck_assert_int_eq(driver.cameras[1], CAMERA_NONE);
    ck_assert_int_eq(driver.cameras[3], CAMERA_525);
}
END_TEST

/* Keeps the luma of the first bar, for each channel ID. */
static void on_field(void *luma, const vdsim_picture *field) {
    ((int *)luma)[field->id & 3] = field->bytes[2 * ((size_t)100 * field->width + 45) + 1];
}

START_TEST(puts_each_camera_on_the_port) {
    const vdsim_diagnostic *cause = NULL;
    MUST(vdsim_explain(chip, "PIXOUT_0", &cause));
    ck_assert_ptr_nonnull(cause);

    plug("CV_INA2", "pal");
    ck_assert(decoder_start(&driver));
    MUST(vdsim_run(board, 60 * VDSIM_MS));
    int luma[DECODER_CHANNELS] = {0};
    vdsim_capture *capture = NULL;
    MUST(vdsim_capture_fields(chip, "PIXOUT_0", on_field, luma, &capture));
    MUST(vdsim_run(board, 70 * VDSIM_MS));
    MUST(vdsim_capture_close(capture, NULL));
    ck_assert_int_eq(luma[0], 16);
    ck_assert_double_eq_tol(luma[2], 235, 3);
}
END_TEST

START_TEST(retries_a_refused_byte_but_gives_up_on_a_dead_chip) {
    MUST(vdsim_fault_inject(chip, &(vdsim_fault){.kind = VDSIM_FAULT_NACK_DATA, .count = 2}));
    ck_assert(decoder_start(&driver));
    MUST(vdsim_fault_inject(chip, &(vdsim_fault){.kind = VDSIM_FAULT_NACK_ADDRESS, .count = 100}));
    ck_assert(!decoder_service(&driver));
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("driver");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, power_on, power_off);
    tcase_add_test(tests, follows_cameras_by_interrupt);
    tcase_add_test(tests, puts_each_camera_on_the_port);
    tcase_add_test(tests, retries_a_refused_byte_but_gives_up_on_a_dead_chip);
    Suite *suite = suite_create("example");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
