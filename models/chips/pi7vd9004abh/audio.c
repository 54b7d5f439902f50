#include "models/chips/pi7vd9004abh/audio.h"

#include "models/audio/common_layout.h"
#include "models/chips/pi7vd9004abh/registers.h"

enum { INPUTS = 5, DETECTED_INPUTS = 4, AUDIO_LINK = 2 };
enum { ON_ARRIVAL = 1, ON_LOSS = 2 }; /* the bits of ADET_MODE */

const char *const pi7_audio_inputs[] = {"LINE_IN0", "LINE_IN1", "LINE_IN2",
                                        "LINE_IN3", "LINE_IN4", "SDIN_P"};
const char *const pi7_audio_outputs[] = {"LINE_OUT"};

static uint8_t get(const vd_regs *regs, pi7_field field) {
    return pi7_get(regs, field, 0);
}

static int32_t ratio_q24(const vd_regs *regs, uint8_t code, bool muted) {
    return muted ? 0 : get(regs, PI7_MIX_DERATIO) ? VD_UNITY_Q24 : vd_gain_of_ratio_code(code);
}

static void set_inputs(vd_common_controls *controls, const vd_regs *regs) {
    const uint8_t mutes = get(regs, PI7_MIX_MUTE);
    for (size_t i = 0; i < INPUTS; i++) {
        const bool muted = i < DETECTED_INPUTS ? mutes >> i & 1 : get(regs, PI7_MIX_MUTE_A5);
        controls->inputs[i].gain_q24 = VD_UNITY_Q24;
        controls->inputs[i].ratio_q24 = ratio_q24(regs, pi7_get(regs, PI7_MIX_RATIO0, i), muted);
    }
    for (size_t i = 0; i < DETECTED_INPUTS; i++) {
        controls->inputs[i].threshold =
            (uint8_t)(pi7_get(regs, PI7_ADET_TH0_MSB, i) << 4 | pi7_get(regs, PI7_ADET_TH0, i));
    }
    controls->playback_ratio_q24 = ratio_q24(regs, get(regs, PI7_MIX_RATIO_P), mutes >> 4);
}

static vd_common_controls controls_of(const vd_regs *regs) {
    const uint32_t frame_bits = get(regs, PI7_AFS384) ? 384 : get(regs, PI7_AIN5MD) ? 320 : 256;
    const int64_t rate_hz = vd_common_rate_hz(get(regs, PI7_AFAUTO) ? get(regs, PI7_AFMD) : 0);
    vd_common_controls controls = {
        .input_count = INPUTS,
        .clock_step_q40 = vd_scale(rate_hz * frame_bits, INT64_C(1) << 40, VD_ACCUMULATOR_HZ) + 1,
        .frame_bits = frame_bits,
        .record_divider = 1,
        .output_gain_q24 = get(regs, PI7_ADACEN) ? vd_gain_of_ratio_code(get(regs, PI7_AOGAIN)) : 0,
        .record_coding = get(regs, PI7_LAWMD),
        .playback_coding = get(regs, PI7_INLAWMD),
        .slot_code = get(regs, PI7_R_MULTCH),
        .output_selector = get(regs, PI7_MIX_OUTSEL),
        .left_selector = get(regs, PI7_I2SO_LSEL),
        .right_selector = get(regs, PI7_I2SO_RSEL),
        .playback_stage = get(regs, PI7_RM_PBSEL),
        .detection_time_code = get(regs, PI7_ADET_FILTER),
        .sends_fifths = get(regs, PI7_AIN5MD) && !get(regs, PI7_A5OUTOFF),
        .mix_pin_records = get(regs, PI7_R_ADATM),
        .mix_pin_selects = get(regs, PI7_ADATM_I2SOEN),
        .mix_pin_swaps = get(regs, PI7_M_RLSWAP),
        .eight_bits = get(regs, PI7_RM_8BIT),
        .packs_halves = get(regs, PI7_I2S8MODE),
        .square_clock = get(regs, PI7_MASCKMD),
        .record_takes_clock = !get(regs, PI7_ACLKRMASTER),
        .record_takes_sync = get(regs, PI7_ASYNROEN),
        .record_dsp = get(regs, PI7_RM_SYNC),
        .record_inverted = get(regs, PI7_ACLKRPOL),
        .record_sync_late = get(regs, PI7_ASYNRDLY),
        .playback_master = get(regs, PI7_PB_MASTER),
        .playback_dsp = get(regs, PI7_PB_SYNC),
        .playback_inverted = get(regs, PI7_ACLKPPOL),
        .playback_sync_late = get(regs, PI7_ASYNPDLY),
        .playback_right = get(regs, PI7_PB_LRSEL),
        .playback_justified = get(regs, PI7_ADATPDLY),
        .playback_low_bit_first = get(regs, PI7_PBINSWAP),
        .converts = get(regs, PI7_AADCEN),
        .detects_steps = get(regs, PI7_AAMPMD)};
    for (size_t i = 0; i < VD_CHAIN_CHANNELS; i++) {
        controls.order[i] = pi7_get(regs, PI7_R_SEQ_0, i);
    }
    for (size_t i = 0; i < VD_MAX_CHAIN; i++) {
        controls.fifth_order[i] = pi7_get(regs, PI7_R_SEQ_50, i);
    }
    set_inputs(&controls, regs);
    return controls;
}

void pi7_audio_apply(vd_audio *audio, vd_regs *regs) {
    const vd_common_controls controls = controls_of(regs);
    const bool linked = get(regs, PI7_SMD) == AUDIO_LINK;
    vd_audio_settings settings = vd_common_settings(&controls);
    settings.free_runs = true;
    settings.chain = (vd_chain_settings){.most_behind = VD_MAX_CHAIN - 1,
                                         .channels_per_chip = 4,
                                         .listens = linked,
                                         .sends = linked};
    if (get(regs, PI7_AUDIO_RST)) {
        pi7_set(regs, PI7_AUDIO_RST, 0, 0);
        settings.running = false;
        vd_audio_set(audio, &settings);
        settings.running = true;
    }
    vd_audio_set(audio, &settings);
}

void pi7_audio_report(const vd_audio *audio, vd_regs *regs) {
    for (size_t i = 0; i < DETECTED_INPUTS; i++) {
        const bool present = audio->codec.status.present[0] >> i & 1;
        pi7_set(regs, PI7_ADET0_STATE, i, present && pi7_get(regs, PI7_ADET0_ENA, i));
    }
}

bool pi7_audio_take_interrupt(vd_audio *audio, const vd_regs *regs) {
    const uint8_t mode = get(regs, PI7_ADET_MODE);
    const uint32_t came = vd_audio_take_events(audio, VD_EVENT_INPUT_APPEARED, DETECTED_INPUTS);
    const uint32_t went = vd_audio_take_events(audio, VD_EVENT_INPUT_VANISHED, DETECTED_INPUTS);
    const uint32_t changed = (mode & ON_ARRIVAL ? came : 0) | (mode & ON_LOSS ? went : 0);
    bool raised = false;
    for (size_t i = 0; changed >> i != 0; i++) {
        raised |= (changed >> i & 1) && pi7_get(regs, PI7_ADET0_ENA, i);
    }
    return raised;
}
