#include "models/chips/max9530/audio.h"

#include "models/chips/max9530/registers.h"

enum { INPUTS = 4, DEVICES = 4, LINK_FRAME_BITS = 256, DETECTOR_HOLD_MS = 10 };

/* The fields of a port, and of a data pin, from its first. */
enum { MAS, TDM, BCI, DLY, BS };
enum { ENA, HIZD, EIGHT, FMT };

/* The link's slots: each kind of word in turn, from device A to device D. */
enum { SELECT_WORD, STATUS_WORD, LOCAL_MIX_WORD, GLOBAL_MIX_WORD };

const char *const max_audio_inputs[] = {"AIN1", "AIN2", "AIN3", "AIN4", "SDIN"};
const char *const max_audio_outputs[] = {"AOUT1", "AOUT2"};

static uint8_t get(const vd_regs *regs, max_field field) {
    return max_get(regs, field, 0);
}

static uint32_t rate_of(uint8_t code) {
    static const uint32_t rates_hz[8] = {[2] = 16000, 32000, 44100, 48000};
    return rates_hz[code];
}

static int32_t high_pass(uint8_t code, uint32_t rate_hz) {
    return vd_high_pass_design(code == 3 ? 0 : 400U >> code, rate_hz);
}

static int32_t level_q8(int32_t decibels) {
    return (int32_t)vd_amplify(VD_LOUDEST_Q8, vd_gain_of_decibels(decibels));
}

static vd_agc_settings agc(const vd_regs *regs, size_t input, uint32_t rate_hz) {
    static const uint32_t attack_ms[] = {3, 50, 100, 200};
    static const uint32_t release_ms[] = {78, 500, 5000, 10000};
    const uint8_t target = max_get(regs, MAX_AGCTH_1, input);
    return (vd_agc_settings){
        .hold_ps = 50 * VD_PS_PER_MS << max_get(regs, MAX_AGCHLD_1, input),
        .target_q8 = target != 0 ? level_q8(-2 - target) : 0,
        .smoothing_q24 = vd_smoothing_q24(max_get(regs, MAX_AGCLP_1, input) ? 0 : 2420, rate_hz),
        .attack_q30 = vd_slope_q30(-18, attack_ms[max_get(regs, MAX_AGCATK_1, input)], rate_hz),
        .release_q30 = vd_slope_q30(18, release_ms[max_get(regs, MAX_AGCRLS_1, input)], rate_hz)};
}

static vd_adc_settings adc(const vd_regs *regs, size_t input, uint32_t rate_hz) {
    static const uint32_t detection_us[] = {9700, 2420, 600, 0};
    const uint8_t target = max_get(regs, MAX_AGCTH_1, input);
    const int32_t threshold_db =
        (target != 0 ? -2 - target : -17) - 6 - 2 * max_get(regs, MAX_DETOFS_1, input);
    const int32_t gain_db =
        3 - max_get(regs, MAX_ADCLEV_1, input) + 6 * max_get(regs, MAX_ADCG_1, input);
    const int32_t fade_q30 =
        vd_slope_q30(-12, max_get(regs, MAX_NQFAS_1, input) ? 50 : 500, rate_hz);
    return (vd_adc_settings){
        .detector = {.hold_ps = DETECTOR_HOLD_MS * VD_PS_PER_MS,
                     .threshold_q8 = level_q8(threshold_db),
                     .smoothing_q24 = vd_smoothing_q24(
                         detection_us[max_get(regs, MAX_DETLPF_1, input)], rate_hz)},
        .agc = agc(regs, input, rate_hz),
        .quieting = {max_get(regs, MAX_NQE_1, input) ? fade_q30 : 0, vd_slope_q30(12, 3, rate_hz)},
        .analog_gain_q24 = vd_gain_of_decibels(-max_get(regs, MAX_ATEN_1, input)),
        .high_pass_q24 = high_pass(max_get(regs, MAX_ADCHPF_1, input), rate_hz),
        .digital_gain_q24 = vd_gain_of_decibels(gain_db),
        .enabled = max_get(regs, MAX_ADCEN_1, input)};
}

/* A slave is taken to have room for every slot. */
static vd_framing_recipe framing(const vd_regs *regs, max_field port, uint32_t rate_hz) {
    const bool slave = !max_get(regs, port, MAS);
    const uint8_t code = slave ? 1 : max_get(regs, port, BS);
    vd_framing_recipe recipe = vd_exact_framing(code == 0 ? 0 : rate_hz, 512U >> code);
    if (code >= 5 && rate_hz != 0) {
        recipe.bits = 13500000U >> (code - 5);
        recipe.frames = rate_hz;
        recipe.clock = vd_exact_clock(recipe.bits);
    }
    recipe.takes_clock = recipe.takes_sync = slave;
    recipe.inverted = max_get(regs, port, BCI);
    recipe.sync = max_get(regs, port, TDM) ? VD_SYNC_PULSE : VD_SYNC_HALVES;
    return recipe;
}

static size_t own_link_word(const vd_regs *regs, size_t kind) {
    const uint8_t code = get(regs, MAX_ALSEL);
    const size_t chosen = code >= 4   ? VD_BUS_OWN_INPUT + code - 4U
                          : code == 1 ? VD_BUS_OWN_PLAYBACK
                                      : VD_BUS_SILENCE;
    const size_t sources[] = {chosen, VD_BUS_STATUS, VD_BUS_MIXER + VD_OWN_MIXER,
                              VD_BUS_MIXER + VD_FULL_MIXER};
    return sources[kind];
}

/* A device has its own words even with the link off. */
static size_t link_word(const vd_regs *regs, size_t slot) {
    if (slot % DEVICES == get(regs, MAX_IDNUM)) {
        return own_link_word(regs, slot / DEVICES);
    }
    return get(regs, MAX_ALENA) ? VD_BUS_LINK + slot : VD_BUS_SILENCE;
}

/* The internal bus has 32 slots. The link's take the odd ones, from 3 round to 1. */
static size_t selected(const vd_regs *regs, uint8_t code) {
    static const uint8_t own[] = {VD_BUS_OWN_INPUT,     VD_BUS_STATUS,
                                  VD_BUS_OWN_INPUT + 1, VD_BUS_MIXER + VD_OWN_MIXER,
                                  VD_BUS_OWN_INPUT + 2, VD_BUS_MIXER + VD_FULL_MIXER,
                                  VD_BUS_OWN_INPUT + 3, VD_BUS_OWN_PLAYBACK};
    if (code % 2 == 1) {
        return link_word(regs, (code + 29U) % 32 / 2);
    }
    return code % 4 == 2 ? own[code / 4] : VD_BUS_SILENCE;
}

static vd_stream data_pin(const vd_regs *regs, max_field pin) {
    static const vd_pcm_coding codings[] = {VD_PCM_SIGNED, VD_PCM_OFFSET, VD_PCM_A_LAW,
                                            VD_PCM_U_LAW};
    return (vd_stream){.words = {.coding = codings[max_get(regs, pin, FMT)],
                                 .word_bits = max_get(regs, pin, EIGHT) ? 8 : 16,
                                 .delay_bits = max_get(regs, MAX_RMAS, DLY)},
                       .floats_between_words =
                           !max_get(regs, pin, ENA) || !max_get(regs, pin, HIZD)};
}

static void set_streams(vd_audio_settings *settings, const vd_regs *regs) {
    const vd_framing_recipe *port = &settings->ports[VD_RECORD_PORT];
    vd_stream *record = &settings->streams[VD_RECORD_STREAM];
    *record = data_pin(regs, MAX_SOENA);
    vd_slot_plan plan = {.count = VD_CHAIN_CHANNELS, .halves = port->sync == VD_SYNC_HALVES};
    for (size_t slot = 0; slot < VD_CHAIN_CHANNELS; slot++) {
        plan.order[slot] = record->floats_between_words ? VD_BUS_FLOATING : VD_BUS_SILENCE;
    }
    for (size_t input = INPUTS; input-- > 0;) {
        if (get(regs, MAX_SOENA) && max_get(regs, MAX_ADCEN_1, input)) {
            plan.order[max_get(regs, MAX_AD1SLOT, input)] = (uint8_t)(VD_BUS_OWN_INPUT + input);
        }
    }
    vd_stream_lay_out(record, &plan);
    if (port->clock.step_q40 != 0) {
        vd_stream_fit(record, port->bits / port->frames);
    }

    vd_stream *mix = &settings->streams[VD_MIX_STREAM];
    const bool on = get(regs, MAX_SMENA);
    *mix = data_pin(regs, MAX_SMENA);
    vd_stream_lay_out_pair(mix, on ? selected(regs, get(regs, MAX_M0SEL)) : VD_BUS_FLOATING,
                           on ? selected(regs, get(regs, MAX_M1SEL)) : VD_BUS_FLOATING,
                           plan.halves);
}

static void set_link(vd_audio_settings *settings, const vd_regs *regs) {
    const bool on = get(regs, MAX_ALENA);
    vd_framing_recipe *port = &settings->ports[VD_LINK_PORT];
    *port = vd_exact_framing(settings->rate_hz, LINK_FRAME_BITS);
    port->sync = VD_SYNC_PULSE;
    port->enabled = on;
    port->takes_clock = port->takes_sync = !on || !get(regs, MAX_ALMAS);

    vd_stream *stream = &settings->streams[VD_LINK_STREAM];
    stream->words = (vd_word_format){.word_bits = 16, .delay_bits = 1, .slots = VD_LINK_SLOTS};
    stream->floats_between_words = true;
    for (size_t slot = 0; slot < VD_LINK_SLOTS; slot++) {
        const bool own = slot % DEVICES == get(regs, MAX_IDNUM);
        stream->sources[slot] = (uint8_t)(own ? link_word(regs, slot) : VD_BUS_FLOATING);
    }
}

static void set_playback(vd_audio_settings *settings, const vd_regs *regs) {
    const bool on = get(regs, MAX_DIEN);
    const uint32_t own_hz = rate_of(get(regs, MAX_IFREQ));
    const uint32_t rate_hz = own_hz != 0 ? own_hz : settings->rate_hz;
    const uint8_t attenuation_db = get(regs, MAX_ILEVEL);
    vd_framing_recipe *port = &settings->ports[VD_PLAYBACK_PORT];
    *port = framing(regs, MAX_IMAS, rate_hz);
    port->enabled = on || !port->takes_clock;
    settings->playback_timing = VD_PLAYBACK_PORT;
    settings->playback = (vd_playback_settings){
        .words = {.word_bits = 16,
                  .delay_bits = max_get(regs, MAX_IMAS, DLY),
                  .slots = 2,
                  .right_slots = port->sync == VD_SYNC_HALVES},
        .slots = on ? (uint32_t)(get(regs, MAX_IRENA) << 1 | get(regs, MAX_ILENA)) : 0,
        .rate_hz = rate_hz,
        .high_pass_q24 = high_pass(get(regs, MAX_IHPF), settings->rate_hz),
        .gain_q24 = attenuation_db == 31 ? 0 : vd_gain_of_decibels(-attenuation_db)};
}

static int32_t mixer_gain(uint8_t code) {
    return code == 0 ? 0 : vd_gain_of_decibels(1 - code);
}

static int32_t dac_gain(uint8_t code) {
    return code >= 0xBE ? 0 : vd_gain_of_decibels((int32_t)vd_max(3 - code / 2, -75));
}

static void set_mixers(vd_audio_settings *settings, const vd_regs *regs) {
    vd_mixer *local = &settings->mixers[VD_OWN_MIXER];
    vd_mixer_add(local, VD_BUS_OWN_PLAYBACK, mixer_gain(get(regs, MAX_MIG0)));
    for (size_t i = 0; i < INPUTS; i++) {
        vd_mixer_add(local, VD_BUS_OWN_INPUT + i, mixer_gain(max_get(regs, MAX_MIG1, i)));
    }
    for (size_t device = 0; device < DEVICES; device++) {
        vd_mixer_add(&settings->mixers[VD_FULL_MIXER],
                     link_word(regs, (size_t)LOCAL_MIX_WORD * DEVICES + device),
                     max_get(regs, MAX_AMEN, device) ? VD_UNITY_Q24 : 0);
    }
    for (size_t dac = 0; dac < VD_AUDIO_OUTPUTS; dac++) {
        if (max_get(regs, MAX_DAC1EN, dac)) {
            vd_mixer *mixer = &settings->mixers[VD_DAC_MIXER + dac];
            vd_mixer_add(mixer, selected(regs, max_get(regs, MAX_DAC1SEL, dac)),
                         dac_gain(max_get(regs, MAX_DAC1INLEV, dac)));
            vd_mixer_add(mixer, VD_BUS_OWN_PLAYBACK, dac_gain(max_get(regs, MAX_DAC1MIXLEV, dac)));
            settings->outputs[dac] = (vd_dac_settings){
                high_pass(max_get(regs, MAX_DAC1HPF, dac), settings->rate_hz), VD_UNITY_Q24};
        }
    }
}

void max_audio_apply(vd_audio *audio, const vd_regs *regs, bool powered) {
    const uint32_t rate_hz = rate_of(get(regs, MAX_AFREQ));
    vd_audio_settings settings = {
        .ports = {[VD_RECORD_PORT] = framing(regs, MAX_RMAS, rate_hz),
                  [VD_MASTER_CLOCK_PORT] = vd_exact_framing(rate_hz, 256)},
        .input_count = INPUTS,
        .rate_hz = rate_hz,
        .running = powered && get(regs, MAX_AUDEN) && rate_hz != 0,
        .free_runs = true,
        .shared_link = true};
    for (size_t i = 0; i < INPUTS; i++) {
        settings.inputs[i] = adc(regs, i, rate_hz);
    }
    set_streams(&settings, regs);
    set_link(&settings, regs);
    set_playback(&settings, regs);
    set_mixers(&settings, regs);
    vd_audio_set(audio, &settings);
}

/* The event behind each status field from AUDA1 on. The masks, from IAUDA1, have the same order. */
static const uint8_t events[] = {VD_EVENT_INPUT_PRESENT,
                                 VD_EVENT_INPUT_PRESENT + 1,
                                 VD_EVENT_INPUT_PRESENT + 2,
                                 VD_EVENT_INPUT_PRESENT + 3,
                                 VD_EVENT_INPUT_CLIPPED,
                                 VD_EVENT_INPUT_CLIPPED + 1,
                                 VD_EVENT_INPUT_CLIPPED + 2,
                                 VD_EVENT_INPUT_CLIPPED + 3,
                                 VD_EVENT_PLAYBACK_CLIPPED,
                                 VD_EVENT_MIXER_CLIPPED + VD_DAC_MIXER,
                                 VD_EVENT_MIXER_CLIPPED + VD_DAC_MIXER + 1,
                                 VD_EVENT_MIXER_CLIPPED + VD_OWN_MIXER,
                                 VD_EVENT_PLAYBACK_PRESENT,
                                 VD_EVENT_RECORD_OFF_RATE,
                                 VD_EVENT_PLAYBACK_OFF_RATE,
                                 VD_EVENT_MIXER_CLIPPED + VD_FULL_MIXER};
_Static_assert(MAX_AUDA1 + VD_COUNT_OF(events) == MAX_IAUDA1, "the status rows have moved");

void max_audio_report(vd_audio *audio, vd_regs *regs) {
    for (size_t i = 0; i < VD_COUNT_OF(events); i++) {
        if (vd_audio_take_events(audio, events[i], 1) != 0) {
            max_set(regs, MAX_AUDA1, i, 1);
        }
    }
}

void max_audio_was_read(vd_audio *audio, uint8_t address) {
    if (address == max_regmap.fields[MAX_AUDA1].address) {
        vd_audio_take_events(audio, VD_EVENT_INPUT_APPEARED, INPUTS);
        vd_audio_take_events(audio, VD_EVENT_INPUT_VANISHED, INPUTS);
    }
}

bool max_audio_interrupt(const vd_audio *audio, const vd_regs *regs) {
    const uint32_t happened = audio->codec.status.events;
    const uint32_t changed =
        happened >> VD_EVENT_INPUT_APPEARED | happened >> VD_EVENT_INPUT_VANISHED;
    for (size_t i = 0; i < VD_COUNT_OF(events); i++) {
        const bool pending = i < INPUTS
                                 ? changed >> i & 1
                                 : (happened >> events[i] & 1) || max_get(regs, MAX_AUDA1, i);
        if (pending && max_get(regs, MAX_IAUDA1, i)) {
            return true;
        }
    }
    return false;
}
