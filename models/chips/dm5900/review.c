#include "models/chips/dm5900/review.h"

#include "models/chips/dm5900/channel.h"
#include "models/chips/dm5900/power.h"
#include "models/chips/dm5900/tracking.h"

static void review_camera(const dm_state *chip, const vd_host *host, size_t camera,
                          const vd_diag *findings) {
    const vd_regs *regs = &chip->regs;
    const vd_route route = chip->bank.routes[camera];
    const char *pin = dm_video_inputs[route.video];
    const vd_decoder_status *status = &chip->bank.decoders[camera].status;
    vd_bank_review(&chip->bank, host, camera, dm_video_inputs, "register 0x10", findings);
    if (host->inputs[route.video].read == NULL) {
        return;
    }
    if (dm_get(regs, DM_PD_A)) {
        vd_warn(findings, VD_DIAG_POWERED_DOWN, "the ADC of %s is powered down; clear PD_A", pin);
    }
    if (dm_get(regs, DM_S_VIDEO) && !dm_get(regs, DM_FASTSWEN) && route.chroma == VD_NO_INPUT) {
        vd_warn(findings, VD_DIAG_POWERED_DOWN,
                "S-Video gets no chroma from INB; clear PD_B and set B_SVIDEOC");
    }
    if (status->video_present && !dm_sync_is_accepted(chip, camera, &status->signal)) {
        vd_warn(findings, VD_DIAG_FORMAT_MISMATCH,
                "the sync on %s is too shallow for HSYNCTH or too short for HSYNLOWCYC", pin);
    }
    if (dm_line_lock_spoils_colour(chip, camera) &&
        !(dm_get(regs, DM_HLOCKDET1) && dm_get(regs, DM_CAMLOCKOPT))) {
        vd_warn(findings, VD_DIAG_FORMAT_MISMATCH,
                "the camera on %s is line-locked, and gets no colour; set CAMLOCKOPT, and "
                "LLFAR4FSOPT or HLOCKDET1",
                pin);
    }
}

void dm_review(const dm_state *chip, const vd_host *host, const vd_diag *findings) {
    const vd_regs *regs = &chip->regs;
    const char *stopped = dm_why_stopped(chip);
    const char *fault = dm_pll_fault(regs);
    if (fault != NULL) {
        vd_warn(findings, VD_DIAG_POWERED_DOWN, "the PLL has stopped: %s", fault);
    } else if (stopped != NULL) {
        vd_warn(findings, VD_DIAG_POWERED_DOWN, "%s", stopped);
    } else {
        review_camera(chip, host, DM_CAMERA_A, findings);
        if (dm_get(regs, DM_FASTSWEN)) {
            review_camera(chip, host, DM_CAMERA_B, findings);
        }
    }
    if (!dm_get(regs, DM_OCCIREN)) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED, "VD carries only blanking; set OCCIREN");
    }
    if (dm_get(regs, DM_MASKALL)) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL, "MASKALL makes every row black");
    }
    if (dm_get(regs, DM_IODIS)) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED,
                "VD and its clock float, so there are no bytes; clear IODIS");
    }
}
