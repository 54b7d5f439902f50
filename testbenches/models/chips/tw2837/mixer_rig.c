#include "testbenches/models/chips/tw2837/mixer_rig.h"

#include <stdlib.h>

#include "models/core/fixed.h"
#include "models/dsp/dsp.h"
#include "testbenches/support/bars.h"

enum { CAMERA_CB = 200, FIELD_LINES = 300 };

int feed_luma(int x, int row) {
    return 20 + (x + 7 * row) % 200;
}

static void ignore(void *context, vd_diag_code code, const char *message) {
    (void)context, (void)code, (void)message;
}

mixer_rig *new_bare_mixer(void) {
    mixer_rig *rig = calloc(1, sizeof *rig);
    ck_assert_ptr_nonnull(rig);
    vd_regs_reset(&rig->regs, &tw_regmap);
    rig->regs.page = 1;
    rig->host.dsp = vd_dsp_fastest();
    rig->host.diag.warn = ignore;
    rig->slice_ps = VD_QUEUE_SPAN_PS;
    tw_mixer_power_on(&rig->mixer, &rig->regs, 0);
    return rig;
}

mixer_rig *new_mixer(int width, int rows) {
    mixer_rig *rig = new_bare_mixer();
    for (int n = 0; n < 4; n++) {
        rig->feeds[n] = (feed){.field_ps = VD_PS_PER_S * 1001 / 60000,
                               .start_ps = VD_PS_PER_MS * (2 + 3 * n),
                               .width = width,
                               .rows = rows,
                               .luma = feed_luma};
    }
    poke(rig, 0x7F, 0x80);
    poke(rig, 0xA0, 0x02);
    poke(rig, 0xA4, 0x80);
    return rig;
}

void free_mixer(mixer_rig *rig) {
    free(rig->ports[0].bytes);
    free(rig->ports[1].bytes);
    free(rig);
}

void poke(mixer_rig *rig, int address, int value) {
    vd_regs_write(&rig->regs, &tw_regmap, (uint8_t)address, (uint8_t)value, &rig->host.diag);
    tw_mixer_write(&rig->mixer, &rig->regs, (uint8_t)address);
}

int peek(mixer_rig *rig, int address) {
    tw_mixer_report(&rig->mixer, &rig->regs);
    return rig->regs.bytes[1][address];
}

void place_window(mixer_rig *rig, int channel, int left, int top, int width, int rows) {
    poke(rig, 0x30 + 4 * channel, left / 4);
    poke(rig, 0x31 + 4 * channel, (left + width) / 4);
    poke(rig, 0x32 + 4 * channel, top / 2);
    poke(rig, 0x33 + 4 * channel, (top + rows) / 2);
    poke(rig, 0x10 + 8 * (channel % 4) + 3 * (channel / 4), 0x80 + channel % 4);
}

static void log_bytes(void *context, const vd_port_block *block) {
    port_log *log = context;
    if (log->size + block->count > log->capacity) {
        log->capacity = 2 * (log->size + block->count);
        uint8_t *grown = realloc(log->bytes, log->capacity);
        ck_assert_ptr_nonnull(grown);
        log->bytes = grown;
    }
    memcpy(log->bytes + log->size, block->bytes, block->count);
    log->size += block->count;
    log->rate_hz = block->strobe.cycles / block->strobe.seconds;
}

void listen_to_port(mixer_rig *rig, size_t port, bool on) {
    rig->host.ports[port] = (vd_port_sink){on ? log_bytes : NULL, &rig->ports[port]};
    rig->ports[port].size = on ? 0 : rig->ports[port].size;
}

static void log_changes(void *context, const vd_pin_change *changes, size_t count) {
    pin_log *log = context;
    for (size_t i = 0; i < count && log->count < COUNT_OF(log->changes); i++) {
        if (changes[i].level != log->changes[log->count - 1].level) {
            log->changes[log->count++] = changes[i];
        }
    }
}

void listen_to_pin(mixer_rig *rig, size_t pin) {
    rig->pins[pin].changes[0] = (vd_pin_change){rig->now_ps, tw_mixer_pin_level(&rig->mixer, pin)};
    rig->pins[pin].count = 1;
    rig->host.pins[pin] = (vd_pin_sink){log_changes, &rig->pins[pin]};
}

static void send_row(mixer_rig *rig, size_t camera) {
    const feed *from = &rig->feeds[camera];
    uint8_t pixels[2 * 720];
    bool made = false;
    for (tw_path_id path = TW_DISPLAY; path < TW_PATHS; path++) {
        tw_mixer_set_source(&rig->mixer, path, camera, from->source);
        if (from->row == from->rows) {
            tw_mixer_end_field(&rig->mixer, path, camera);
        } else if (from->row < from->rows && tw_mixer_wants(&rig->mixer, path, camera)) {
            for (size_t x = 0; !made && x < (size_t)from->width; x++) {
                pixels[2 * x] =
                    (uint8_t)(x % 2 == 0 ? CAMERA_CB + camera : 1U + from->field % 250U);
                pixels[2 * x + 1] = (uint8_t)from->luma((int)x, from->row);
            }
            made = true;
            tw_mixer_put_row(&rig->mixer, path, camera, from->field % 2, from->row, pixels,
                             from->width);
        }
    }
}

static void run_feed(mixer_rig *rig, size_t camera, int64_t until_ps) {
    feed *from = &rig->feeds[camera];
    while (from->field_ps > 0 && from->start_ps + from->field_ps * from->field +
                                         from->field_ps * from->row / FIELD_LINES <
                                     until_ps) {
        send_row(rig, camera);
        from->row = (from->row + 1) % FIELD_LINES;
        from->field += from->row == 0;
    }
}

void run_mixer_until(mixer_rig *rig, int64_t time_ps) {
    while (rig->now_ps < time_ps) {
        rig->now_ps =
            vd_min(vd_min(time_ps, rig->now_ps + rig->slice_ps), tw_mixer_due_ps(&rig->mixer));
        for (size_t camera = 0; camera < 4; camera++) {
            run_feed(rig, camera, rig->now_ps);
        }
        tw_mixer_advance(&rig->mixer, &rig->regs, &rig->host, rig->now_ps);
    }
}

void run_fields(mixer_rig *rig, int count) {
    for (int i = 0; i < count; i++) {
        run_mixer_until(rig, rig->now_ps + 1);
        run_mixer_until(rig, tw_mixer_due_ps(&rig->mixer) - 1);
    }
}

void run_frames(mixer_rig *rig, int count) {
    run_fields(rig, 2 * count);
    run_fields(rig, !rig->mixer.raster.second);
}

shot shoot(mixer_rig *rig, size_t port) {
    listen_to_port(rig, port, true);
    run_fields(rig, 1);
    listen_to_port(rig, port, false);
    const port_log *log = &rig->ports[port];
    shot field = {.row_count = 0};
    for (size_t at = 0; at + 1444 <= log->size && field.row_count < 288; at++) {
        const uint8_t *code = log->bytes + at;
        if (code[0] == 0xFF && code[1] == 0 && code[2] == 0 && (code[3] & 0x30) == 0) {
            field.rows[field.row_count++] = code + 4;
            field.second = (code[3] & 0x40) != 0;
            at += 1440;
        }
    }
    ck_assert_int_ge(field.row_count, 240);
    return field;
}

int luma_at(const shot *field, int x, int row) {
    return pixel_component(field->rows[row], x, 0);
}

int camera_at(const shot *field, int x, int row) {
    const int camera = pixel_component(field->rows[row], x, 1) - CAMERA_CB;
    return camera >= 0 && camera < 4 ? camera : -1;
}

int field_at(const shot *field, int x, int row) {
    return pixel_component(field->rows[row], x, 2) - 1;
}

void assert_colour(const shot *field, int x, int row, int y, int cb, int cr) {
    const uint8_t *pixels = field->rows[row];
    const int found[3] = {pixel_component(pixels, x, 0), pixel_component(pixels, x, 1),
                          pixel_component(pixels, x, 2)};
    ck_assert_msg(found[0] == y && found[1] == cb && found[2] == cr,
                  "(%d, %d) is %d %d %d, not %d %d %d", x, row, found[0], found[1], found[2], y, cb,
                  cr);
}

void assert_picture(const shot *field, tw_area area, int camera) {
    const int number = field_at(field, area.left, area.top);
    for (int row = 0; row < area.height; row++) {
        for (int x = 0; x < area.width; x++) {
            const int at[2] = {area.left + x, area.top + row};
            if (luma_at(field, at[0], at[1]) != feed_luma(x, row) ||
                camera_at(field, at[0], at[1]) != camera ||
                field_at(field, at[0], at[1]) != number) {
                assert_colour(field, at[0], at[1], feed_luma(x, row), CAMERA_CB + camera,
                              number + 1);
            }
        }
    }
}
