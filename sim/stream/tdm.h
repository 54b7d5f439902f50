/* Decodes a serial audio pin from the levels on three wires and nothing else. It shares no code
 * with the models that send them. */
#ifndef VD_TDM_H
#define VD_TDM_H

#include "models/audio/serial_format.h"
#include "models/core/pins.h"

typedef struct {
    vd_level clock;
    vd_level sync;
    vd_level data; /* a floating wire reads 0 */
} vd_tdm_levels;

typedef struct {
    int64_t time_ps;               /* when its first bit was read */
    int16_t samples[VD_MAX_SLOTS]; /* linear, in wire order */
} vd_tdm_frame;

typedef struct {
    vd_serial_format format;
    bool clock;
    bool sync;         /* at the last reading edge */
    bool frame_marked; /* by that edge */
    bool half_marked;
    bool in_frame;
    int32_t slot; /* of the next bit */
    int32_t slot_end;
    int32_t bit;
    uint16_t word;
    vd_tdm_frame open;
    vd_tdm_frame whole;
} vd_tdm_reader;

/* Reading begins with the next frame. Call it again if the format changes. */
void vd_tdm_start(vd_tdm_reader *reader, const vd_serial_format *format, vd_tdm_levels levels);

/* Takes the levels after all the changes of one instant. Returns a frame that this completes, valid
 * until the next call, or NULL. Slots for which a frame has no room are silent. */
const vd_tdm_frame *vd_tdm_take(vd_tdm_reader *reader, int64_t time_ps, vd_tdm_levels levels);

bool vd_tdm_same_format(const vd_serial_format *a, const vd_serial_format *b);

#endif
