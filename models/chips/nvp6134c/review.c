#include "models/chips/nvp6134c/review.h"

#include <inttypes.h>
#include <stdio.h>

#include "models/chips/nvp6134c/pins.h"
#include "models/chips/nvp6134c/ports.h"
#include "models/core/fixed.h"

const char *const nvp_video_inputs[NVP_CHANNELS] = {"VIN1", "VIN2", "VIN3", "VIN4"};

/* Passes a finding on as one that explains but never warns. */
static void excuse(void *context, vd_diag_code code, const char *message) {
    (void)code;
    vd_warn(context, VD_DIAG_NO_SIGNAL, "%s", message);
}

/* Firmware that detects formats waits in the wrong mode on purpose. It shows itself by reading the
 * format class, or by bit 7 of 5+n:05, which the vendor's driver sets while it has no video. */
static bool is_detecting(const nvp_state *chip, size_t channel) {
    return chip->channels[channel].format_read || chip->regs.bytes[5 + channel][0x05] >= 0x80;
}

static bool review_power(const vd_regs *regs, size_t channel, const vd_diag *findings) {
    static const struct {
        nvp_field first;
        uint8_t working;
        const char *state;
    } switches[] = {{NVP_PD_VCH1, 0, "has its input powered down"},
                    {NVP_PD_DEC1, 0, "has no clock"},
                    {NVP_CH_RST1, 1, "is held in reset"}};
    bool powered = true;
    for (size_t i = 0; i < VD_COUNT_OF(switches); i++) {
        if (nvp_get(regs, switches[i].first, channel) != switches[i].working) {
            vd_warn(findings, VD_DIAG_POWERED_DOWN, "channel %zu %s; set %s to %d", channel + 1,
                    switches[i].state, nvp_regmap.fields[switches[i].first + channel].name,
                    switches[i].working);
            powered = false;
        }
    }
    return powered;
}

static void review_mode(const nvp_state *chip, const vd_host *host, size_t channel,
                        const vd_diag *findings) {
    const vd_regs *regs = &chip->regs;
    const nvp_mode *mode = &chip->channels[channel].mode;
    const vd_decoder *decoder = &chip->bank.decoders[channel];
    const size_t n = channel + 1;
    const bool common = (nvp_get(regs, NVP_EACH_REG_SET, 0) >> channel & 1) == 0 && channel != 0;
    char fields[96];
    snprintf(fields, sizeof fields, "%sAHD_MD_%zu, SD_MD_%zu, SPL_MD_%zu and VIDEO_FORMAT_%zu",
             common ? "EACH_REG_SET, " : "", n, n, n, n);
    if (!mode->decodes) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL,
                "channel %zu is in a mode that this part lacks; check %s", n, fields);
        return;
    }
    vd_bank_review(&chip->bank, host, channel, nvp_video_inputs, fields, findings);
    const int64_t standard_q64 = (int64_t)decoder->colour.standard_q64;
    const int64_t off_ppm =
        vd_abs((int64_t)decoder->colour.tuned_q64 - standard_q64) / (standard_q64 / 1000000);
    if (mode->word_hz != 0 && !mode->other_make && decoder->status.video_present &&
        off_ppm > decoder->colour.pull_in_ppm && !decoder->applied.monochrome) {
        vd_warn(findings, VD_DIAG_FORMAT_MISMATCH,
                "channel %zu has no colour, as its subcarrier is not that of %s; set "
                "FSC_WORD_%zu_B0 to B3",
                n, vd_standards[mode->format.standard].name, n);
    }
}

static void review_channel(const nvp_state *chip, const vd_host *host, size_t channel,
                           const vd_diag *findings) {
    if (host->inputs[channel].read == NULL) {
        vd_bank_review(&chip->bank, host, channel, nvp_video_inputs, "", findings);
        return;
    }
    vd_diag own = *findings;
    const vd_diag excused = {.warn = excuse, .context = &own};
    /* The vendor's driver spends most of a second clearing the coax before it powers anything. */
    if (review_power(&chip->regs, channel, chip->clearing_coax ? &excused : findings)) {
        review_mode(chip, host, channel, is_detecting(chip, channel) ? &excused : findings);
    }
    if (chip->bank.decoders[channel].settings.force_background) {
        vd_warn(findings, VD_DIAG_NO_SIGNAL,
                "channel %zu is hidden behind its background colour; set DATA_OUT_MODE_%zu to 1",
                channel + 1, channel + 1);
    }
}

static bool is_too_slow(const nvp_state *chip, size_t port, const vd_port *set_up, size_t lane) {
    return chip->channels[nvp_lane_channel(chip, port, lane)].mode.decodes &&
           nvp_lane_needed_hz(chip, port, lane) * (int64_t)set_up->lane_count >
               (int64_t)set_up->strobe.cycles;
}

static void say_too_slow(const nvp_state *chip, size_t port, const vd_port *set_up, size_t lane,
                         vd_diag_code code, const vd_diag *diag) {
    vd_warn(diag, code,
            "VDO%zu gives channel %zu %" PRIu64 " kB/s, but its mode needs %" PRId64
            " kB/s; check its mode, and VPORT_%zu_OCLK_SEL",
            port + 1, nvp_lane_channel(chip, port, lane) + 1,
            set_up->strobe.cycles / set_up->lane_count / 1000,
            nvp_lane_needed_hz(chip, port, lane) / 1000, port + 1);
}

static void review_id(const nvp_state *chip, const vd_host *host, size_t port,
                      const vd_port *set_up, size_t lane, const vd_diag *findings) {
    const vd_lane *own = &set_up->lanes[lane];
    const size_t channel = nvp_lane_channel(chip, port, lane);
    for (size_t earlier = 0; earlier < lane; earlier++) {
        const size_t other = nvp_lane_channel(chip, port, earlier);
        if ((own->id_in_codes || own->id_in_blanking) && other != channel &&
            set_up->lanes[earlier].id == own->id &&
            (host->inputs[channel].read != NULL || host->inputs[other].read != NULL)) {
            vd_warn(findings, VD_DIAG_DUPLICATE_CHANNEL_ID,
                    "channels %zu and %zu both have ID %d on VDO%zu; change CHID_VIN%zu", other + 1,
                    channel + 1, own->id, port + 1, channel + 1);
            return;
        }
    }
}

void nvp_review(const void *state, const vd_host *host, size_t port, const vd_diag *findings) {
    const nvp_state *chip = state;
    const vd_port set_up = nvp_port(chip, port);
    bool seen[NVP_CHANNELS] = {false};
    for (size_t lane = 0; lane < set_up.lane_count; lane++) {
        const size_t channel = nvp_lane_channel(chip, port, lane);
        if (!seen[channel]) {
            review_channel(chip, host, channel, findings);
        }
        seen[channel] = true;
    }
    for (size_t lane = 0; lane < set_up.lane_count; lane++) {
        const bool matters = host->ports[port].write != NULL ||
                             host->inputs[nvp_lane_channel(chip, port, lane)].read != NULL;
        if (matters && is_too_slow(chip, port, &set_up, lane)) {
            say_too_slow(chip, port, &set_up, lane, VD_DIAG_PORT_TOO_SLOW, findings);
        }
        review_id(chip, host, port, &set_up, lane, findings);
    }
    if (!set_up.data_on) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED, "VDO%zu floats; set VDO_%zu_EN to 1", port + 1,
                port + 1);
    }
    if (!set_up.clock_on) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED, "VDO%zu has no clock; set VCLK_%zu_EN to 1",
                port + 1, port + 1);
    }
}

/* Bits of port_warnings; the last two come once for each channel. */
enum { NO_CLOCK, NO_DATA, ID_TYPE, MODE, OVERRUN = MODE + NVP_CHANNELS };

typedef struct {
    uint32_t before;
    uint32_t now;
} faults;

static bool is_new(faults *seen, size_t kind, bool holds) {
    const uint32_t bit = (uint32_t)holds << kind;
    const bool fresh = (bit & ~(seen->before | seen->now)) != 0;
    seen->now |= bit;
    return fresh;
}

static void check_lane(const nvp_state *chip, size_t port, const vd_port *set_up, size_t lane,
                       faults *seen, const vd_diag *diag) {
    const vd_regs *regs = &chip->regs;
    const size_t channel = nvp_lane_channel(chip, port, lane);
    const nvp_mode *mode = &chip->channels[channel].mode;
    if (is_new(seen, MODE + channel, !mode->decodes || mode->other_make)) {
        vd_warn(
            diag, VD_DIAG_NOT_MODELLED,
            "channel %zu is captured in mode AHD_MD 0x%X, SD_MD 0x%X, SPL_MD 0x%X%s; it gives %s",
            channel + 1, nvp_setting(regs, NVP_AHD_MD_1, channel),
            nvp_setting(regs, NVP_SD_MD_1, channel), nvp_setting(regs, NVP_SPL_MD_1, channel),
            nvp_get(regs, NVP_CUSTOM_TIMING_1, channel) ? " with custom timing" : "",
            mode->decodes ? "no colour" : "only blanking");
    }
    if (is_new(seen, OVERRUN + channel, is_too_slow(chip, port, set_up, lane))) {
        say_too_slow(chip, port, set_up, lane, VD_DIAG_PORT_OVERRUN, diag);
    }
}

void nvp_check_capture(nvp_state *chip, size_t port, const vd_port *set_up, const vd_diag *diag) {
    faults seen = {.before = chip->port_warnings[port]};
    if (is_new(&seen, NO_CLOCK, !set_up->clock_on)) {
        vd_warn(diag, VD_DIAG_PORT_DISABLED,
                "VDO%zu has no clock, so its capture gets no bytes; set VCLK_%zu_EN and VDO_%zu_EN",
                port + 1, port + 1, port + 1);
    }
    if (is_new(&seen, NO_DATA, set_up->clock_on && !set_up->data_on)) {
        vd_warn(diag, VD_DIAG_PORT_DISABLED,
                "VDO%zu floats, so its capture reads 0xFF; set VDO_%zu_EN", port + 1, port + 1);
    }
    if (set_up->clock_on && set_up->data_on) {
        const uint8_t id_type = nvp_get(&chip->regs, NVP_CHID_TYPE_14, 0);
        if (is_new(&seen, ID_TYPE, id_type > 3)) {
            vd_warn(diag, VD_DIAG_NOT_MODELLED, "CHID_TYPE_14 = %d is undocumented; it acts as %d",
                    id_type, id_type & 3);
        }
        for (size_t lane = 0; lane < set_up->lane_count; lane++) {
            check_lane(chip, port, set_up, lane, &seen, diag);
        }
    }
    chip->port_warnings[port] = seen.now;
}

void nvp_check_irq(nvp_state *chip, const vd_host *host) {
    const bool missed = host->pins[NVP_IRQ].write != NULL && nvp_irq_is_test_signal(&chip->regs);
    if (missed && !chip->irq_warned) {
        vd_warn(&host->diag, VD_DIAG_NOT_MODELLED,
                "IRQ_SEL = %d puts a test signal on IRQ; the pin stays at its idle level",
                nvp_get(&chip->regs, NVP_IRQ_SEL, 0));
    }
    chip->irq_warned = missed;
}
