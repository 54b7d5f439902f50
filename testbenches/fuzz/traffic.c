#include "testbenches/fuzz/traffic.h"

#include <string.h>

#include "models/core/fixed.h"
#include "sim/support/error.h"
#include "testbenches/support/testing.h"
#include "vdsim.h"

enum { ACTION_BYTES = 4, MAX_ACTIONS = 1500, FAST_BUS_HZ = 3400000 };

/* What gets a picture to the ports, so that the traffic meets a chip at work. */
static const struct {
    const char *part;
    const char *field;
    uint8_t value;
} set_ups[] = {
    {"nvp6134c", "PD_VCH1", 0},   {"nvp6134c", "AHD_MD_1", 0}, {"nvp6134c", "SD_MD_1", 7},
    {"nvp6134c", "VCLK_1_EN", 1}, {"nvp6134c", "VDO_1_EN", 1}, {"pi7vd9004abh", "PIXOUT_0_OEB", 1},
    {"tw2837", "MEM_INIT", 1},    {"tw2837", "ENC_MODE", 1},   {"max9530", "SYSCLK", 3},
    {"max9530", "FRMBYP", 1},
};

static size_t part_count(void) {
    size_t count = 1;
    while (vdsim_part_at(count) != NULL) {
        count++;
    }
    return count;
}

/* Reading the ends of each block lets ASan see one that is out of bounds. */
static void on_bytes(void *sum, const vdsim_byte_block *block) {
    if (block->count > 0) {
        *(uint64_t *)sum += (uint64_t)block->bytes[0] + block->bytes[block->count - 1];
    }
}

static void on_samples(void *sum, const vdsim_sample_block *block) {
    if (block->frames > 0) {
        *(uint64_t *)sum += (uint16_t)block->samples[block->frames * block->channels - 1];
    }
}

static vdsim_status plug(vdsim_chip *chip, vdsim_pin_kind kind, const char *const *keys) {
    const char *pin = vdsim_pin_at(vdsim_chip_part(chip), kind, 0);
    vdsim_source *source = NULL;
    vdsim_status status = vdsim_source_create(NULL, &source);
    for (; status == VDSIM_OK && *keys != NULL; keys += 2) {
        status = vdsim_source_set(source, keys[0], keys[1]);
    }
    if (status == VDSIM_OK && pin != NULL) {
        status = vdsim_plug(chip, pin, source, 0);
    }
    vdsim_source_destroy(source);
    return status;
}

static vdsim_status listen(vdsim_chip *chip, uint64_t *sum) {
    const vdsim_part *part = vdsim_chip_part(chip);
    vdsim_capture *capture = NULL; /* the board frees them */
    const char *pin = NULL;
    for (size_t i = 0; (pin = vdsim_pin_at(part, VDSIM_VIDEO_PORT, i)) != NULL; i++) {
        VD_TRY(vdsim_capture_bytes(chip, pin, on_bytes, sum, &capture));
    }
    for (size_t i = 0; (pin = vdsim_pin_at(part, VDSIM_ANALOG_OUTPUT, i)) != NULL; i++) {
        VD_TRY(vdsim_capture_samples(chip, pin, on_samples, sum, &capture));
    }
    for (size_t i = 0; (pin = vdsim_pin_at(part, VDSIM_LOGIC_PIN, i)) != NULL; i++) {
        /* Only serial audio pins take this. */
        (void)vdsim_capture_samples(chip, pin, on_samples, sum, &capture);
    }
    return VDSIM_OK;
}

static vdsim_status set_up(vdsim_board *board, uint8_t choice, uint64_t *sum, vdsim_chip **chip) {
    const vdsim_part *part = vdsim_part_at(choice % part_count());
    const char *const camera[] = {
        "standard", choice % 2 != 0 ? "ntsc" : "pal", "pattern", "bars", "start", "13ms", NULL};
    VD_TRY(vdsim_board_set_threads(board, 1));
    VD_TRY(vdsim_board_set_i2c_speed(board, FAST_BUS_HZ));
    VD_TRY(vdsim_chip_add(board, "dec", part, part->default_address, chip));
    VD_TRY(plug(*chip, VDSIM_VIDEO_INPUT, camera));
    VD_TRY(plug(*chip, VDSIM_AUDIO_INPUT, (const char *const[]){"tone", "1kHz", NULL}));
    VD_TRY(vdsim_wait_ready(board));
    for (size_t i = 0; i < VD_COUNT_OF(set_ups); i++) {
        const vdsim_field *field = NULL;
        if (strcmp(set_ups[i].part, part->name) == 0) {
            VD_TRY(vdsim_field_find(part, set_ups[i].field, &field));
            VD_TRY(vdsim_field_write(*chip, field, set_ups[i].value));
        }
    }
    return listen(*chip, sum);
}

/* Most actions write a documented register; the rest are any bytes, reads and pauses. */
static vdsim_status act(vdsim_chip *chip, const uint8_t *action) {
    vdsim_board *board = vdsim_chip_board(chip);
    const vdsim_part *part = vdsim_chip_part(chip);
    const vdsim_field *field =
        vdsim_field_at(part, (size_t)(action[1] << 8 | action[2]) % part->field_count);
    uint8_t bytes[ACTION_BYTES] = {action[1], action[2], action[3], action[1]};
    const uint8_t address = vdsim_chip_address(chip);
    const size_t length = action[0] / 16 % (ACTION_BYTES + 1);
    const vdsim_i2c_message messages[] = {{address, false, length, bytes},
                                          {address, true, ACTION_BYTES, bytes}};
    const vdsim_diagnostic *cause = NULL;
    switch (action[0] % 16) {
    case 0:
        return vdsim_run(board, action[1] * (4 * VDSIM_US));
    case 1:
        return vdsim_i2c_transfer(board, messages, 1);
    case 2:
        return vdsim_i2c_transfer(board, messages, 2);
    case 3:
        return vdsim_explain(chip, vdsim_pin_at(part, VDSIM_VIDEO_PORT, 0), &cause);
    case 4:
        return vdsim_register_write(chip, field->page, field->address,
                                    action[3] % 2 != 0 ? 0xFF : 0);
    default:
        return vdsim_register_write(chip, field->page, field->address, action[3]);
    }
}

bool fuzz_traffic(const uint8_t *bytes, size_t size) {
    vdsim_board *board = NULL;
    vdsim_chip *chip = NULL;
    uint64_t sum = 0;
    bool valid = size > 0 && vdsim_board_create(&board) == VDSIM_OK &&
                 set_up(board, bytes[0], &sum, &chip) == VDSIM_OK;
    for (size_t i = 0; valid && i < MAX_ACTIONS && (i + 1) * ACTION_BYTES < size; i++) {
        const vdsim_status status = act(chip, bytes + 1 + i * ACTION_BYTES);
        valid = status == VDSIM_OK || status == VDSIM_NACK;
    }
    vdsim_board_destroy(board);
    return valid;
}

bool write_traffic_seed(FILE *file, size_t index) {
    uint64_t state = index;
    fputc((int)index, file);
    for (size_t i = 0; i < (size_t)800 * ACTION_BYTES; i++) {
        fputc((int)(next_random(&state) % 256), file);
    }
    return index < part_count();
}
