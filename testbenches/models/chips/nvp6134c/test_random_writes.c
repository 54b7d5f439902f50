/* No register value may break the model, or make it depend on how time is sliced. */
#include <stdlib.h>

#include "models/chips/nvp6134c/nvp6134c.h"
#include "models/chips/nvp6134c/pins.h"
#include "models/core/fixed.h"
#include "sim/signal/player.h"
#include "testbenches/support/testing.h"

static const vd_chip_class *const part = &nvp6134c_class;

typedef struct {
    uint64_t port;
    uint64_t reads;
    uint64_t pins[NVP_FIRST_AUDIO_PIN];
} digest;

static void on_block(void *context, const vd_port_block *block) {
    uint64_t sum = *(uint64_t *)context;
    for (size_t i = 0; i < block->count; i++) {
        sum = sum * 31 + block->bytes[i];
    }
    *(uint64_t *)context = sum;
}

static void on_changes(void *context, const vd_pin_change *changes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        *(uint64_t *)context += (uint64_t)changes[i].time_ps * (1 + changes[i].level);
    }
}

static void ignore(void *context, vd_diag_code code, const char *message) {
    (void)context;
    (void)code;
    (void)message;
}

static void run_jobs(void *pool, void (*job)(void *, size_t), void *argument, size_t count) {
    (void)pool;
    for (size_t i = 0; i < count; i++) {
        job(argument, i);
    }
}

static void put(void *chip, const vd_host *host, uint8_t address, uint8_t value) {
    part->i2c_start(chip, false);
    part->i2c_write(chip, host, address);
    part->i2c_write(chip, host, value);
}

static vd_player *open_camera(const char *standard, const char *start) {
    vdsim_source *source = NULL;
    vd_player *player = NULL;
    ck_assert(vdsim_source_create(NULL, &source) == VDSIM_OK &&
              vdsim_source_set(source, "standard", standard) == VDSIM_OK &&
              vdsim_source_set(source, "pattern", "moving") == VDSIM_OK &&
              vdsim_source_set(source, "start", start) == VDSIM_OK &&
              vd_player_open(source, &player) == VDSIM_OK);
    vdsim_source_destroy(source);
    return player;
}

/* Fields that would stop the channel, or flood a pin with a clock, are written only late. */
static const vd_field *pick_field(uint64_t *seed, bool late) {
    static const nvp_field drastic[] = {NVP_PD_VCH1, NVP_AHD_MD_1, NVP_SPL_MD_1, NVP_CH_RST1,
                                        NVP_CUSTOM_TIMING_1};
    for (;;) {
        const vd_field *field = &nvp_regmap.fields[next_random(seed) % NVP_FIELD_COUNT];
        bool allowed = field->page != 1 || (late && field->address != 0xB2);
        for (int i = 0; i < COUNT_OF(drastic) && !late; i++) {
            allowed &= field->page != nvp_regmap.fields[drastic[i]].page ||
                       field->address != nvp_regmap.fields[drastic[i]].address;
        }
        if (allowed) {
            return field;
        }
    }
}

static digest run(uint64_t seed, int64_t slice_ps) {
    static vd_regs regs;
    const bool sd = seed % 2 == 0;
    digest sums = {0};
    vd_player *camera = open_camera(sd ? "ntsc" : "ahd720p60", sd ? "28ms" : "13ms");
    vd_host host = {.dsp = vd_dsp_fastest(), .diag = {.warn = ignore}, .run_jobs = run_jobs};
    host.inputs[0] = vd_player_feed(camera);
    host.ports[0] = (vd_port_sink){on_block, &sums.port};
    for (size_t pin = NVP_IRQ; pin < NVP_FIRST_AUDIO_PIN; pin++) {
        host.pins[pin] = (vd_pin_sink){on_changes, &sums.pins[pin]};
    }
    vd_regs_reset(&regs, &nvp_regmap);
    nvp_set(&regs, NVP_PD_VCH1, 0, 0);
    nvp_set(&regs, NVP_AHD_MD_1, 0, sd ? 0 : 4);
    nvp_set(&regs, NVP_SD_MD_1, 0, 0xC);
    nvp_set(&regs, NVP_CH1_MOTION_OFF, 0, 0);
    nvp_set(&regs, NVP_CH1_COMM_ON, 0, 1);
    nvp_set(&regs, NVP_CH1_PELCO_CTEN, 0, 1);
    nvp_set(&regs, NVP_VCLK_1_EN, 0, 1);
    nvp_set(&regs, NVP_VDO_1_EN, 0, 1);
    void *chip = aligned_alloc(4096, (part->state_size + 4095) / 4096 * 4096);
    memset(chip, 0, part->state_size);
    part->power_on(chip, &regs, 0);
    part->input_arrived(chip, &host, 0);
    int64_t now_ps = 0;
    for (int i = 0; i < 2500; i++) {
        const int64_t until_ps = now_ps + next_random(&seed) % (40 * VD_PS_PER_US);
        while (now_ps < until_ps) {
            now_ps = vd_min(now_ps + slice_ps, until_ps);
            part->advance_to(chip, &host, now_ps);
        }
        const vd_field *field = pick_field(&seed, i > 1500);
        put(chip, &host, 0xFF, field->page);
        put(chip, &host, field->address, (uint8_t)next_random(&seed));
        part->i2c_start(chip, true);
        sums.reads = sums.reads * 31 + part->i2c_read(chip, &host);
        part->review(chip, &host, (size_t)i % 2, &host.diag);
    }
    free(chip);
    vd_player_close(camera);
    return sums;
}

START_TEST(random_writes_give_the_same_result_in_any_slices) {
    const digest coarse = run((uint64_t)_i, VD_PS_PER_S);
    const digest fine = run((uint64_t)_i, 7 * VD_PS_PER_US);
    ck_assert_uint_ne(coarse.port, 0);
    ck_assert_mem_eq(&coarse, &fine, sizeof coarse);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, random_writes_give_the_same_result_in_any_slices, 0, 2);
}
