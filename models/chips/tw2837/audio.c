#include "models/chips/tw2837/audio.h"

#include "models/audio/common_layout.h"
#include "models/chips/tw2837/registers.h"

/* The ADC has 10 bits. Its own offset is taken to be what the default AADCnOFS cancels. */
enum { INPUTS = 4, ADC_STEP = 64, ADC_OFFSET = 17, ADC_LIMIT = 512, ACKI_SHIFT = 40 - 23 };

const char *const tw_audio_inputs[] = {"AIN0", "AIN1", "AIN2", "AIN3", "ADATP"};

static uint8_t get(const vd_regs *regs, tw_field field) {
    return tw_get(regs, field, 0);
}

static int64_t three_bytes(const vd_regs *regs, tw_field lowest) {
    return tw_get(regs, lowest, 2) << 16 | tw_get(regs, lowest, 1) << 8 | tw_get(regs, lowest, 0);
}

static int32_t offset_steps(const vd_regs *regs, size_t input) {
    return (tw_get_wide(regs, TW_AADC0OFS, input) ^ ADC_LIMIT) - ADC_LIMIT;
}

/* Playback follows the inputs. */
static int32_t ratio_q24(const vd_regs *regs, size_t source) {
    const uint8_t code = tw_get(regs, TW_MIX_RATIO0, source);
    if (get(regs, TW_MIX_MUTE) >> source & 1) {
        return 0;
    }
    if (get(regs, TW_MIX_DERATIO)) {
        return VD_UNITY_Q24;
    }
    return get(regs, TW_MRATIOMD) ? code * (VD_UNITY_Q24 / 64) : vd_gain_of_ratio_code(code);
}

static void set_clock(vd_common_controls *controls, const vd_regs *regs) {
    const bool automatic = get(regs, TW_AFAUTO) && get(regs, TW_ACLKRMASTER);
    controls->frame_bits = get(regs, TW_AFS384) ? 384 : 256;
    controls->square_clock = get(regs, TW_MASCKMD);
    const int64_t wanted_hz = (int64_t)vd_common_rate_hz(get(regs, TW_AFMD)) * controls->frame_bits;
    controls->clock_step_q40 =
        automatic ? vd_divide_rounded(wanted_hz << 23, VD_ACCUMULATOR_HZ) << ACKI_SHIFT
                  : three_bytes(regs, TW_ACKI_B0) << ACKI_SHIFT >> controls->square_clock;

    const bool halved = get(regs, TW_ACLKR128) && get(regs, TW_RM_8BIT);
    const uint32_t record_bits = get(regs, TW_ACLKR64) ? 64 : halved ? 128 : controls->frame_bits;
    controls->record_divider = controls->frame_bits / record_bits;
}

static vd_common_controls controls_of(const vd_regs *regs) {
    const bool plays = get(regs, TW_ADACEN) && !get(regs, TW_ADAC_PD);
    vd_common_controls controls = {.input_count = INPUTS,
                                   .playback_ratio_q24 = ratio_q24(regs, INPUTS),
                                   .output_gain_q24 =
                                       plays ? vd_gain_of_ratio_code(get(regs, TW_AOGAIN)) : 0,
                                   .record_coding = get(regs, TW_LAWMD),
                                   .playback_coding = get(regs, TW_INLAWMD),
                                   .slot_code = get(regs, TW_R_MULTCH),
                                   .output_selector = get(regs, TW_MIX_OUTSEL),
                                   .left_selector = get(regs, TW_I2SO_LSEL),
                                   .right_selector = get(regs, TW_I2SO_RSEL),
                                   .playback_stage = get(regs, TW_RM_PBSEL),
                                   .detection_time_code = get(regs, TW_ADET_FILTER),
                                   .mix_pin_records = get(regs, TW_R_ADATM),
                                   .mix_pin_selects = get(regs, TW_ADATM_I2SOEN),
                                   .mix_pin_swaps = get(regs, TW_M_RLSWAP),
                                   .eight_bits = get(regs, TW_RM_8BIT),
                                   .packs_halves = get(regs, TW_I2S8MODE),
                                   .record_takes_clock = !get(regs, TW_ACLKRMASTER),
                                   .record_takes_sync = get(regs, TW_ASYNROEN),
                                   .record_dsp = get(regs, TW_RM_SYNC),
                                   .record_inverted = get(regs, TW_ACLKRPOL),
                                   .record_sync_late = get(regs, TW_ASYNRDLY),
                                   .playback_master = get(regs, TW_PB_MASTER),
                                   .playback_dsp = get(regs, TW_PB_SYNC),
                                   .playback_inverted = get(regs, TW_ACLKPPOL),
                                   .playback_sync_late = get(regs, TW_ASYNPDLY),
                                   .playback_right = get(regs, TW_PB_LRSEL),
                                   .playback_justified = get(regs, TW_ADATPDLY),
                                   .playback_low_bit_first = get(regs, TW_PBINSWAP),
                                   .converts = get(regs, TW_AADCEN) && !get(regs, TW_AADC_PD),
                                   .detects_steps = get(regs, TW_AAMPMD),
                                   .mutes_when_absent = get(regs, TW_AAUTO_MUTE)};
    for (size_t i = 0; i < INPUTS; i++) {
        controls.inputs[i] =
            (vd_common_input){.gain_q24 = vd_gain_of_ratio_code(tw_get(regs, TW_AIGAIN0, i)),
                              .offset = (ADC_OFFSET + offset_steps(regs, i)) * ADC_STEP,
                              .ratio_q24 = ratio_q24(regs, i),
                              .threshold = (uint8_t)(tw_get(regs, TW_ADET_TH0_MSB, i) << 4 |
                                                     tw_get(regs, TW_ADET_TH0, i))};
    }
    for (size_t i = 0; i < VD_CHAIN_CHANNELS; i++) {
        controls.order[i] = tw_get(regs, TW_R_SEQ_0, i);
    }
    set_clock(&controls, regs);
    return controls;
}

void tw_audio_apply(vd_audio *audio, const vd_regs *regs) {
    const vd_common_controls controls = controls_of(regs);
    vd_audio_settings settings = vd_common_settings(&controls);
    settings.chain = (vd_chain_settings){
        .most_behind = (int32_t)vd_min(get(regs, TW_FIRSTCNUM), VD_MAX_CHAIN - 1),
        .channels_per_chip = INPUTS,
        .numbers_from_last = true,
        .listens = true,
        .sends = true};
    settings.lock = get(regs, TW_PBREFEN) ? VD_LOCKED_TO_PLAYBACK
                    : get(regs, TW_ACPL)  ? VD_NOT_LOCKED
                                          : VD_LOCKED_TO_FIELDS;
    settings.lock_bits_q40 = (three_bytes(regs, TW_ACKN_B0) << 40) / controls.record_divider;
    vd_audio_set(audio, &settings);
}

static void report_steps(vd_regs *regs, tw_field low_byte, int64_t steps) {
    const uint32_t code = (uint32_t)vd_clamp(steps, -ADC_LIMIT, ADC_LIMIT - 1);
    tw_set(regs, low_byte, 0, (uint8_t)code);
    tw_set(regs, low_byte, 1, (uint8_t)(code >> 8 & 3));
}

void tw_audio_report(const vd_audio *audio, vd_regs *regs) {
    const size_t input = get(regs, TW_ADCISEL) % INPUTS;
    const int64_t steps =
        vd_divide_rounded(audio->codec.inputs[input].converted, ADC_STEP) + ADC_OFFSET;
    report_steps(regs, TW_AUDADC, steps);
    report_steps(regs, TW_ADJAADC, steps + offset_steps(regs, input));
}

void tw_audio_field(vd_audio *audio, const vd_regs *regs, size_t channel, int64_t time_ps) {
    if (channel == get(regs, TW_VRSTSEL)) {
        vd_audio_mark_field(audio, time_ps);
    }
}
