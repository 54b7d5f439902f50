#include "models/chips/tw2837/mixer/sync.h"

#include "models/core/fixed.h"

enum {
    H_SYNC_EDGES = 128, /* 4.7 us */
    CODE_EDGES = 4,
    FIELD_PULSE_EDGES = 8,
    H_PATIENCE_LINES = 4,
    V_PATIENCE_LINES = 1000, /* three fields */
};

static int64_t eav_to_sav(const vd_output_raster *raster) {
    return vd_output_line_edges(&raster->format) - VD_RASTER_SAV_TO_EAV;
}

/* All in edges, from the EAV that begins line 1. */
typedef struct {
    int64_t line;
    int64_t frame;
    int64_t v_start[2];
    int64_t v_length;
    int64_t origin; /* the clock's edge at that EAV */
} frame_plan;

static frame_plan plan_of(const tw_sync_settings *settings, const vd_output_raster *raster) {
    const vd_raster *standard = &vd_rasters[raster->format.raster];
    const int64_t line = vd_output_line_edges(&raster->format);
    frame_plan plan = {.line = line,
                       .frame = line * standard->lines,
                       .v_length = standard->vsync_half_lines * line / 2,
                       .origin = raster->sav_edge - eav_to_sav(raster) - (raster->line - 1) * line};
    for (size_t field = 0; field < 2; field++) {
        plan.v_start[field] = standard->vsync_half_line[field] * line / 2 +
                              settings->v_delay_lines[field] * line + settings->h_delay_edges;
    }
    return plan;
}

tw_sync_levels tw_sync_levels_at(const tw_sync_settings *settings, const vd_output_raster *raster,
                                 int64_t edge) {
    const frame_plan plan = plan_of(settings, raster);
    const int64_t place = edge - plan.origin;
    const int64_t in_line = place - (raster->line - 1) * plan.line;
    const int64_t since_v[2] = {vd_modulo(place - plan.v_start[0], plan.frame),
                                vd_modulo(place - plan.v_start[1], plan.frame)};
    const bool h_sync = vd_modulo(place - settings->h_delay_edges, plan.line) < H_SYNC_EDGES;
    const bool v_sync = vd_min(since_v[0], since_v[1]) < plan.v_length;
    const int32_t first_line = vd_rasters[raster->format.raster].first_field_line[raster->second];
    return (tw_sync_levels){
        .pins = {h_sync == settings->h_active_high, v_sync == settings->v_active_high,
                 (since_v[0] < since_v[1]) == settings->field_high_in_first},
        .h = edge < raster->sav_edge + CODE_EDGES,
        .v = raster->row < 0,
        .f = raster->second != raster->format.field_inverted,
        .field_pulse = raster->line == first_line && in_line >= 0 && in_line < FIELD_PULSE_EDGES};
}

int64_t tw_sync_next_edge(const tw_sync_settings *settings, const vd_output_raster *raster,
                          int64_t edge) {
    const frame_plan plan = plan_of(settings, raster);
    const int64_t h_start = settings->h_delay_edges;
    /* Vertical sync changes with horizontal sync, or half a line from it. */
    const int64_t places[] = {0,       FIELD_PULSE_EDGES,      eav_to_sav(raster) + CODE_EDGES,
                              h_start, h_start + H_SYNC_EDGES, h_start + plan.line / 2};
    int64_t next = raster->sav_edge + VD_RASTER_SAV_TO_EAV;
    for (size_t i = 0; i < VD_COUNT_OF(places); i++) {
        next = vd_min(next, edge + vd_modulo(plan.origin + places[i] - edge, plan.line));
    }
    return next;
}

/* The SAV of the line whose horizontal sync comes at this edge. */
static int64_t sav_after(const tw_sync_settings *settings, const vd_output_raster *raster,
                         int64_t h_edge) {
    return h_edge - settings->h_delay_edges + eav_to_sav(raster);
}

void tw_sync_pin_changed(tw_sync_slave *slave, const tw_sync_settings *settings,
                         vd_output_raster *raster, tw_sync_pin pin, bool high, int64_t now_ps) {
    const bool changed = slave->low[pin] == high;
    slave->low[pin] = !high;
    if (!changed || settings->master) {
        return;
    }
    const int64_t edge = vd_clock_edges_before(VD_RASTER_CLOCK, now_ps);
    if (pin == TW_SYNC_H && high == settings->h_active_high) {
        slave->h_edge = edge;
        vd_output_raster_align_line(raster, sav_after(settings, raster, edge));
    } else if (settings->v_from_field_pin ? pin == TW_SYNC_FIELD
                                          : pin == TW_SYNC_V && high == settings->v_active_high) {
        slave->v_edge = edge;
        slave->v_pending = true;
    }
}

static bool has_lines(const tw_sync_slave *slave, const vd_output_raster *raster) {
    const int64_t line = vd_output_line_edges(&raster->format);
    return slave->h_edge > 0 && raster->sav_edge - slave->h_edge < H_PATIENCE_LINES * line;
}

void tw_sync_follow(tw_sync_slave *slave, const tw_sync_settings *settings,
                    vd_output_raster *raster) {
    const int64_t line = vd_output_line_edges(&raster->format);
    /* Wait half a line, for the pins that change with vertical sync to settle. */
    if (!slave->v_pending || raster->sav_edge + VD_RASTER_SAV_TO_EAV < slave->v_edge + line / 2) {
        return;
    }
    slave->v_pending = false;
    if (settings->master || !has_lines(slave, raster)) {
        return;
    }
    const int64_t into_line = vd_modulo(slave->v_edge - slave->h_edge + line / 4, line) - line / 4;
    const bool second = settings->field_from_syncs
                            ? into_line >= line / 4
                            : slave->low[TW_SYNC_FIELD] == settings->field_high_in_first;
    const int32_t number = 1 + vd_rasters[raster->format.raster].vsync_half_line[second] / 2 +
                           settings->v_delay_lines[second];
    vd_output_raster_align_frame(raster, sav_after(settings, raster, slave->v_edge - into_line),
                                 number);
    slave->framed = true;
}

bool tw_sync_is_present(const tw_sync_slave *slave, const tw_sync_settings *settings,
                        const vd_output_raster *raster) {
    const int64_t line = vd_output_line_edges(&raster->format);
    return settings->master || (has_lines(slave, raster) && slave->framed &&
                                raster->sav_edge - slave->v_edge < V_PATIENCE_LINES * line);
}
