#include "models/chips/max9530/status.h"

#include "models/chips/max9530/channel.h"
#include "models/core/fixed.h"

enum { ACP = 1, L525 = 2, NSTD = 4, OVR = 8, CTHR = 16, FERR = 32, LSLCK = 64, VIDA = 128 };

enum {
    LATCHED = LSLCK | CTHR | OVR,
    ON_CHANGE = VIDA | LSLCK | L525 | ACP, /* the others interrupt while they are set */
    COLOUR_LOCK_LINES = 128,               /* the burst is judged only after these */
    HALF_LINES_BETWEEN_RASTERS = (525 + 625) / 2,
};

/* From bit 0 up. */
static const max_field fields[] = {MAX_ACP1,  MAX_L525_1, MAX_NSTD1,  MAX_OVR1,
                                   MAX_CTHR1, MAX_FERR1,  MAX_LSLCK1, MAX_VIDA1};

static uint8_t mask_of(const vd_regs *regs, size_t input) {
    return regs->bytes[0][max_regmap.fields[MAX_IVID1 + input].address];
}

static uint8_t bits_with_video(const max_status *status, const vd_regs *regs, size_t input,
                               const vd_decoder_status *decoder) {
    const vd_signal_report *signal = &decoder->signal;
    const bool is_525 = signal->field_half_lines < HALF_LINES_BETWEEN_RASTERS;
    const bool output_is_525 = (max_get(regs, MAX_FROUT, 0) & 1) == 0;
    const bool weak_burst = status->lines_present == COLOUR_LOCK_LINES && !decoder->burst_present &&
                            max_get(regs, MAX_CKTHRSH_1, input) != 0;
    return (uint8_t)(VIDA | (is_525 ? L525 : 0) | (weak_burst ? CTHR : 0) |
                     (is_525 != output_is_525 && !max_get(regs, MAX_FRMBYP, 0) ? FERR : 0) |
                     (signal->non_standard || signal->tape ? NSTD : 0) |
                     (decoder->peak_uv > max_ceiling_uv(regs, input, decoder) ? OVR : 0));
}

void max_status_update(max_status *status, const vd_regs *regs, size_t input,
                       const vd_decoder_status *decoder) {
    const uint8_t before = status->bits;
    uint8_t bits = (before & LATCHED) | (max_is_protected(regs, input, decoder) ? ACP : 0);
    if (decoder->video_present && decoder->signal.field_half_lines != 0) {
        status->lines_present = (int32_t)vd_min(status->lines_present + 1, COLOUR_LOCK_LINES);
        bits |= bits_with_video(status, regs, input, decoder);
    } else {
        status->lines_present = 0;
        bits |= (uint8_t)((before & L525) | (before & VIDA ? LSLCK : 0));
    }
    status->bits = bits;
    status->changes |= (uint8_t)((bits ^ before) & ON_CHANGE & mask_of(regs, input));
}

bool max_status_has_video(const max_status *status) {
    return (status->bits & VIDA) != 0;
}

bool max_status_has_rate_error(const max_status *status) {
    return (status->bits & FERR) != 0;
}

bool max_status_interrupts(const max_status *status, const vd_regs *regs, size_t input) {
    return (((status->bits & ~ON_CHANGE) | status->changes) & mask_of(regs, input)) != 0;
}

void max_status_publish(const max_status *status, vd_regs *regs, size_t input) {
    for (size_t bit = 0; bit < VD_COUNT_OF(fields); bit++) {
        max_set(regs, fields[bit], input, status->bits >> bit & 1);
    }
}

void max_status_was_read(max_status *status, uint8_t address) {
    for (size_t bit = 0; bit < VD_COUNT_OF(fields); bit++) {
        if (max_regmap.fields[fields[bit]].address == address) {
            status->bits &= (uint8_t) ~(1U << bit & LATCHED);
            status->changes &= (uint8_t) ~(1U << bit);
        }
    }
}
