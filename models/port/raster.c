#include "models/port/raster.h"

#include <stddef.h>
#include <string.h>

#include "models/core/fixed.h"

enum { SHORTEST_BLANKING = 8 }; /* an EAV and two pixels */

vd_output_format vd_output_format_of(vd_raster_id raster) {
    const vd_raster *standard = &vd_rasters[raster];
    return (vd_output_format){
        .raster = raster,
        .first_active_line = {standard->first_active_line[0], standard->first_active_line[1]},
        .rows = {standard->field_rows, standard->field_rows}};
}

int32_t vd_output_line_edges(const vd_output_format *format) {
    return 2 * vd_rasters[format->raster].line_pixels;
}

static int32_t line_after(const vd_output_format *format, int32_t line) {
    return line % vd_rasters[format->raster].lines + 1;
}

static bool is_second_field(const vd_output_format *format, int32_t line) {
    return vd_raster_field(&vd_rasters[format->raster], line) != 0;
}

static int32_t row_of(const vd_output_format *format, int32_t line) {
    const bool second = is_second_field(format, line);
    const int32_t row = line - format->first_active_line[second];
    return row >= 0 && row < format->rows[second] ? row : -1;
}

static vd_line_flags flags_of(const vd_output_format *format, int32_t line) {
    const vd_raster *standard = &vd_rasters[format->raster];
    return (vd_line_flags){
        .vsync = {vd_raster_in_vsync(standard, line, 0), vd_raster_in_vsync(standard, line, 1)},
        .field = is_second_field(format, line) != format->field_inverted,
        .blanking = row_of(format, line) < 0};
}

void vd_output_raster_start(vd_output_raster *raster, const vd_output_format *format,
                            int64_t now_ps) {
    const int64_t edge = vd_clock_edges_before(VD_RASTER_CLOCK, now_ps);
    *raster = (vd_output_raster){.format = *format,
                                 .sav_edge = edge + edge % 2 - VD_RASTER_SAV_TO_EAV,
                                 .line = vd_rasters[format->raster].first_field_line[0] - 1,
                                 .row = -1,
                                 .second = true};
}

int64_t vd_output_raster_due_ps(const vd_output_raster *raster) {
    return vd_clock_edge_ps(VD_RASTER_CLOCK, raster->sav_edge + VD_RASTER_SAV_TO_EAV);
}

int64_t vd_output_raster_field_due_ps(const vd_output_raster *raster) {
    const vd_output_format *format = &raster->format;
    const vd_raster *standard = &vd_rasters[format->raster];
    if (raster->aligned_line != 0 || raster->line_aligned) {
        return vd_output_raster_due_ps(raster);
    }
    const int64_t lines_left =
        vd_modulo(standard->first_field_line[!raster->second] - raster->line - 1, standard->lines);
    return vd_clock_edge_ps(VD_RASTER_CLOCK, raster->sav_edge + VD_RASTER_SAV_TO_EAV +
                                                 lines_left * vd_output_line_edges(format));
}

bool vd_output_raster_step(vd_output_raster *raster) {
    const vd_output_format *format = &raster->format;
    const int64_t length = vd_output_line_edges(format);
    const int64_t earliest = raster->sav_edge + VD_RASTER_SAV_TO_EAV + SHORTEST_BLANKING;
    raster->sav_edge = raster->line_aligned
                           ? earliest + vd_modulo(raster->line_sav_edge - earliest, length)
                           : raster->sav_edge + length;
    const int32_t in_turn = line_after(format, raster->line);
    raster->line = in_turn;
    if (raster->aligned_line != 0) {
        const int64_t since = vd_divide_rounded(raster->sav_edge - raster->frame_sav_edge, length);
        raster->line = 1 + (int32_t)vd_modulo(raster->aligned_line - 1 + since,
                                              vd_rasters[format->raster].lines);
    }
    raster->line_aligned = false;
    raster->aligned_line = 0;

    const bool second = is_second_field(format, raster->line);
    const bool begins_field = second != raster->second || raster->line != in_turn;
    raster->second = second;
    raster->row = row_of(format, raster->line);
    raster->field_count += begins_field;
    return begins_field;
}

vd_line *vd_output_raster_queue(const vd_output_raster *raster, vd_line_queue *queue) {
    const vd_line_flags flags = flags_of(&raster->format, raster->line);
    /* This line's EAV has yet to go out, so it can still learn of a jump or a new format. */
    if (queue->count > 0) {
        vd_line *before = &queue->lines[(queue->count - 1) % VD_QUEUE_LINES];
        before->next_flags = flags;
    }
    vd_line *line = &queue->lines[queue->count++ % VD_QUEUE_LINES];
    memset(line, 0, offsetof(vd_line, pixels));
    line->start_ps = vd_clock_edge_ps(VD_RASTER_CLOCK, raster->sav_edge);
    line->width = VD_RASTER_WIDTH;
    line->number = raster->line;
    line->row = raster->row < 0 ? -1 : 2 * raster->row + raster->second;
    line->flags = flags;
    line->next_flags = flags_of(&raster->format, line_after(&raster->format, raster->line));
    return line;
}

void vd_output_raster_align_line(vd_output_raster *raster, int64_t sav_edge) {
    raster->line_aligned = true;
    raster->line_sav_edge = sav_edge + vd_modulo(sav_edge, 2);
}

void vd_output_raster_align_frame(vd_output_raster *raster, int64_t sav_edge, int32_t line) {
    raster->aligned_line =
        1 + (int32_t)vd_modulo(line - 1, vd_rasters[raster->format.raster].lines);
    raster->frame_sav_edge = sav_edge;
}
