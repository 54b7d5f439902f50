#include "sim/kernel/field_tap.h"

#include <stdlib.h>

#include "sim/stream/reader.h"
#include "sim/stream/sampling.h"
#include "sim/support/error.h"

struct vd_field_tap {
    vdsim_picture_fn callback;
    void *context;
    vd_findings findings;
    vd_field_sink sink;
    vd_reader *reader;
};

static vdsim_status take(void *context, const vd_channel *channel, const vd_field *field,
                         const vd_field *const frame[2]) {
    (void)frame;
    const vd_field_tap *tap = context;
    const int32_t id = vd_implied_id(&tap->findings, &channel->format);
    const vdsim_picture picture = {.bytes = field->bytes,
                                   .width = (uint32_t)vd_format_width(&field->format),
                                   .height = (uint32_t)field->rows,
                                   .lane = (uint32_t)channel->format.lane,
                                   .id = id == VD_ABSENT ? VDSIM_NO_ID : id,
                                   .interlaced = channel->geometry.interlaced,
                                   .second = field->f,
                                   .offset = (uint64_t)field->offset};
    tap->callback(tap->context, &picture);
    return VDSIM_OK;
}

vdsim_status vd_field_tap_open(vdsim_picture_fn callback, void *context, vd_field_tap **tap) {
    vd_field_tap *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    self->callback = callback;
    self->context = context;
    self->sink = (vd_field_sink){.take = take, .context = self};
    const vdsim_status status = vd_reader_open_pushed(&self->findings, &self->sink, &self->reader);
    if (status != VDSIM_OK) {
        free(self);
        return status;
    }
    *tap = self;
    return VDSIM_OK;
}

vdsim_status vd_field_tap_push(vd_field_tap *tap, const uint8_t *bytes, size_t count) {
    return vd_reader_push(tap->reader, bytes, count);
}

vdsim_status vd_field_tap_finish(vd_field_tap *tap) {
    return vd_reader_finish(tap->reader);
}

void vd_field_tap_close(vd_field_tap *tap) {
    vd_reader_close(tap->reader);
    free(tap);
}
