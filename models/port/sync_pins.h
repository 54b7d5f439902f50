/* One-bit timing pins that go with a lane. Like the lane they hold no state: a pin changes on the
 * byte clock's edges, at the very bytes where the lane's codes are. */
#ifndef VD_SYNC_PINS_H
#define VD_SYNC_PINS_H

#include "models/core/clock.h"
#include "models/core/pins.h"
#include "models/video/line.h"

/* When each is high. All are low before the first line. */
typedef enum {
    VD_SYNC_HS,       /* the pulse that `hs_delay` and `hs_width` describe */
    VD_SYNC_VS,       /* vertical sync; it moves with HS, or half a line from it */
    VD_SYNC_FIELD,    /* BT.656's F, which changes with the first byte of EAV */
    VD_SYNC_H_ACTIVE, /* between SAV and EAV, on every line; inverted, it is BT.656's H */
    VD_SYNC_V_ACTIVE, /* inverted, it is BT.656's V */
    VD_SYNC_ACTIVE,   /* both: the byte is picture */
    VD_SYNC_NO_VIDEO, /* from SAV on */
} vd_sync_signal;

typedef struct {
    const vd_line_queue *lines; /* NULL: no lines ever come */
    vd_clock byte_clock;        /* the lane's share of its port's strobe */
    vd_sync_signal signal;
    int32_t hs_delay; /* bytes from the first of EAV; BT.601's sync edge is 32 (525 lines) or 24 */
    int32_t hs_width; /* bytes; the next SAV cuts it short */
    bool vs_whole_lines; /* VS never changes in mid-line, but with the HS before that */
    bool half_width;
    bool inverted;
} vd_sync_pin;

/* The level just before `time_ps`. */
vd_level vd_sync_pin_level(const vd_sync_pin *pin, int64_t time_ps);

/* Sends the changes from `from_ps` up to, but not at, `until_ps`. */
void vd_sync_pin_send(const vd_sync_pin *pin, const vd_pin_sink *sink, int64_t from_ps,
                      int64_t until_ps);

#endif
