/* From the bytes of a port to a callback for each whole field. */
#ifndef VD_FIELD_TAP_H
#define VD_FIELD_TAP_H

#include "vdsim.h"

typedef struct vd_field_tap vd_field_tap;

vdsim_status vd_field_tap_open(vdsim_picture_fn callback, void *context, vd_field_tap **tap);
vdsim_status vd_field_tap_push(vd_field_tap *tap, const uint8_t *bytes, size_t count);
vdsim_status vd_field_tap_finish(vd_field_tap *tap);
void vd_field_tap_close(vd_field_tap *tap);

#endif
