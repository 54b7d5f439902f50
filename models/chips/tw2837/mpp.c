#include "models/chips/tw2837/mpp.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/port/clock_pin.h"
#include "models/port/port.h"
#include "models/port/sync_pins.h"

enum { PATH_SIGNALS, GPIO, DECODER_SIGNALS };                          /* MPP_MD */
enum { FIELD_SYNC = 2, FIRST_VIDEO, LAST_VIDEO = 6, FIRST_ALARM = 8 }; /* MPPSET, decoder signals */
enum { HALF_PINS = 4, DATA_HZ = 54000000, SLOWEST_CLOCK = 3 };
enum { STRETCH_BYTES = VD_QUEUE_SPAN_PS / VD_PS_PER_US * (DATA_HZ / 1000000) + 1 };

typedef enum { INPUT, LATCH, MIXER_FLAG, ALARM, SYNC, VIDEO } pin_kind;

typedef struct {
    pin_kind kind;
    uint8_t function; /* MPPSET */
    size_t group;
    size_t half;
    size_t bit; /* within the half */
} pin_use;

/* The field of a group's low or high half, given DLINKI's low one. */
static size_t half_index(size_t group, size_t half) {
    return half * TW_MPP_GROUPS + group;
}

static pin_use use_of(const vd_regs *regs, size_t pin) {
    pin_use use = {
        .group = pin / TW_MPP_GROUP_PINS, .half = pin / HALF_PINS % 2, .bit = pin % HALF_PINS};
    use.function = tw_get(regs, TW_MPPSET0_LSB, half_index(use.group, use.half));
    const uint8_t mode = tw_get(regs, TW_MPP_MD0, use.group);
    if (mode == PATH_SIGNALS && use.function != 0) {
        use.kind = MIXER_FLAG;
    } else if (mode == GPIO && (use.function >> use.bit & 1) == 0) {
        use.kind = LATCH;
    } else if (mode == DECODER_SIGNALS) {
        use.kind = use.function <= FIELD_SYNC ? SYNC : use.function <= LAST_VIDEO ? VIDEO : ALARM;
    }
    return use;
}

static int mixer_nibble(const tw_state *chip, pin_use use) {
    const tw_mixer_signals signals = tw_mixer_signals_now(&chip->mixer);
    const int nibbles[16] = {
        [1] = signals.strobing[TW_RECORD],
        [2] = signals.channel_id,
        [3] = signals.channel_id >> 4,
        [4] = signals.switched,
        [8] = signals.strobing[TW_DISPLAY] >> (HALF_PINS * use.half),
        [14] = signals.h << 2 | signals.v << 1 | signals.f,
        [15] = signals.hsync << 3 | signals.vsync << 2 | signals.field << 1,
    };
    return nibbles[use.function];
}

static bool flag_of(const tw_state *chip, pin_use use) {
    const size_t alarm = (size_t)use.function - FIRST_ALARM;
    switch (use.kind) {
    case LATCH:
        return tw_get(&chip->regs, TW_MPPDATA0_LSB, half_index(use.group, use.half)) >> use.bit & 1;
    case MIXER_FLAG:
        return mixer_nibble(chip, use) >> use.bit & 1;
    case ALARM:
        return use.function >= FIRST_ALARM &&
               tw_detector_alarm(&chip->channels[use.bit].detector, alarm / TW_ALARM_COUNT,
                                 (tw_alarm)(alarm % TW_ALARM_COUNT));
    default:
        return false;
    }
}

static vd_sync_pin sync_pin_of(const tw_state *chip, pin_use use) {
    static const vd_sync_signal signals[] = {VD_SYNC_HS, VD_SYNC_VS, VD_SYNC_FIELD};
    static const tw_field polarities[] = {TW_HSPOL, TW_VSPOL, TW_FLDPOL};
    return (vd_sync_pin){
        .lines = &chip->bank.decoders[use.bit].output.queue,
        .byte_clock = {DATA_HZ / 2, 1},
        .signal = signals[use.function],
        .hs_delay = chip->channels[use.bit].status.format.raster == VD_RASTER_625 ? 24 : 32,
        .hs_width = 127, /* 4.7 us */
        .vs_whole_lines = tw_get(&chip->regs, TW_VSMODE, 0),
        .inverted = !tw_get(&chip->regs, polarities[use.function], 0),
    };
}

static size_t first_channel_of(pin_use video) {
    return video.function < FIRST_VIDEO + 2 ? 0 : 2;
}

static size_t data_bit_of(pin_use video) {
    return (video.function - FIRST_VIDEO) % 2 == 0 ? HALF_PINS + video.bit : video.bit;
}

/* Two channels take turns at 54 MB/s, whatever the clock pin does. */
static vd_port pair_of(const tw_state *chip, pin_use video) {
    vd_port port = {.strobe = {DATA_HZ, 1}, .lane_count = 2, .clock_on = true, .data_on = true};
    for (size_t lane = 0; lane < port.lane_count; lane++) {
        const size_t channel = first_channel_of(video) + lane;
        port.lanes[lane] = (vd_lane){.lines = &chip->channels[channel].crop.queue,
                                     .id = (uint8_t)channel,
                                     .id_in_blanking = tw_get(&chip->regs, TW_OUT_CHID, 0)};
    }
    return port;
}

static bool video_bit_now(const tw_state *chip, pin_use video) {
    const vd_port pair = pair_of(chip, video);
    const int64_t edge = vd_max(vd_clock_edges_before(pair.strobe, chip->now_ps) - 1, 0);
    uint8_t byte = 0;
    vd_lane_render(&pair.lanes[edge % 2], &vd_dsp_portable, (vd_clock){DATA_HZ, 2}, edge / 2, 1,
                   &byte);
    return byte >> data_bit_of(video) & 1;
}

bool tw_mpp_is_output(const tw_state *chip, size_t pin) {
    return use_of(&chip->regs, pin).kind != INPUT;
}

vd_level tw_mpp_level(const tw_state *chip, size_t pin) {
    const pin_use use = use_of(&chip->regs, pin);
    if (use.kind == SYNC) {
        const vd_sync_pin sync = sync_pin_of(chip, use);
        return vd_sync_pin_level(&sync, chip->now_ps);
    }
    return use.kind == INPUT
               ? VD_FLOATING
               : vd_level_of(use.kind == VIDEO ? video_bit_now(chip, use) : flag_of(chip, use));
}

static const vd_port_sink *port_of(const vd_host *host, size_t group) {
    static const vd_port_sink none = {.write = NULL};
    return group == 0 ? &none : &host->ports[TW_MPP1 + group - 1];
}

static bool is_heard(const vd_host *host, size_t pin) {
    return host->pins[TW_FIRST_MPP_PIN + pin].write != NULL ||
           port_of(host, pin / TW_MPP_GROUP_PINS)->write != NULL;
}

int64_t tw_mpp_heard_from_ps(const vd_host *host) {
    for (size_t pin = 0; pin < TW_MPP_PINS; pin++) {
        if (is_heard(host, pin)) {
            return 0;
        }
    }
    return host->undisturbed_until_ps - VD_LONGEST_LINE_PS;
}

tw_mpp_flags tw_mpp_flags_now(const tw_state *chip, const vd_host *host) {
    tw_mpp_flags flags = {0};
    for (size_t pin = 0; pin < TW_MPP_PINS; pin++) {
        if (is_heard(host, pin) && flag_of(chip, use_of(&chip->regs, pin))) {
            flags.pins |= UINT32_C(1) << pin;
        }
    }
    return flags;
}

int64_t tw_mpp_flags_due_ps(const tw_state *chip, const vd_host *host) {
    int64_t due_ps = INT64_MAX;
    for (size_t pin = 0; pin < TW_MPP_PINS; pin++) {
        const pin_kind kind = is_heard(host, pin) ? use_of(&chip->regs, pin).kind : INPUT;
        if (kind == MIXER_FLAG) {
            due_ps = vd_min(due_ps, tw_mixer_signals_due_ps(&chip->mixer));
        }
        if (kind == MIXER_FLAG || kind == ALARM) {
            due_ps = vd_min(due_ps, vd_bank_due_ps(&chip->bank));
        }
    }
    return due_ps;
}

typedef struct {
    const tw_state *chip;
    const vd_dsp *dsp;
    tw_mpp_flags before;
    int64_t until_ps;
} stretch;

typedef struct {
    const vd_pin_sink *sink;
    size_t bit;
} bit_picker;

static void pick_bit(void *context, const vd_port_block *block) {
    const bit_picker *picker = context;
    for (size_t i = 0; i < block->count; i++) {
        if (i == 0 || ((block->bytes[i] ^ block->bytes[i - 1]) >> picker->bit & 1) != 0) {
            vd_pin_put(picker->sink,
                       vd_clock_edge_ps(block->strobe, block->first_edge + (int64_t)i),
                       vd_level_of(block->bytes[i] >> picker->bit & 1));
        }
    }
}

static void send_pin(const stretch *span, size_t pin, const vd_pin_sink *sink) {
    const tw_state *chip = span->chip;
    const pin_use use = use_of(&chip->regs, pin);
    if (use.kind == SYNC) {
        const vd_sync_pin sync = sync_pin_of(chip, use);
        vd_sync_pin_send(&sync, sink, chip->now_ps, span->until_ps);
    } else if (use.kind == VIDEO) {
        const vd_port pair = pair_of(chip, use);
        bit_picker picker = {sink, data_bit_of(use)};
        vd_port_send(&pair, span->dsp, &(vd_port_sink){pick_bit, &picker}, chip->now_ps,
                     span->until_ps);
    } else if (flag_of(chip, use) != (span->before.pins >> pin & 1)) {
        vd_pin_put(sink, span->until_ps - 1, vd_level_of(flag_of(chip, use)));
    }
}

/* Samples one pin's waveform into its bit of a port's bytes. */
typedef struct {
    const vd_port_block *block;
    uint8_t *bytes;
    size_t done;
    uint8_t mask;
    bool high;
} bit_painter;

static void paint_until(bit_painter *painter, size_t end) {
    for (; painter->done < end; painter->done++) {
        painter->bytes[painter->done] |= painter->high ? painter->mask : 0;
    }
}

static void paint_changes(void *context, const vd_pin_change *changes, size_t count) {
    bit_painter *painter = context;
    const vd_port_block *block = painter->block;
    for (size_t i = 0; i < count; i++) {
        const int64_t edge = vd_clock_edges_before(block->strobe, changes[i].time_ps);
        paint_until(painter, (size_t)vd_clamp(edge - block->first_edge, 0, (int64_t)block->count));
        painter->high = changes[i].level != VD_LOW;
    }
}

/* For any mixture of functions, and slow. */
static void sample_pins(const stretch *span, size_t group, const vd_port *port,
                        const vd_port_sink *sink) {
    uint8_t bytes[STRETCH_BYTES];
    const int64_t first = vd_clock_edges_before(port->strobe, span->chip->now_ps);
    const size_t count = (size_t)(vd_clock_edges_before(port->strobe, span->until_ps) - first);
    const vd_port_block block = {port->strobe, first, bytes, count, port->phase, false};
    memset(bytes, 0, count);
    for (size_t bit = 0; bit < TW_MPP_GROUP_PINS; bit++) {
        const size_t pin = group * TW_MPP_GROUP_PINS + bit;
        const pin_kind kind = use_of(&span->chip->regs, pin).kind;
        const bool is_flag = kind == MIXER_FLAG || kind == ALARM;
        bit_painter painter = {&block, bytes, 0, (uint8_t)(1U << bit),
                               is_flag ? (span->before.pins >> pin & 1) != 0
                                       : tw_mpp_level(span->chip, pin) != VD_LOW};
        send_pin(span, pin, &(vd_pin_sink){paint_changes, &painter});
        paint_until(&painter, count);
    }
    if (count > 0) {
        sink->write(sink->context, &block);
    }
}

/* Whether the group's halves are the two halves of one pair's bytes, in order. */
static bool carries_pair(const vd_regs *regs, size_t group) {
    const pin_use low = use_of(regs, group * TW_MPP_GROUP_PINS);
    const pin_use high = use_of(regs, group * TW_MPP_GROUP_PINS + HALF_PINS);
    return high.kind == VIDEO && data_bit_of(high) == HALF_PINS &&
           low.function == high.function + 1;
}

static vd_clock_pin clock_of(const vd_regs *regs, size_t clock) {
    enum { QUARTER_CYCLE_PS = 18519 /* of 13.5 MHz */ };
    static const uint64_t divisors[] = {1, 2, 2, 4};
    const uint8_t rate = tw_get(regs, TW_DEC_CLK_FR_X, clock);
    const uint8_t phase = tw_get(regs, TW_DEC_CLK_PH_X, clock);
    return (vd_clock_pin){
        .rate = {DATA_HZ, divisors[rate]},
        .delay_ps = 1000 * tw_get(regs, TW_DEC_CLKDEL_X, clock) +
                    (rate == SLOWEST_CLOCK ? (phase & 1) * QUARTER_CYCLE_PS : 0),
        .inverted = (phase & 2) != 0,
    };
}

vd_level tw_mpp_clock_level(const tw_state *chip, size_t clock) {
    const vd_clock_pin pin = clock_of(&chip->regs, clock);
    return tw_get(&chip->regs, TW_MPPCLK_OEB, 0) ? vd_clock_pin_level(&pin, chip->now_ps)
                                                 : VD_FLOATING;
}

static void send_port(const stretch *span, size_t group, const vd_clock_pin *clock,
                      const vd_port_sink *sink) {
    const vd_regs *regs = &span->chip->regs;
    const bool is_pair = carries_pair(regs, group);
    vd_port port = is_pair ? pair_of(span->chip, use_of(regs, group * TW_MPP_GROUP_PINS))
                           : (vd_port){.strobe = {DATA_HZ, 1}};
    port.phase = (vd_clock_phase){clock->delay_ps, clock->inverted, clock->rate.seconds > 1};
    if (clock->rate.seconds > 2) {
        /* Its two edges meet every other byte, which is the first channel alone. */
        port.strobe.seconds = 2;
        port.lane_count = 1;
    }
    if (is_pair) {
        vd_port_send(&port, span->dsp, sink, span->chip->now_ps, span->until_ps);
    } else {
        sample_pins(span, group, &port, sink);
    }
}

void tw_mpp_send(const tw_state *chip, const vd_host *host, tw_mpp_flags before, int64_t until_ps) {
    const stretch span = {chip, host->dsp, before, until_ps};
    for (size_t pin = 0; pin < TW_MPP_PINS; pin++) {
        if (host->pins[TW_FIRST_MPP_PIN + pin].write != NULL) {
            send_pin(&span, pin, &host->pins[TW_FIRST_MPP_PIN + pin]);
        }
    }
    for (size_t n = 0; n < 2 && tw_get(&chip->regs, TW_MPPCLK_OEB, 0); n++) {
        const vd_clock_pin clock = clock_of(&chip->regs, n);
        vd_clock_pin_send(&clock, &host->pins[TW_CLKMPP1 + n], chip->now_ps, until_ps);
        if (host->ports[TW_MPP1 + n].write != NULL) {
            send_port(&span, n + 1, &clock, &host->ports[TW_MPP1 + n]);
        }
    }
}

void tw_mpp_report(const tw_state *chip, vd_regs *view) {
    for (size_t first = 0; first < TW_MPP_PINS; first += HALF_PINS) {
        uint8_t nibble = 0;
        for (size_t bit = 0; bit < HALF_PINS; bit++) {
            const vd_level level = tw_mpp_level(chip, first + bit);
            const bool high =
                level == VD_FLOATING ? chip->mpp_inputs[first + bit] : level == VD_HIGH;
            nibble |= (uint8_t)(high << bit);
        }
        const pin_use use = use_of(&chip->regs, first);
        tw_set(view, TW_MPPDATA0_LSB, half_index(use.group, use.half), nibble);
    }
}

uint8_t tw_mpp_channels_on_port(const tw_state *chip, size_t port) {
    const size_t group = port - TW_MPP1 + 1;
    const pin_use use = use_of(&chip->regs, group * TW_MPP_GROUP_PINS);
    return carries_pair(&chip->regs, group) ? (uint8_t)(3U << first_channel_of(use)) : 0;
}

/* Whether it drives sync, flags or GPIO, and no part of a picture. */
static bool carries_signals(const vd_regs *regs, size_t group) {
    bool drives = false;
    for (size_t bit = 0; bit < TW_MPP_GROUP_PINS; bit++) {
        const pin_kind kind = use_of(regs, group * TW_MPP_GROUP_PINS + bit).kind;
        if (kind == VIDEO) {
            return false;
        }
        drives |= kind != INPUT;
    }
    return drives;
}

void tw_mpp_review(const tw_state *chip, size_t port, const vd_diag *findings) {
    const vd_regs *regs = &chip->regs;
    const size_t group = port - TW_MPP1 + 1;
    if (!carries_pair(regs, group)) {
        vd_warn(findings,
                carries_signals(regs, group) ? VD_DIAG_NO_SIGNAL : VD_DIAG_OUTPUT_DISABLED,
                "MPP%zu carries no picture; set MPP_MD%zu to 2, and 1:%02X to 0x34 for VIN0 and "
                "VIN1 or 0x56 for VIN2 and VIN3",
                group, group, tw_regmap.fields[TW_MPPSET0_LSB + group].address);
    } else if (tw_get(regs, TW_DEC_CLK_FR_X, group - 1) == SLOWEST_CLOCK) {
        vd_warn(findings, VD_DIAG_PORT_TOO_SLOW,
                "CLKMPP%zu runs at 13.5 MHz, and misses the second channel; set %s to 0 or 2",
                group, tw_regmap.fields[TW_DEC_CLK_FR_X + group - 1].name);
    }
    if (!tw_get(regs, TW_MPPCLK_OEB, 0)) {
        vd_warn(findings, VD_DIAG_OUTPUT_DISABLED, "CLKMPP%zu is not driven; set MPPCLK_OEB to 1",
                group);
    }
}
