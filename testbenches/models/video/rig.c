#include "testbenches/models/video/rig.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/core/fixed.h"
#include "testbenches/support/bars.h"
#include "testbenches/support/testing.h"

rig *rig_start(const vd_decoder_settings *settings) {
    static rig bench;
    if (bench.player != NULL) {
        vd_player_close(bench.player);
    }
    memset(&bench, 0, sizeof bench);
    vd_decoder_init(&bench.decoder, settings, 0);
    return &bench;
}

void rig_unplug(rig *bench) {
    vd_front_end_disconnect(&bench->decoder.front, &bench->feed, vd_dsp_fastest(), bench->now_ps);
    if (bench->player != NULL) {
        vd_player_close(bench->player);
        bench->player = NULL;
    }
}

void rig_plug_feed(rig *bench, vd_feed feed) {
    rig_unplug(bench);
    bench->feed = feed;
    bench->feed.start_ps = bench->now_ps;
    vd_front_end_connect(&bench->decoder.front, &bench->feed, bench->now_ps);
}

static void require(vdsim_status status) {
    if (status != VDSIM_OK) {
        fprintf(stderr, "%s\n", vdsim_error_text());
        exit(EXIT_FAILURE);
    }
}

static vd_player *open_player(char *text) {
    vdsim_source *source = NULL;
    require(vdsim_source_create(NULL, &source));
    for (char *key = strtok(text, "="); key != NULL; key = strtok(NULL, "=")) {
        require(vdsim_source_set(source, key, strtok(NULL, " ")));
    }
    vd_player *player = NULL;
    require(vd_player_open(source, &player));
    vdsim_source_destroy(source);
    return player;
}

void rig_plug_chroma(rig *bench, const char *keys) {
    char text[1024];
    snprintf(text, sizeof text, "%s", keys);
    bench->chroma_feed = vd_player_feed(open_player(text));
    vd_front_end_connect(&bench->decoder.chroma_front, &bench->chroma_feed, bench->now_ps);
    bench->decoder.separate_chroma = true;
}

void rig_plug(rig *bench, const char *keys, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, keys);
    vsnprintf(text, sizeof text, keys, arguments);
    va_end(arguments);
    vd_player *player = open_player(text);
    rig_plug_feed(bench, vd_player_feed(player));
    bench->player = player;
}

static void take_line(rig *bench, const vd_line *line) {
    rig_tally *tally = &bench->tally;
    if (bench->taken > 0) {
        const int64_t length_ps = line->start_ps - bench->last_start_ps;
        tally->shortest_line_ps = vd_min(tally->shortest_line_ps, length_ps);
        tally->longest_line_ps = vd_max(tally->longest_line_ps, length_ps);
    }
    bench->last_start_ps = line->start_ps;
    tally->lines++;
    tally->no_video += line->no_video;
    if (line->flags.blanking) {
        bench->row = 0;
        return;
    }
    const int fields = vd_rasters[bench->decoder.status.format.raster].fields;
    const int row = bench->row++ * fields + line->flags.field;
    if (row < COUNT_OF(bench->frame)) {
        memcpy(bench->frame[row], line->pixels, 2 * (size_t)line->width);
    }
    if (line->next_flags.blanking) {
        tally->fields++;
        tally->rows[line->flags.field] = bench->row;
        tally->shortest_field = (int)vd_min(tally->shortest_field, bench->row);
        tally->longest_field = (int)vd_max(tally->longest_field, bench->row);
    }
}

void rig_run(rig *bench, double milliseconds) {
    const int64_t end_ps = bench->now_ps + llrint(milliseconds * 1e9);
    bench->tally = (rig_tally){.shortest_field = INT32_MAX, .shortest_line_ps = INT64_MAX};
    const vd_line_queue *queue = &bench->decoder.output.queue;
    while (bench->now_ps < end_ps) {
        bench->now_ps = vd_min(end_ps, bench->now_ps + VD_QUEUE_SPAN_PS);
        while (vd_decoder_due_ps(&bench->decoder) < bench->now_ps) {
            vd_decoder_step(&bench->decoder, &bench->feed, &bench->chroma_feed, vd_dsp_fastest());
        }
        for (; bench->taken < queue->count; bench->taken++) {
            take_line(bench, &queue->lines[bench->taken % VD_QUEUE_LINES]);
        }
        bench->tally.unlocks += bench->was_present && !bench->decoder.status.video_present;
        bench->was_present = bench->decoder.status.video_present;
    }
}

int rig_sample(const rig *bench, int component, int x, int row) {
    return pixel_component(bench->frame[row], x, component);
}

double rig_mean(const rig *bench, int component, int x, int row, int width, int height) {
    double total = 0;
    for (int i = 0; i < width * height; i++) {
        total += rig_sample(bench, component, x + i % width, row + i / width);
    }
    return total / (width * height);
}

static bar_errors measure_bars(const rig *bench) {
    const vd_raster *raster = &vd_rasters[bench->decoder.status.format.raster];
    const int height = raster->field_rows * raster->fields;
    return compare_with_bars(bench->frame[height / 4], sizeof bench->frame[0],
                             bench->decoder.applied.width, height * 4 / 10, raster->fields == 2);
}

double rig_bar_error(const rig *bench) {
    return measure_bars(bench).mean;
}

int rig_bar_peak_error(const rig *bench) {
    return measure_bars(bench).peak;
}

const char *hacktv_bars(const char *mode, const char *options) {
    static char keys[128];
    char path[64];
    snprintf(path, sizeof path, "%s.s16", mode);
    write_hacktv_bars(path, mode, options, 0);
    snprintf(keys, sizeof keys, "file=%s rate=27MHz loop=true", path);
    return keys;
}
