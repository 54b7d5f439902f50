#include "models/chips/nvp6134c/audio.h"

#include "models/chips/nvp6134c/state.h"

enum { INPUTS = 5, MICROPHONE = 4, MICROPHONES = 2, BITRATE_320 = 2, THRESHOLD = 256 };
enum { STAGE_MIDDLE, STAGE_LAST, STAGE_FIRST, STAGE_ALONE };

const char *const nvp_audio_inputs[] = {"AIN1", "AIN2", "AIN3", "AIN4", "MICIN", "ADATA_PB"};
const char *const nvp_audio_outputs[] = {"AOUT"};

/* The record and the playback port have the same fields, in the same order. */
enum { MASTER, CLK, BITRATE, SAMRATE, BITWID, SSP, SYNC, BIT_SWAP };
_Static_assert(NVP_RM_MASTER + BIT_SWAP == NVP_RM_BIT_SWAP, "the record rows have moved");
_Static_assert(NVP_PB_MASTER + BIT_SWAP == NVP_PB_BIT_SWAP, "the playback rows have moved");

static uint8_t get(const vd_regs *regs, nvp_field field) {
    return nvp_get(regs, field, 0);
}

static int32_t eighths(uint8_t code) {
    return code * (VD_UNITY_Q24 / 8);
}

static uint32_t rate_hz(const vd_regs *regs, nvp_field port) {
    return 8000U << nvp_get(regs, port, SAMRATE) << get(regs, NVP_EN_32K_MODE);
}

static vd_framing_recipe framing(const vd_regs *regs, nvp_field port) {
    static const uint32_t frame_bits[] = {256, 384, 320, 256};
    vd_framing_recipe recipe =
        vd_exact_framing(rate_hz(regs, port), frame_bits[nvp_get(regs, port, BITRATE)]);
    recipe.takes_clock = recipe.takes_sync = !nvp_get(regs, port, MASTER);
    recipe.inverted = !nvp_get(regs, port, CLK);
    recipe.sync = nvp_get(regs, port, SYNC) ? VD_SYNC_PULSE : VD_SYNC_HALVES;
    return recipe;
}

/* `timing` is the port whose sync frames them. */
static vd_word_format words(const vd_regs *regs, nvp_field port, nvp_field timing, uint8_t format,
                            bool a_law) {
    const vd_pcm_coding codings[] = {VD_PCM_SIGNED, VD_PCM_OFFSET,
                                     a_law ? VD_PCM_A_LAW : VD_PCM_U_LAW, VD_PCM_SIGNED};
    return (vd_word_format){.coding = codings[format],
                            .word_bits = nvp_get(regs, port, BITWID) ? 8 : 16,
                            .delay_bits = !nvp_get(regs, timing, SYNC) || nvp_get(regs, port, SSP),
                            .low_bit_first = nvp_get(regs, port, BIT_SWAP)};
}

static vd_slot_plan plan_for(const vd_regs *regs, nvp_field timing, size_t count) {
    return (vd_slot_plan){.count = count,
                          .extra_count =
                              nvp_get(regs, timing, BITRATE) == BITRATE_320 ? MICROPHONES : 0,
                          .halves = !nvp_get(regs, timing, SYNC)};
}

static size_t playback_source(const vd_regs *regs, size_t stage) {
    if (get(regs, NVP_CAS_PB)) {
        return stage == 0 ? VD_BUS_LAST_PLAYBACK : VD_BUS_SILENCE;
    }
    return VD_BUS_PLAYBACK + stage;
}

static uint8_t recorded(size_t code) {
    if (code < VD_CHAIN_CHANNELS) {
        return (uint8_t)(VD_BUS_CHANNEL + code);
    }
    const size_t microphone = code - VD_CHAIN_CHANNELS;
    return (uint8_t)(microphone < MICROPHONES ? VD_BUS_FIFTH_INPUT + microphone : VD_BUS_SILENCE);
}

static size_t selected(const vd_regs *regs, nvp_field selector) {
    const uint8_t code = get(regs, selector);
    switch (code) {
    case 0x10:
    case 0x11:
    case 0x12:
        return playback_source(regs, code - 0x10U);
    case 0x13:
        return VD_BUS_LAST_PLAYBACK;
    case 0x14:
    case 0x15:
        return VD_BUS_FIFTH_INPUT + code - 0x14U;
    case 0x18:
        return VD_BUS_MIXER + VD_FULL_MIXER;
    default:
        return code < VD_CHAIN_CHANNELS ? (size_t)VD_BUS_CHANNEL + code : VD_BUS_SILENCE;
    }
}

static void set_inputs(vd_audio_settings *settings, const vd_regs *regs) {
    static const int64_t silence_ms[] = {16000, 15000, 9000, 5000, 3000, 1000, 600, 500};
    for (size_t i = 0; i < INPUTS; i++) {
        settings->inputs[i] = (vd_adc_settings){
            .detector = {.hold_ps = silence_ms[get(regs, NVP_ADET_FILTER)] * VD_PS_PER_MS,
                         .threshold_q8 = THRESHOLD * 256,
                         .smoothing_q24 = VD_UNITY_Q24,
                         .differential = get(regs, NVP_ADET_MODE)},
            .analog_gain_q24 = (get(regs, NVP_A_GAIN_SEL) + 1) * (VD_UNITY_Q24 / 4),
            .digital_gain_q24 = eighths(nvp_get(regs, NVP_AIGAIN_01, i)),
            .enabled = !get(regs, NVP_PD_AU_AFE),
            .aliases = !get(regs, NVP_FILTER_ON)};
    }
}

static void set_record(vd_audio_settings *settings, const vd_regs *regs) {
    const bool borrows = get(regs, NVP_RM_PB_PIN);
    const nvp_field timing = borrows ? NVP_PB_MASTER : NVP_RM_MASTER;
    settings->record_timing = borrows ? VD_PLAYBACK_PORT : VD_RECORD_PORT;
    settings->rate_hz = rate_hz(regs, timing);

    vd_slot_plan plan = plan_for(regs, timing, (size_t)2 << get(regs, NVP_R_MULTCH));
    for (size_t i = 0; i < VD_CHAIN_CHANNELS; i++) {
        plan.order[i] = recorded((size_t)nvp_get(regs, NVP_R_SEQ_01_MSB, i) << 4 |
                                 nvp_get(regs, NVP_R_SEQ_01, i));
    }
    for (size_t i = 0; i < MICROPHONES; i++) {
        plan.extras[i] = recorded(nvp_get(regs, NVP_MIC_SEQ_01, i));
    }
    vd_stream *record = &settings->streams[VD_RECORD_STREAM];
    vd_stream *speaker = &settings->streams[VD_MIX_STREAM];
    record->words = speaker->words =
        words(regs, NVP_RM_MASTER, timing, get(regs, NVP_RM_FORMAT), get(regs, NVP_RM_LAW_SEL));
    vd_stream_lay_out(record, &plan);
    if (get(regs, NVP_R_ADATSP)) {
        plan.backwards = true;
        vd_stream_lay_out(speaker, &plan);
    } else {
        vd_stream_lay_out_pair(speaker, selected(regs, NVP_L_CH_OUTSEL),
                               selected(regs, NVP_R_CH_OUTSEL), plan.halves);
    }
}

/* PB_SEL counts the slots of a full recording as R_SEQ counts its sources. */
static void set_playback(vd_audio_settings *settings, const vd_regs *regs) {
    const bool borrows = get(regs, NVP_PB_RM_PIN);
    const nvp_field timing = borrows ? NVP_RM_MASTER : NVP_PB_MASTER;
    vd_slot_plan plan = plan_for(regs, timing, VD_CHAIN_CHANNELS);
    for (size_t i = 0; i < VD_CHAIN_CHANNELS; i++) {
        plan.order[i] = (uint8_t)i;
    }
    for (size_t i = 0; i < MICROPHONES; i++) {
        plan.extras[i] = (uint8_t)(VD_CHAIN_CHANNELS + i);
    }
    vd_stream layout = {.words = words(regs, NVP_PB_MASTER, timing, get(regs, NVP_PB_FORMAT),
                                       get(regs, NVP_PB_LAW_SEL))};
    vd_stream_lay_out(&layout, &plan);

    settings->playback_timing = borrows ? VD_RECORD_PORT : VD_PLAYBACK_PORT;
    settings->playback = (vd_playback_settings){
        .words = layout.words, .rate_hz = rate_hz(regs, timing), .gain_q24 = VD_UNITY_Q24};
    for (size_t slot = 0; slot < layout.words.slots; slot++) {
        settings->playback.slots |= (uint32_t)(layout.sources[slot] == get(regs, NVP_PB_SEL))
                                    << slot;
    }
}

static void mix_in(vd_mixer *mixer, const vd_regs *regs, size_t source, nvp_field ratios,
                   nvp_field mutes, size_t n) {
    /* The usual ratios, less 0.44 and with a mute in front. */
    const uint32_t code = get(regs, NVP_MIX_DERATIO) ? 8 : nvp_get(regs, ratios, n);
    if (code != 0 && !nvp_get(regs, mutes, n)) {
        vd_mixer_add(mixer, source, vd_gain_of_ratio_code(code < 4 ? code - 1 : code));
    }
}

static void set_mixers(vd_audio_settings *settings, const vd_regs *regs) {
    vd_mixer *mixer = &settings->mixers[VD_FULL_MIXER];
    for (size_t i = 0; i < VD_CHAIN_CHANNELS; i++) {
        mix_in(mixer, regs, VD_BUS_CHANNEL + i, NVP_MIX_RATIO_01, NVP_MIX_MUTE_01, i);
    }
    for (size_t i = 0; i < MICROPHONES; i++) {
        mix_in(mixer, regs, VD_BUS_FIFTH_INPUT + i, NVP_MIX_RATIO_M1, NVP_MIX_MUTE_M1, i);
    }
    for (size_t i = 0; i < VD_MAX_CHAIN; i++) {
        mix_in(mixer, regs, playback_source(regs, i), NVP_MIX_RATIO_P1, NVP_MIX_MUTE_P1, i);
    }
    vd_mixer_add(&settings->mixers[VD_DAC_MIXER], selected(regs, NVP_MIX_OUTSEL),
                 eighths(get(regs, NVP_AOGAIN)));
    settings->outputs[0].gain_q24 =
        get(regs, NVP_PD_AU_DAC) ? 0 : vd_gain_of_decibels(get(regs, NVP_A_DAC_GAIN) - 3);
}

static vd_chain_settings chain(const vd_regs *regs) {
    const uint8_t stage = get(regs, NVP_CHIP_STAGE);
    const bool wired = get(regs, NVP_CAS_PIN);
    /* A first stage sends too, as the vendor's driver gives the middle chips that code. */
    return (vd_chain_settings){.most_behind = VD_MAX_CHAIN - 1,
                               .channels_per_chip = get(regs, NVP_CAS_4CH) ? 4 : 8,
                               .kind = get(regs, NVP_CASCADE_MODE),
                               .listens = wired && (stage == STAGE_MIDDLE || stage == STAGE_FIRST),
                               .sends = wired && stage != STAGE_ALONE};
}

void nvp_audio_apply(vd_audio *audio, const vd_regs *regs) {
    vd_audio_settings settings = {
        .ports = {framing(regs, NVP_RM_MASTER), framing(regs, NVP_PB_MASTER)},
        .chain = chain(regs),
        .input_count = INPUTS,
        .running = !get(regs, NVP_AUD_SW_RST) && !get(regs, NVP_AU_RST) && !get(regs, NVP_PD_AUD),
        .free_runs = true,
        .starts_present = true};
    set_inputs(&settings, regs);
    set_record(&settings, regs);
    set_playback(&settings, regs);
    set_mixers(&settings, regs);
    vd_audio_set(audio, &settings);
}

uint32_t nvp_audio_muted(const vd_audio *audio, const vd_regs *regs) {
    const vd_audio_status *status = &audio->codec.status;
    uint32_t channels = 0;
    uint32_t microphones = 0;
    for (int32_t chip = 0; chip <= status->chips_behind; chip++) {
        const uint32_t silent = ~(uint32_t)status->present[chip];
        channels |= (silent & 15) << chip * audio->settings.chain.channels_per_chip;
        microphones |= (silent >> MICROPHONE & 1) << chip;
    }
    for (size_t i = 0; i < MICROPHONE; i++) {
        channels &= ~((uint32_t)!nvp_get(regs, NVP_ADET_01, i) << i);
    }
    microphones &= get(regs, NVP_ADET_M1) ? 3U : 2U;
    return get(regs, NVP_AUTO_MUTE) ? (channels & 0xFFFF) | microphones << VD_CHAIN_CHANNELS : 0;
}
