#include "models/chips/tw2837/mixer/mixer.h"

#include <string.h>

#include "models/chips/tw2837/mixer/ports.h"
#include "models/chips/tw2837/registers.h"
#include "models/core/fixed.h"

/* An SDRAM's usual pause and first refreshes. */
#define MEMORY_INIT_PS (200 * VD_PS_PER_US)

enum { ID_PULSE = 0x80 };

void tw_mixer_power_on(tw_mixer *mixer, const vd_regs *regs, int64_t now_ps) {
    mixer->now_ps = mixer->line_ps = now_ps;
    mixer->settings = tw_mixer_settings_of(regs);
    tw_overlay_power_on(&mixer->memory.overlay, regs, now_ps);
    tw_switches_power_on(&mixer->switches, regs);
    vd_output_raster_start(&mixer->raster, &mixer->settings.format, now_ps);
}

static uint8_t strobing(const tw_mixer *mixer, tw_path_id path) {
    uint8_t bits = 0;
    for (size_t channel = 0; channel < tw_window_count(path); channel++) {
        bits |=
            (uint8_t)(mixer->memory.windows[tw_first_window(path) + channel].strobing << channel);
    }
    return bits;
}

/* A write keeps the request bits that are set, so they must never be stale. */
static void report_requests(const tw_mixer *mixer, vd_regs *regs) {
    tw_set(regs, TW_STRB_REQ_X, 0, strobing(mixer, TW_DISPLAY));
    tw_set(regs, TW_STRB_REQ_Y, 0, strobing(mixer, TW_RECORD));
    tw_set(regs, TW_SAVE_REQ, 0, mixer->saves.requested);
    tw_set(regs, TW_MEM_INIT, 0, mixer->now_ps < mixer->memory_start_ps);
    tw_switches_report_requests(&mixer->switches, regs);
}

void tw_mixer_write(tw_mixer *mixer, vd_regs *regs, uint8_t address) {
    const tw_mixer_settings before = mixer->settings;
    mixer->settings = tw_mixer_settings_of(regs);
    const uint32_t strobes = (uint32_t)tw_get(regs, TW_STRB_REQ_Y, 0) << TW_DISPLAY_WINDOWS |
                             tw_get(regs, TW_STRB_REQ_X, 0);
    for (size_t n = 0; n < TW_WINDOWS; n++) {
        const tw_window_rules rules = tw_rules_of(mixer, n);
        tw_window *window = &mixer->memory.windows[n];
        if (rules.own->scaler != before.windows[n].scaler ||
            rules.own->playback != before.windows[n].playback ||
            rules.own->enabled != before.windows[n].enabled) {
            vd_frame_store_abandon(&window->store);
        }
        if ((strobes >> n & 1) != 0) {
            tw_window_strobe(window, &rules);
        }
    }
    mixer->saves.requested = tw_get(regs, TW_SAVE_REQ, 0);
    if (tw_get(regs, TW_MEM_INIT, 0) && mixer->now_ps >= mixer->memory_start_ps) {
        mixer->memory_start_ps = mixer->now_ps + MEMORY_INIT_PS;
    }
    tw_switches_write(&mixer->switches, regs, address);
    report_requests(mixer, regs);
}

static bool has_memory_started(const tw_mixer *mixer, int64_t time_ps) {
    return mixer->memory_start_ps > 0 && time_ps >= mixer->memory_start_ps;
}

static tw_sync_levels levels_now(const tw_mixer *mixer) {
    return tw_sync_levels_at(&mixer->settings.sync, &mixer->raster,
                             vd_clock_edges_before(VD_RASTER_CLOCK, mixer->now_ps) - 1);
}

static bool is_from_input_b(const tw_mixer *mixer, tw_path_id path, size_t number) {
    if (number / TW_RECORD_WINDOWS == mixer->settings.cascade.stage) {
        const tw_window *window =
            &mixer->memory.windows[tw_first_window(path) + number % TW_RECORD_WINDOWS];
        return (vd_frame_store_view(&window->store, TW_HOLD_SHOWN, mixer->raster.second).label.tag &
                TW_TAG_INPUT_B) != 0;
    }
    /* Of another chip's channels, only the auto ID tells. */
    const uint8_t *ids = mixer->streams.picture.header.ids.ids.words[TW_WORD_AUTO];
    bool found = false;
    for (size_t region = 0; path == TW_RECORD && region < TW_REGIONS; region++) {
        found |= (ids[region] & (TW_ID_INPUT_B | TW_ID_CHANNEL)) == (TW_ID_INPUT_B | number);
    }
    return found;
}

static uint8_t channel_id(const tw_mixer *mixer, tw_path_id path, bool pulse) {
    const tw_sequencer *sequencer = &mixer->switches.paths[path];
    const size_t number = sequencer->ahead[0].choice;
    const bool is_new = tw_switches_is_new(&mixer->switches, path, mixer->raster.second);
    return (uint8_t)((pulse ? ID_PULSE : 0U) | (is_new ? TW_ID_EVENT : 0U) |
                     (sequencer->sequence.by_frames ? 0U : TW_ID_BY_FIELDS) |
                     (is_from_input_b(mixer, path, number) ? TW_ID_INPUT_B : 0U) | number);
}

void tw_mixer_report(const tw_mixer *mixer, vd_regs *regs) {
    const tw_sync_levels levels = levels_now(mixer);
    for (size_t pin = 0; pin < TW_SYNC_PINS; pin++) {
        tw_set(regs, TW_HOUT, pin, levels.pins[pin]);
    }
    for (tw_path_id path = TW_DISPLAY; path < TW_PATHS; path++) {
        tw_set(regs, TW_CHID_MUX_OUT_X, path, channel_id(mixer, path, levels.field_pulse));
    }
    tw_set(regs, TW_MEM_INIT_DET, 0,
           mixer->memory_ready || has_memory_started(mixer, mixer->now_ps));
    tw_switches_report(&mixer->switches, regs);
}

void tw_mixer_report_ids(const tw_mixer *mixer, vd_regs *view) {
    tw_id_decoder_report(&mixer->playback.decoder, &mixer->streams.picture.header.ids.ids, view);
    tw_set(view, TW_PB_NOVID_DET, 0, tw_playback_losses(&mixer->playback));
}

void tw_mixer_set_alarms(tw_mixer *mixer, const uint8_t *alarms) {
    memcpy(mixer->alarms, alarms, sizeof mixer->alarms);
}

static bool shows(const tw_mixer *mixer, size_t window, size_t scaler) {
    const tw_window_settings *own = &mixer->settings.windows[window];
    return own->enabled && !own->playback && own->scaler == scaler;
}

bool tw_mixer_wants(const tw_mixer *mixer, tw_path_id path, size_t scaler) {
    for (size_t channel = 0; channel < tw_window_count(path); channel++) {
        if (shows(mixer, tw_first_window(path) + channel, scaler)) {
            return true;
        }
    }
    return false;
}

bool tw_mixer_records(const tw_mixer *mixer, tw_path_id path, size_t scaler) {
    for (size_t channel = 0; mixer->memory_ready && channel < tw_window_count(path); channel++) {
        const size_t n = tw_first_window(path) + channel;
        if (shows(mixer, n, scaler)) {
            const tw_window_rules rules = tw_rules_of(mixer, n);
            if (!tw_window_is_frozen(&rules)) {
                return true;
            }
        }
    }
    return false;
}

static bool are_alike(tw_source a, tw_source b) {
    return a.strobe_choice == b.strobe_choice && a.strobes == b.strobes && a.paused == b.paused &&
           a.no_video == b.no_video && a.night == b.night && a.input_b == b.input_b;
}

void tw_mixer_set_source(tw_mixer *mixer, tw_path_id path, size_t scaler, tw_source source) {
    tw_source *kept = &mixer->sources[path][scaler];
    /* The channels' threads share this cache line, so it is written only with news. */
    if (!are_alike(*kept, source)) {
        *kept = source;
    }
}

void tw_mixer_put_row(tw_mixer *mixer, tw_path_id path, size_t scaler, bool second_field,
                      int32_t row, const uint8_t *pixels, int32_t width) {
    for (size_t channel = 0; mixer->memory_ready && channel < tw_window_count(path); channel++) {
        const size_t n = tw_first_window(path) + channel;
        if (shows(mixer, n, scaler)) {
            const tw_window_rules rules = tw_rules_of(mixer, n);
            tw_window_put_row(&mixer->memory.windows[n], &rules, second_field, row, pixels, width);
        }
    }
}

void tw_mixer_end_field(tw_mixer *mixer, tw_path_id path, size_t scaler) {
    for (size_t channel = 0; channel < tw_window_count(path); channel++) {
        const size_t n = tw_first_window(path) + channel;
        if (shows(mixer, n, scaler)) {
            const tw_window_rules rules = tw_rules_of(mixer, n);
            tw_window_end_field(&mixer->memory.windows[n], &rules);
        }
    }
}

/* With dual page, strobed pictures wait until every strobe channel has one. */
static bool may_turn_page(const tw_stage *stage, tw_path_id path) {
    for (size_t channel = 0; channel < tw_window_count(path); channel++) {
        const size_t n = tw_first_window(path) + channel;
        const tw_window *window = &stage->memory->windows[n];
        if (stage->settings->paths[path].dual_page && tw_window_can_strobe(&stage->rules[n]) &&
            (!window->has_strobed || window->strobing)) {
            return false;
        }
    }
    return true;
}

static void choose_pictures(tw_mixer *mixer, const tw_stage *stage, tw_path_id path) {
    const bool frame_layout = path == TW_RECORD && mixer->settings.record.frame_layout;
    const bool turn_page = may_turn_page(stage, path);
    for (size_t channel = 0; channel < tw_window_count(path); channel++) {
        const size_t n = tw_first_window(path) + channel;
        const tw_window_rules *rules = &stage->rules[n];
        tw_window_begin_field(
            &mixer->memory.windows[n], rules,
            (tw_field_start){.second = mixer->raster.second,
                             .by_frames =
                                 frame_layout || rules->path->dual_page || rules->own->split_field,
                             .turn_page = turn_page,
                             .switched_to = tw_is_switched_to(stage, path, channel)});
    }
}

static bool takes_link(const tw_cascade_settings *cascade) {
    return cascade->takes[TW_DISPLAY] || cascade->takes[TW_RECORD];
}

/* What the chip below says of this field, if it rules the path. The master of a lower group of four
 * passes on its picture alone. */
static const tw_link_header *ruler_of(const tw_mixer *mixer, tw_path_id path) {
    const tw_link_line *line =
        tw_link_line_at(&mixer->link, tw_link_find(&mixer->link, &mixer->raster));
    return mixer->settings.cascade.takes[path] && line != NULL && line->header.stage != 0
               ? &line->header
               : NULL;
}

static void compose(tw_mixer *mixer, const tw_stage *stage) {
    const tw_mixer_settings *settings = &mixer->settings;
    tw_picture *picture = &mixer->streams.picture;
    const tw_link_header *rulers[TW_PATHS];
    for (tw_path_id path = TW_DISPLAY; path < TW_PATHS; path++) {
        rulers[path] = ruler_of(mixer, path);
        if (rulers[path] != NULL) {
            tw_switches_follow(&mixer->switches, &rulers[path]->switches, path);
        }
        choose_pictures(mixer, stage, path);
        picture->scenes[path] = tw_scene_of(stage, path);
    }
    if (rulers[TW_DISPLAY] != NULL) {
        picture->scenes[TW_DISPLAY].zoom = tw_zoom_unpack(rulers[TW_DISPLAY]->zoom);
    }
    picture->settings = settings->streams;
    picture->cascade = settings->cascade;
    picture->id_layout = settings->id_layout;
    picture->header = (tw_link_header){
        .stage = settings->cascade.stage,
        .sync_delay = settings->cascade.sync_delay,
        .switches = tw_switches_plans(&mixer->switches),
        .ids = tw_field_ids_of(stage, &picture->scenes[TW_RECORD], mixer->alarms,
                               mixer->sources[TW_RECORD],
                               rulers[TW_RECORD] != NULL ? &rulers[TW_RECORD]->ids : NULL)};
    tw_zoom_pack(&picture->scenes[TW_DISPLAY].zoom, picture->header.zoom);
}

static tw_playback_scope scope_of(tw_mixer *mixer, const vd_regs *regs, const vd_host *host) {
    return (tw_playback_scope){regs, host->dsp, &mixer->settings,
                               mixer->memory_ready ? &mixer->memory : NULL};
}

/* The registers of both paths take effect here. */
static void begin_field(tw_mixer *mixer, const vd_regs *regs, const vd_host *host) {
    const tw_mixer_settings *settings = &mixer->settings;
    if (settings->format.raster != mixer->raster.format.raster) {
        vd_output_raster_start(&mixer->raster, &settings->format, mixer->line_ps);
        vd_output_raster_step(&mixer->raster);
    }
    mixer->raster.format = settings->format;
    mixer->memory_ready |= has_memory_started(mixer, mixer->line_ps);
    const tw_playback_scope scope = scope_of(mixer, regs, host);
    tw_playback_begin_field(&mixer->playback, &scope, mixer->raster.second);

    tw_window_rules rules[TW_WINDOWS];
    for (size_t n = 0; n < TW_WINDOWS; n++) {
        rules[n] = tw_rules_of(mixer, n);
    }
    const tw_stage stage = {settings, rules, &mixer->memory, &mixer->switches, &mixer->raster};
    tw_switches_begin_field(&mixer->switches, rules, mixer->raster.second);
    compose(mixer, &stage);
    tw_overlay_begin_field(&mixer->memory.overlay, mixer->raster.second, mixer->line_ps);
    tw_save_field(&mixer->saves, &mixer->memory, &mixer->streams.picture.scenes[TW_DISPLAY],
                  &settings->display, rules);
    if (takes_link(&settings->cascade)) {
        tw_link_align(&mixer->link, &mixer->raster);
    }
}

/* The digital inputs are read a line at a time, so that nothing depends on where stretches end. */
static void read_inputs(tw_mixer *mixer, const vd_regs *regs, const vd_host *host,
                        int64_t until_ps) {
    const vd_port_feed *feeds = host->port_inputs;
    if (feeds[TW_PBDIN].read != NULL) {
        const tw_playback_scope scope = scope_of(mixer, regs, host);
        tw_playback_receive(&mixer->playback, &scope, &feeds[TW_PBDIN], mixer->line_ps, until_ps);
    }
    if (feeds[TW_DLINKI].read != NULL && takes_link(&mixer->settings.cascade)) {
        tw_link_receive(&mixer->link, &feeds[TW_DLINKI], mixer->line_ps, until_ps);
    }
    mixer->line_ps = until_ps;
}

static void begin_line(tw_mixer *mixer, const vd_regs *regs, const vd_host *host) {
    read_inputs(mixer, regs, host, vd_output_raster_due_ps(&mixer->raster));
    tw_sync_follow(&mixer->slave, &mixer->settings.sync, &mixer->raster);
    const bool begins_field = vd_output_raster_step(&mixer->raster);
    if (begins_field) {
        begin_field(mixer, regs, host);
    }
    const bool has_timing =
        tw_sync_is_present(&mixer->slave, &mixer->settings.sync, &mixer->raster);
    tw_streams_add_line(&mixer->streams, &mixer->raster, mixer->line_ps,
                        tw_link_find(&mixer->link, &mixer->raster),
                        mixer->memory_ready && has_timing);
    tw_dacs_begin_line(&mixer->dacs, &mixer->settings, &mixer->raster, begins_field, has_timing);
}

static int64_t field_due_ps(const tw_mixer *mixer) {
    return mixer->slave.v_pending ? vd_output_raster_due_ps(&mixer->raster)
                                  : vd_output_raster_field_due_ps(&mixer->raster);
}

int64_t tw_mixer_due_ps(const tw_mixer *mixer) {
    return field_due_ps(mixer) + 1;
}

int64_t tw_mixer_signals_due_ps(const tw_mixer *mixer) {
    const int64_t edge = vd_clock_edges_before(VD_RASTER_CLOCK, mixer->now_ps);
    return vd_clock_edge_ps(VD_RASTER_CLOCK,
                            tw_sync_next_edge(&mixer->settings.sync, &mixer->raster, edge));
}

/* Sends the changes from `from_ps` on that lie in the raster's present line. */
static void send_sync_pins(const tw_mixer *mixer, const vd_host *host, int64_t from_ps,
                           int64_t until_ps) {
    const tw_sync_settings *sync = &mixer->settings.sync;
    if (!sync->master ||
        (host->pins[TW_HSENC].write == NULL && host->pins[TW_VSENC].write == NULL &&
         host->pins[TW_FLDENC].write == NULL)) {
        return;
    }
    const int64_t end = vd_clock_edges_before(VD_RASTER_CLOCK, until_ps);
    for (int64_t edge = vd_clock_edges_before(VD_RASTER_CLOCK, from_ps); edge < end; edge++) {
        edge = tw_sync_next_edge(sync, &mixer->raster, edge);
        const tw_sync_levels levels = tw_sync_levels_at(sync, &mixer->raster, edge);
        for (size_t pin = 0; edge < end && pin < TW_SYNC_PINS; pin++) {
            vd_pin_put(&host->pins[TW_HSENC + pin], vd_clock_edge_ps(VD_RASTER_CLOCK, edge),
                       vd_level_of(levels.pins[pin]));
        }
    }
}

static void send_ports(tw_mixer *mixer, const vd_host *host, int64_t until_ps) {
    const tw_canvas canvas = {&mixer->memory, &mixer->link};
    for (size_t port = 0; port < TW_MIXER_PORTS; port++) {
        const tw_port_settings *settings = &mixer->settings.ports[port];
        const vd_clock_pin clock = tw_port_clock(settings);
        vd_clock_pin_send(&clock, &host->pins[TW_CLKVDOX + port], mixer->now_ps, until_ps);
        if (host->ports[port].write == NULL) {
            continue;
        }
        if (port == TW_VDOX && mixer->streams.picture.cascade.sends) {
            tw_streams_paint(&mixer->streams, TW_LINK_STREAM, &canvas, mixer->now_ps);
            tw_port_send_link(&mixer->streams, host->dsp, &host->ports[port], mixer->now_ps,
                              until_ps);
            continue;
        }
        for (size_t stream = 0; stream < TW_STREAMS; stream++) {
            if (tw_port_carries(settings, stream)) {
                tw_streams_paint(&mixer->streams, stream, &canvas, mixer->now_ps);
            }
        }
        tw_port_send(settings, &mixer->streams, host->dsp, &host->ports[port], mixer->now_ps,
                     until_ps);
    }
}

/* No field begins on the way, unless at the very start. */
static void run_lines(tw_mixer *mixer, const vd_regs *regs, const vd_host *host, int64_t until_ps) {
    const tw_canvas canvas = {&mixer->memory, &mixer->link};
    for (int64_t from_ps = mixer->now_ps; from_ps < until_ps;) {
        if (vd_output_raster_due_ps(&mixer->raster) <= from_ps) {
            begin_line(mixer, regs, host);
        }
        const int64_t to_ps = vd_min(vd_output_raster_due_ps(&mixer->raster), until_ps);
        send_sync_pins(mixer, host, from_ps, to_ps);
        tw_dacs_send(&mixer->dacs,
                     &(tw_dac_stretch){&mixer->settings, regs, &mixer->raster, &mixer->streams,
                                       &canvas, from_ps, to_ps},
                     host->dsp, &host->analog_outputs[TW_VAOYX]);
        from_ps = to_ps;
    }
    send_ports(mixer, host, until_ps);
    mixer->now_ps = until_ps;
}

void tw_mixer_advance(tw_mixer *mixer, vd_regs *regs, const vd_host *host, int64_t until_ps) {
    /* A field's last bytes must go out before the next field's scene replaces its own. */
    while (mixer->now_ps < until_ps) {
        run_lines(mixer, regs, host, vd_clamp(field_due_ps(mixer), mixer->now_ps + 1, until_ps));
    }
    report_requests(mixer, regs);
}

bool tw_mixer_pin_is_output(const tw_mixer *mixer, size_t pin) {
    return pin >= TW_CLKVDOX || (pin != TW_VLINKI && mixer->settings.sync.master);
}

vd_level tw_mixer_pin_level(const tw_mixer *mixer, size_t pin) {
    if (pin >= TW_CLKVDOX) {
        const vd_clock_pin clock = tw_port_clock(&mixer->settings.ports[pin - TW_CLKVDOX]);
        return vd_clock_pin_level(&clock, mixer->now_ps);
    }
    return tw_mixer_pin_is_output(mixer, pin) ? vd_level_of(levels_now(mixer).pins[pin - TW_HSENC])
                                              : VD_FLOATING;
}

void tw_mixer_pin_changed(tw_mixer *mixer, size_t pin, vd_level level) {
    if (pin == TW_VLINKI) {
        tw_switches_set_trigger(&mixer->switches, level == VD_HIGH);
    } else if (pin < TW_VLINKI) {
        tw_sync_pin_changed(&mixer->slave, &mixer->settings.sync, &mixer->raster,
                            (tw_sync_pin)(pin - TW_HSENC), level != VD_LOW, mixer->now_ps);
    }
}

tw_mixer_signals tw_mixer_signals_now(const tw_mixer *mixer) {
    const tw_sync_levels levels = levels_now(mixer);
    return (tw_mixer_signals){.strobing = {strobing(mixer, TW_DISPLAY), strobing(mixer, TW_RECORD)},
                              .channel_id = channel_id(mixer, TW_RECORD, levels.field_pulse),
                              .switched = (uint8_t)mixer->switches.paths[TW_RECORD].ahead[0].choice,
                              .h = levels.h,
                              .v = levels.v,
                              .f = levels.f,
                              .hsync = levels.pins[TW_SYNC_H],
                              .vsync = levels.pins[TW_SYNC_V],
                              .field = levels.pins[TW_SYNC_FIELD]};
}
