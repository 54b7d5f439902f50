/* What goes on the video and audio inputs, as `inputs`, `plug` and `unplug` describe it. */
#ifndef VD_CONNECTIONS_H
#define VD_CONNECTIONS_H

#include "sim/scenario/setup.h"

/* A source that is bound for an input of that kind. It lives in the set-up's pool. */
vdsim_status vd_read_source(vd_setup *setup, const vd_node *map, vdsim_pin_kind kind,
                            const vdsim_source **result);

/* Both add to the end of `list`. `chip` owns the pins that name none, and may be NULL. */
vdsim_status vd_read_plugs(vd_setup *setup, const vd_named_chip *chip, const vd_node *map,
                           vd_connection **list);
vdsim_status vd_read_unplugs(vd_setup *setup, const vd_named_chip *chip, const vd_node *pins,
                             vd_connection **list);

/* Acts on this one connection, whatever follows it in its list. */
vdsim_status vd_connect(const vd_connection *connection, int64_t at_ps);

#endif
