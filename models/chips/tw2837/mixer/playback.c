#include "models/chips/tw2837/mixer/playback.h"

#include <string.h>

#include "models/chips/tw2837/cut.h"
#include "models/chips/tw2837/levels.h"
#include "models/chips/tw2837/scaling.h"
#include "models/core/fixed.h"

enum { PATIENCE_FIELDS = 2, LAST_LINE = INT16_MAX, REGIONS = 4 };

static const tw_scaler_fields scaler_fields = {TW_VSFLT_PB_0,  TW_HSFLT_PB_0, TW_PAL_DLY_PB,
                                               TW_FLD_OFST_PB, TW_BGNDEN_PB,  TW_AUTOBGNDPB};

static bool shows(const tw_playback_scope *scope, size_t window, size_t n) {
    const tw_window_settings *own = &scope->settings->windows[window];
    return scope->memory != NULL && own->enabled && own->playback && own->scaler == n;
}

static bool is_wanted(const tw_playback_scope *scope, size_t n) {
    for (size_t window = 0; window < TW_DISPLAY_WINDOWS; window++) {
        if (shows(scope, window, n)) {
            return true;
        }
    }
    return false;
}

/* With IDs, a window takes only what was recorded from the input that its ANA_PATH_SEL names. */
static bool takes(const tw_playback_scope *scope, size_t window, size_t n,
                  const tw_player *player) {
    return shows(scope, window, n) &&
           ((player->auto_id & TW_ID_SHOWN) == 0 ||
            scope->settings->windows[window].plays_input_b == player->source.input_b);
}

static tw_window_rules rules_of(const tw_playback_scope *scope, size_t window,
                                const tw_player *player) {
    return (tw_window_rules){&scope->settings->windows[window], &scope->settings->paths[TW_DISPLAY],
                             player->source};
}

static void put_row(const tw_playback_scope *scope, size_t n, const tw_player *player, bool second,
                    int32_t row, const uint8_t *pixels) {
    for (size_t window = 0; window < TW_DISPLAY_WINDOWS; window++) {
        const tw_window_rules rules = rules_of(scope, window, player);
        const int32_t folds = rules.own->unfold ? 2 : 1;
        const int32_t width = player->scaler.scaling.out_width / folds & ~1;
        for (int32_t fold = 0; fold < folds && takes(scope, window, n, player); fold++) {
            tw_window_put_row(&scope->memory->windows[window], &rules, second, folds * row + fold,
                              pixels + 2 * (size_t)(fold * width), width);
        }
    }
}

/* A field that a window does not get parts the fields around it, so that they make no frame. */
static void end_field(const tw_playback_scope *scope, size_t n, tw_player *player) {
    for (size_t window = 0; window < TW_DISPLAY_WINDOWS; window++) {
        const tw_window_rules rules = rules_of(scope, window, player);
        if (player->running && takes(scope, window, n, player)) {
            tw_window_end_field(&scope->memory->windows[window], &rules);
        } else if (shows(scope, window, n)) {
            vd_frame_store_abandon(&scope->memory->windows[window].store);
        }
    }
    player->running = false;
    player->has_run = true;
}

static tw_area written_crop(const vd_regs *regs, size_t n) {
    return (tw_area){tw_get_wide(regs, TW_HDELAY_PB_0, n), tw_get_wide(regs, TW_VDELAY_PB_0, n),
                     tw_get_wide(regs, TW_HACTIVE_PB_0, n) & ~1,
                     tw_get_wide(regs, TW_VACTIVE_PB_0, n)};
}

/* The part of the recorded picture that spans a set of regions, which has a bit for each. */
static tw_area crop_of_regions(const tw_playback_scope *scope, size_t n, uint32_t regions) {
    enum { LEFT = 0x5, RIGHT = 0xA, UPPER = 0x3, LOWER = 0xC };
    static const int32_t widths[] = {720, 704, 640, 640};
    const vd_regs *regs = scope->regs;
    const tw_area whole = tw_get(regs, TW_MAN_PBCROP, 0)
                              ? written_crop(regs, n)
                              : (tw_area){0, 0, widths[tw_get(regs, TW_PB_ACT_MD, 0)],
                                          vd_rasters[scope->settings->format.raster].field_rows};
    if (tw_get(regs, TW_PB_CROP_MD, 0)) {
        const int32_t first = __builtin_ctz(regions);
        const int32_t count = 32 - __builtin_clz(regions) - first;
        return (tw_area){whole.left, whole.top + first * whole.height / REGIONS, whole.width,
                         count * whole.height / REGIONS};
    }
    const int32_t left = (regions & LEFT) != 0 ? 0 : whole.width / 2 & ~1;
    const int32_t right = (regions & RIGHT) != 0 ? whole.width : whole.width / 2 & ~1;
    const int32_t top = (regions & UPPER) != 0 ? 0 : whole.height / 2;
    const int32_t bottom = (regions & LOWER) != 0 ? whole.height : whole.height / 2;
    return (tw_area){whole.left + left, whole.top + top, right - left, bottom - top};
}

/* False if this field has nothing for the player, as far as is known yet. */
static bool choose_crop(const tw_id_decoder *decoder, const tw_playback_scope *scope, size_t n,
                        tw_area *crop, uint8_t *auto_id) {
    if (!scope->settings->id_search.crops) {
        *crop = written_crop(scope->regs, n);
        return true;
    }
    const uint8_t wanted = TW_ID_SHOWN | tw_get(scope->regs, TW_PB_CH_NUM_0, n);
    uint32_t regions = 0;
    for (size_t region = 0; region < REGIONS; region++) {
        const uint8_t id = decoder->ids.words[TW_WORD_AUTO][region];
        if ((id & (TW_ID_SHOWN | TW_ID_CHANNEL)) == wanted) {
            regions |= 1U << region;
            *auto_id = id;
        }
    }
    if (regions == 0 || (decoder->in_field.words >> TW_WORD_AUTO & 1) == 0) {
        return false;
    }
    *crop = crop_of_regions(scope, n, regions);
    return true;
}

static void start(const tw_playback_scope *scope, size_t n, tw_player *player, bool second) {
    const vd_regs *regs = scope->regs;
    const uint8_t id = player->auto_id;
    tw_source *source = &player->source;
    source->input_b = (id & TW_ID_INPUT_B) != 0;
    source->paused = tw_get(regs, TW_PB_STOP_0, n);
    source->strobes =
        (id & TW_ID_SHOWN) != 0 && ((id & TW_ID_EVENT) != 0 || !tw_get(regs, TW_EVENT_PB_0, n));
    source->strobe_choice = tw_get(regs, TW_FLD_CONV_0, n) ? VD_TAKE_FIRST_FIELD : VD_TAKE_FRAME;
    if ((id & TW_ID_BY_FIELDS) != 0) {
        source->strobe_choice = VD_TAKE_ANY_FIELD;
    }
    const vd_scaling scaling =
        tw_scaling_of(regs, &scaler_fields, n,
                      (tw_scaler_job){player->crop.width, player->crop.height,
                                      tw_get_wide(regs, TW_HSCALE_PB_0, n),
                                      tw_get_wide(regs, TW_VSCALE_PB_0, n), second});
    vd_scaler_start(&player->scaler, &scaling);
    player->running = true;
}

static void push_row(const tw_playback_scope *scope, size_t n, tw_player *player, bool second,
                     const uint8_t *line) {
    const vd_regs *regs = scope->regs;
    const bool covered = tw_scaler_is_covered(regs, &scaler_fields, n, player->source.no_video);
    vd_scaler *scaler = &player->scaler;
    uint8_t pixels[2 * VD_SCALER_MAX_WIDTH];
    vd_scaler_push(scaler, tw_cut((tw_row){line, VD_STORE_WIDTH}, player->crop.left,
                                  player->crop.width, pixels));
    while (vd_scaler_has_row(scaler)) {
        const int32_t row = scaler->next_row;
        tw_scaler_pull(scaler, scope->dsp, regs, covered, pixels);
        tw_narrow_pixels(pixels, scaler->scaling.out_width,
                         tw_limited_range(tw_get(regs, TW_LIM_656_PB, 0)));
        put_row(scope, n, player, second, row, pixels);
    }
    if (scaler->pushed >= scaler->scaling.in_rows) {
        end_field(scope, n, player);
    }
}

static void add_row(tw_playback *playback, const tw_playback_scope *scope, size_t n,
                    const uint8_t *line) {
    tw_player *player = &playback->players[n];
    tw_area crop;
    uint8_t auto_id = 0;
    if (!player->running && !player->has_run && is_wanted(scope, n) &&
        choose_crop(&playback->decoder, scope, n, &crop, &auto_id) && crop.top == playback->row &&
        crop.width > 0 && crop.height > 0) {
        player->crop = crop;
        player->auto_id = auto_id;
        start(scope, n, player, playback->second);
    }
    if (player->running) {
        push_row(scope, n, player, playback->second, line);
    }
}

/* A crop that reaches below the picture ends with it. */
static void end_picture(tw_playback *playback, const tw_playback_scope *scope) {
    for (size_t n = 0; playback->row > 0 && n < TW_PATH_SCALERS; n++) {
        tw_player *player = &playback->players[n];
        if (!player->has_run) {
            end_field(scope, n, player);
        }
        player->has_run = false;
    }
    playback->row = 0;
}

static void add_line(tw_playback *playback, const tw_playback_scope *scope) {
    const vd_line_reader *reader = &playback->reader;
    const tw_id_search *search = &scope->settings->id_search;
    const bool second = reader->field != tw_get(scope->regs, TW_PB_FLDPOL, 0);
    if (reader->blanking || second != playback->second) {
        end_picture(playback, scope);
    }
    playback->line = (int32_t)vd_min(playback->line + 1, LAST_LINE);
    if (second != playback->second) {
        playback->second = second;
        playback->line = 0;
        tw_id_decoder_begin_field(&playback->decoder);
    }
    playback->silent_fields = 0;

    const uint8_t delay = tw_get(scope->regs, TW_PB_SDEL, 0);
    uint8_t pixels[VD_STORE_STRIDE];
    vd_picture_fill(pixels, VD_STORE_WIDTH, TW_BLACK);
    memcpy(pixels, reader->bytes + delay, (size_t)vd_clamp(reader->size - delay, 0, sizeof pixels));
    if (reader->blanking || search->in_picture) {
        tw_id_decoder_add_line(&playback->decoder, search, second, playback->line, pixels);
    }
    if (!reader->blanking) {
        vd_limit_pixels(pixels, VD_STORE_WIDTH, VD_BT656_RANGE);
        for (size_t n = 0; n < TW_PATH_SCALERS; n++) {
            add_row(playback, scope, n, pixels);
        }
        playback->row = (int32_t)vd_min(playback->row + 1, LAST_LINE);
    }
}

void tw_playback_receive(tw_playback *playback, const tw_playback_scope *scope,
                         const vd_port_feed *feed, int64_t from_ps, int64_t until_ps) {
    uint8_t bytes[TW_MOST_BYTES_A_LINE];
    const size_t count = feed->read(feed->context, from_ps, until_ps, bytes, sizeof bytes);
    for (size_t taken = 0; taken < count;) {
        taken += vd_line_reader_take(&playback->reader, bytes + taken, count - taken);
        if (playback->reader.finished) {
            add_line(playback, scope);
        }
    }
}

bool tw_playback_is_lost(const tw_playback *playback) {
    return playback->silent_fields >= PATIENCE_FIELDS;
}

/* Whether the detection ID says that the recorded camera was lost. */
static bool was_lost(const tw_id_decoder *decoder, const vd_regs *regs, size_t n) {
    const size_t channel = tw_get(regs, TW_PB_CH_NUM_0, n);
    const size_t word = TW_WORD_DETECTION + channel / 8;
    return tw_get(regs, TW_PB_AUTO_EN, 0) && (decoder->in_last_field.words >> word & 1) != 0 &&
           (decoder->ids.words[word][channel / 2 % 4] & (channel % 2 == 0 ? 0x80 : 0x08)) != 0;
}

/* With no input, the background comes at the output's pace. */
static void play_background(const tw_playback_scope *scope, size_t n, tw_player *player,
                            bool second) {
    const uint8_t unused[VD_STORE_STRIDE] = {0};
    if ((player->auto_id & TW_ID_SHOWN) == 0) {
        player->crop = written_crop(scope->regs, n);
    }
    if (player->crop.width > 0 && player->crop.height > 0) {
        start(scope, n, player, second);
    }
    while (player->running) {
        push_row(scope, n, player, second, unused);
    }
    player->has_run = false;
}

void tw_playback_begin_field(tw_playback *playback, const tw_playback_scope *scope, bool second) {
    playback->silent_fields = (int32_t)vd_min(playback->silent_fields + 1, PATIENCE_FIELDS);
    const bool lost = tw_playback_is_lost(playback);
    if (lost) {
        playback->decoder.in_field = playback->decoder.in_last_field = (tw_id_finds){0};
    }
    for (size_t n = 0; n < TW_PATH_SCALERS; n++) {
        tw_player *player = &playback->players[n];
        player->source.no_video = lost || was_lost(&playback->decoder, scope->regs, n);
        player->running &= !lost;
        if (lost && is_wanted(scope, n) &&
            tw_scaler_is_covered(scope->regs, &scaler_fields, n, true)) {
            play_background(scope, n, player, second);
        }
    }
}

uint8_t tw_playback_losses(const tw_playback *playback) {
    uint8_t bits = 0;
    for (size_t n = 0; n < TW_PATH_SCALERS; n++) {
        bits |= (uint8_t)(playback->players[n].source.no_video << n);
    }
    return bits;
}
