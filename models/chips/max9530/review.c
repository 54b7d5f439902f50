#include "models/chips/max9530/review.h"

#include <stdio.h>

#include "models/chips/max9530/ports.h"

static bool has_camera(const vd_host *host, size_t input) {
    return host->inputs[input].read != NULL;
}

static void review_input(const max_state *chip, const vd_host *host, size_t channel,
                         const vd_diag *findings) {
    const size_t input = max_input_of(&chip->regs, channel);
    if (input != channel && has_camera(host, channel)) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL,
                "the router gives channel %zu VIN%zu; for VIN%zu, set CH%zuR to %zu", channel + 1,
                input + 1, channel + 1, channel + 1, channel);
    }
    if (has_camera(host, input) && !max_get(&chip->regs, MAX_VIDEN_1, input)) {
        vd_warn(findings, VD_DIAG_POWERED_DOWN, "VIN%zu's decoder is off; set VIDEN_%zu", input + 1,
                input + 1);
        return;
    }
    char fields[64];
    snprintf(fields, sizeof fields, "STDSEL_%zu and AUTOD_%zu", input + 1, input + 1);
    vd_bank_review(&chip->bank, host, input, max_video_inputs, fields, findings);
    if (max_status_has_rate_error(&chip->inputs[input].status)) {
        const bool is_50 = chip->synchroniser.timing.raster == VD_RASTER_625;
        vd_warn(findings, VD_DIAG_FORMAT_MISMATCH,
                "VIN%zu carries %d Hz video, but frames leave the memory at %d Hz; check FROUT",
                input + 1, is_50 ? 60 : 50, is_50 ? 50 : 60);
    }
}

static void review_synchroniser(const max_state *chip, const max_port_role *role,
                                const vd_diag *findings) {
    const bool bypassed = max_get(&chip->regs, MAX_FRMBYP, 0);
    if (bypassed && role->by_frames) {
        vd_warn(findings, VD_DIAG_MEMORY_NOT_INITIALISED,
                "frame interleave needs the frame memory; clear FRMBYP, or change ILMODE");
    } else if (!bypassed && !chip->synchroniser.memory_started) {
        vd_warn(findings, VD_DIAG_MEMORY_NOT_INITIALISED,
                "the frame memory has not been started, so frames are empty; once the chip has a "
                "clock, write 0x01 to 1:26 (DDR2_START), or else set FRMBYP");
    } else if (!bypassed && max_get(&chip->regs, MAX_DDRIDLE, 0)) {
        vd_warn(findings, VD_DIAG_MEMORY_NOT_INITIALISED,
                "the frame memory is idle, so frames are empty; clear DDRIDLE");
    }
    if (max_start_delay_is_wrong(&chip->regs)) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL, "%s",
                bypassed ? "the picture shakes if the camera's clock is off; set ADJTBC to 0x40"
                         : "the second field is a line late; set ADJTBC to 0");
    }
}

static void review_pins(const max_state *chip, size_t port, const max_port_role *role,
                        const vd_diag *findings) {
    if (max_get(&chip->regs, MAX_PCK27Z, role->clock)) {
        const int megahertz = 27 << role->clock;
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED,
                "VOUT%zu's clock PCLK%d floats, so the port gives no bytes; clear PCK%dZ", port + 1,
                megahertz, megahertz);
    }
    if (max_port_floats(chip, port)) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED, "VOUT%zu floats, and reads 0xFF; clear VOUT%zuZ",
                port + 1, port + 1);
    }
}

void max_review(const void *state, const vd_host *host, size_t port, const vd_diag *findings) {
    const max_state *chip = state;
    if (!chip->awake) {
        vd_warn(findings, VD_DIAG_POWERED_DOWN, "%s",
                max_get(&chip->regs, MAX_GSHDN, 0)
                    ? "the chip is shut down; clear GSHDN"
                    : "SYSCLK selects REF27I, which has no 27 or 54 MHz clock, so nothing runs; "
                      "set SYSCLK to 3 for the crystal");
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED, "VOUT%zu has no clock, so it gives no bytes",
                port + 1);
        return;
    }
    const max_port_role role = max_role_of_port(chip, port);
    bool has_picture = false;
    for (size_t channel = role.first_channel; channel < role.first_channel + role.channels;
         channel++) {
        const size_t input = max_input_of(&chip->regs, channel);
        has_picture |= has_camera(host, input) || max_get(&chip->regs, MAX_CBAR_1, input) != 0;
        review_input(chip, host, channel, findings);
    }
    if (has_picture) {
        review_synchroniser(chip, &role, findings);
    }
    review_pins(chip, port, &role, findings);
}
