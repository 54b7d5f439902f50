/* HSENC, VSENC and FLDENC: what a master drives on them, and how a slave's raster follows them. */
#ifndef TW_MIXER_SYNC_H
#define TW_MIXER_SYNC_H

#include "models/chips/tw2837/mixer/settings.h"

typedef enum { TW_SYNC_H, TW_SYNC_V, TW_SYNC_FIELD, TW_SYNC_PINS } tw_sync_pin;

/* The timing signals during one period of the 27 MHz clock. */
typedef struct {
    bool pins[TW_SYNC_PINS];
    bool h, v, f;     /* of BT.656 */
    bool field_pulse; /* the first 16 clocks of 54 MHz in a field */
} tw_sync_levels;

/* The edge lies in the raster's present line. */
tw_sync_levels tw_sync_levels_at(const tw_sync_settings *settings, const vd_output_raster *raster,
                                 int64_t edge);

/* The first edge from `edge` on at which a level may change. It is not past the next line's first.
 */
int64_t tw_sync_next_edge(const tw_sync_settings *settings, const vd_output_raster *raster,
                          int64_t edge);

typedef struct {
    int64_t h_edge; /* of the last horizontal sync; 0 if there was none */
    int64_t v_edge;
    bool v_pending; /* the raster has yet to hear of that one */
    bool framed;    /* it has heard of one */
    bool low[TW_SYNC_PINS];
} tw_sync_slave;

void tw_sync_pin_changed(tw_sync_slave *slave, const tw_sync_settings *settings,
                         vd_output_raster *raster, tw_sync_pin pin, bool high, int64_t now_ps);

/* Call before each step of the raster. */
void tw_sync_follow(tw_sync_slave *slave, const tw_sync_settings *settings,
                    vd_output_raster *raster);

/* Whether the raster has a timing: its own as a master, or live syncs as a slave. */
bool tw_sync_is_present(const tw_sync_slave *slave, const tw_sync_settings *settings,
                        const vd_output_raster *raster);

#endif
