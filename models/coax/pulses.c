#include "models/coax/pulses.h"

#include "models/core/fixed.h"

static int64_t units_in_pitch(vd_coax_protocol protocol) {
    return protocol == VD_COAX_ACP ? 4 : 3;
}

int64_t vd_pulse_row_pitch_ps(const vd_pulse_row *row) {
    return row->unit_ps * units_in_pitch(row->protocol);
}

vd_pulse_span vd_pulse_row_at(const vd_pulse_row *row, int32_t index) {
    const int64_t pitch_ps = vd_pulse_row_pitch_ps(row);
    const int64_t rise_ps = row->start_ps + index * pitch_ps;
    const bool one = (row->bits << index & 0x8000) != 0;
    return (vd_pulse_span){rise_ps, rise_ps + (one ? pitch_ps - row->unit_ps : row->unit_ps)};
}

void vd_pulse_reader_add(vd_pulse_reader *reader, vd_pulse_span span) {
    if (reader->count < VD_ROW_PULSES) {
        reader->spans[reader->count++] = span;
    }
}

vd_pulse_row vd_pulse_reader_row(const vd_pulse_reader *reader, int64_t one_ps) {
    if (reader->count < 8) {
        return (vd_pulse_row){0};
    }
    vd_pulse_row row = {.start_ps = reader->spans[0].rise_ps, .count = reader->count};
    const int64_t pitch_ps =
        (reader->spans[row.count - 1].rise_ps - row.start_ps) / (row.count - 1);
    int64_t units_ps = 0;
    for (int32_t i = 0; i < row.count; i++) {
        const vd_pulse_span span = reader->spans[i];
        if (vd_abs(span.rise_ps - row.start_ps - i * pitch_ps) > pitch_ps / 4) {
            return (vd_pulse_row){0};
        }
        const int64_t width_ps = span.fall_ps - span.rise_ps;
        if (width_ps > (one_ps != 0 ? one_ps : pitch_ps / 2)) {
            row.bits |= (uint16_t)(0x8000 >> i);
        }
        units_ps += vd_min(width_ps, pitch_ps - width_ps);
    }
    /* A unit is a quarter of the pitch or a third, and 7/24 lies between. */
    row.protocol = units_ps * 24 < pitch_ps * row.count * 7 ? VD_COAX_ACP : VD_COAX_PELCO;
    row.unit_ps = pitch_ps / units_in_pitch(row.protocol);
    return row;
}
