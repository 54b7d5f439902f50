/* Data on a video cable: a row of pulses in one blanking line, each narrow for 0 or wide for 1.
 *
 *                 unit     0       1       pitch
 *     Pelco       1 us     1 unit  2 units 3 units
 *     A-CP        0.6 us   1 unit  3 units 4 units
 */
#ifndef VD_COAX_PULSES_H
#define VD_COAX_PULSES_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { VD_COAX_PELCO, VD_COAX_ACP } vd_coax_protocol;

enum { VD_ROW_PULSES = 16, VD_PELCO_UNIT_PS = 1000000, VD_ACP_UNIT_PS = 600000 };

typedef struct {
    int64_t start_ps;
    int64_t unit_ps;
    vd_coax_protocol protocol;
    int32_t count;
    uint16_t bits; /* the first pulse is bit 15 */
} vd_pulse_row;

typedef struct {
    int64_t rise_ps;
    int64_t fall_ps;
} vd_pulse_span;

int64_t vd_pulse_row_pitch_ps(const vd_pulse_row *row);
vd_pulse_span vd_pulse_row_at(const vd_pulse_row *row, int32_t index);

/* Collects the pulses of one line. It starts zeroed, and drops those past VD_ROW_PULSES. */
typedef struct {
    int32_t count;
    vd_pulse_span spans[VD_ROW_PULSES];
} vd_pulse_reader;

void vd_pulse_reader_add(vd_pulse_reader *reader, vd_pulse_span span);

/* A pulse wider than `one_ps` is a 1; with 0 for that, one wider than half the pitch. The row is
 * empty unless there are eight or more pulses, evenly spaced. */
vd_pulse_row vd_pulse_reader_row(const vd_pulse_reader *reader, int64_t one_ps);

#endif
