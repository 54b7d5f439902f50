#include "models/core/diag.h"

#include <stdarg.h>
#include <stdio.h>

const char *vd_diag_code_name(vd_diag_code code) {
    static const char *const names[] = {
        [VD_DIAG_READ_ONLY] = "read-only",
        [VD_DIAG_FORBIDDEN_VALUE] = "forbidden-value",
        [VD_DIAG_NOT_MODELLED] = "not-modelled",
        [VD_DIAG_PORT_DISABLED] = "port-disabled",
        [VD_DIAG_PORT_OVERRUN] = "port-overrun",
        [VD_DIAG_RESERVED] = "reserved",
        [VD_DIAG_NO_SIGNAL] = "no-signal",
        [VD_DIAG_FORMAT_MISMATCH] = "format-mismatch",
        [VD_DIAG_PORT_TOO_SLOW] = "port-too-slow",
        [VD_DIAG_DUPLICATE_CHANNEL_ID] = "duplicate-channel-id",
        [VD_DIAG_OUTPUT_DISABLED] = "output-disabled",
        [VD_DIAG_POWERED_DOWN] = "powered-down",
        [VD_DIAG_MEMORY_NOT_INITIALISED] = "memory-not-initialised",
        [VD_DIAG_UNDOCUMENTED] = "undocumented",
        [VD_DIAG_OUT_OF_SEQUENCE] = "out-of-sequence",
        [VD_DIAG_NO_ACK] = "no-ack",
        [VD_DIAG_I2C_TIMING] = "i2c-timing",
        [VD_DIAG_BUS_CONTENTION] = "bus-contention",
        [VD_DIAG_CAPTURE_RESTARTED] = "capture-restarted",
        [VD_DIAG_FAULT] = "fault",
        [VD_DIAG_MISREAD_FILE] = "misread-file",
    };
    return names[code];
}

void vd_warn(const vd_diag *diag, vd_diag_code code, const char *format, ...) {
    char message[VD_DIAG_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    diag->warn(diag->context, code, message);
}

void vd_note(const vd_diag *diag, vd_diag_code code, uint32_t topic, const char *format, ...) {
    if (diag->note == NULL) {
        return;
    }
    char message[VD_DIAG_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    diag->note(diag->context, code, topic, message);
}
