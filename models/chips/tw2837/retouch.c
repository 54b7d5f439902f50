#include "models/chips/tw2837/retouch.h"

#include "models/chips/tw2837/controls.h"
#include "models/core/fixed.h"
#include "models/dsp/scalar.h"

enum { NOISY_MV = 140 /* 14 dB under white */ };

int32_t tw_noise_mv(const vd_signal_report *signal) {
    return (int32_t)((int64_t)signal->noise_uv * signal->gain_q12 / 4096 / 1000);
}

static bool is_too_noisy(const vd_regs *regs, const vd_decoder_status *status) {
    const vd_standard_id standard = status->format.standard;
    const tw_field rule = standard == VD_SECAM                ? TW_SKILL
                          : vd_standards[standard].alternates ? TW_PKILL
                                                              : TW_NKILL;
    return tw_get(regs, rule, 0) && tw_noise_mv(&status->signal) > NOISY_MV;
}

/* Colour goes at once, and returns late and only on a burst well above the killer's level. */
static void judge_colour(vd_steady_flag *colour, const vd_regs *regs,
                         const vd_decoder_status *status) {
    if (status->colour_killed || is_too_noisy(regs, status)) {
        *colour = (vd_steady_flag){0};
    } else if (!colour->set) {
        const int32_t needed_quarters =
            tw_killer_percent(regs) * (4 + tw_get(regs, TW_CKILLMAX, 0));
        const int32_t fields = tw_get(regs, TW_CKLM, 0) ? 0 : 2 * tw_get(regs, TW_CKHY, 0);
        vd_steady_flag_step(colour, status->chroma_gain_q12 * needed_quarters <= 400 * 4096,
                            1 + fields * TW_FIELD_LINES);
    }
}

static void remove_colour(uint8_t *pixels) {
    for (size_t x = 0; x < TW_PICTURE_WIDTH; x++) {
        pixels[2 * x] = 128;
    }
}

/* Steepens each change from the line above. It keeps to 16 bits, so that it vectorises. */
static void peak_vertically(uint8_t *restrict above, uint8_t *pixels, int16_t level,
                            int16_t coring) {
    for (size_t x = 0; x < TW_PICTURE_WIDTH; x++) {
        const uint8_t luma = pixels[2 * x + 1];
        const int16_t step = wrap(luma - above[x]);
        const int16_t push_q4 = wrap((step - limit(step, wrap(-coring), coring)) * level);
        pixels[2 * x + 1] = (uint8_t)limit(wrap(luma + push_q4 / 16), 1, 254);
        above[x] = luma;
    }
}

static void stretch_blue(uint8_t *pixels) {
    enum { BRIGHT = 192 };
    for (size_t pair = 0; pair < TW_PICTURE_WIDTH / 2; pair++) {
        uint8_t *cb = &pixels[4 * pair];
        *cb = (uint8_t)vd_min(*cb + vd_max(cb[1] - BRIGHT, 0) / 6, 254);
    }
}

void tw_retouch_line(tw_retouch *retouch, const vd_regs *regs, const vd_decoded_line *decoded) {
    const vd_decoder_status *status = &decoded->note->status;
    vd_line *line = decoded->line;
    judge_colour(&retouch->colour, regs, status);
    const bool is_picture = line->row >= 0 && !line->no_video && !tw_get(regs, TW_FCS, 0);
    const int32_t peaking = is_picture ? tw_get(regs, TW_VSHP_0, decoded->channel) : 0;
    if (peaking != 0) {
        peak_vertically(retouch->above, line->pixels, (int16_t)(retouch->has_above ? peaking : 0),
                        (int16_t)(2 * tw_get(regs, TW_VCOR, 0)));
    }
    retouch->has_above = peaking != 0;
    if (is_picture && !retouch->colour.set && !status->colour_killed) {
        remove_colour(line->pixels);
    }
    if (is_picture && tw_get(regs, TW_BST, 0)) {
        stretch_blue(line->pixels);
    }
}
