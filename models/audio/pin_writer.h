/* Gathers the changes of an output pin into blocks. It lives for one advance. */
#ifndef VD_PIN_WRITER_H
#define VD_PIN_WRITER_H

#include "models/core/pins.h"

enum { VD_PIN_WRITER_BLOCK = 128 };

typedef struct {
    const vd_pin_sink *sink;
    vd_level level;
    size_t count;
    vd_pin_change changes[VD_PIN_WRITER_BLOCK];
} vd_pin_writer;

static inline void vd_pin_writer_start(vd_pin_writer *writer, const vd_pin_sink *sink,
                                       vd_level level) {
    writer->sink = sink;
    writer->level = level;
    writer->count = 0;
}

static inline void vd_pin_writer_flush(vd_pin_writer *writer) {
    if (writer->count != 0) {
        writer->sink->write(writer->sink->context, writer->changes, writer->count);
        writer->count = 0;
    }
}

static inline void vd_pin_writer_put(vd_pin_writer *writer, int64_t time_ps, vd_level level) {
    if (level != writer->level) {
        writer->level = level;
        writer->changes[writer->count++] = (vd_pin_change){time_ps, level};
        if (writer->count == VD_PIN_WRITER_BLOCK) {
            vd_pin_writer_flush(writer);
        }
    }
}

#endif
