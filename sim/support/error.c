#include "sim/support/error.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char error_text[VD_ERROR_SIZE];
static atomic_bool cancelled;

size_t vd_printable_length(const char *text) {
    static const uint32_t lowest[] = {0, 0, 0xA0, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    if (bytes[0] < 0xC0) {
        return bytes[0] >= ' ' && bytes[0] < 0x7F;
    }
    const size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    uint32_t c = bytes[0] & 0xFFU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        c = c << 6 | (bytes[i] & 0x3FU);
    }
    const bool allowed = c >= lowest[length] && c <= 0x10FFFF && (c < 0xD800 || c > 0xDFFF) &&
                         c != 0xFFFE && c != 0xFFFF;
    return allowed ? length : 0;
}

void vd_set_error(const char *format, ...) {
    char text[VD_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    /* Quoted input must not break the line, reach a terminal as a control sequence, or end in half
     * a character where it was cut. */
    for (char *c = text; *c != '\0'; c += vd_printable_length(c)) {
        if (vd_printable_length(c) == 0) {
            *c = '?';
        }
    }
    memcpy(error_text, text, strlen(text) + 1);
}

const char *vdsim_error_text(void) {
    return error_text;
}

void vdsim_cancel(void) {
    atomic_store(&cancelled, true);
}

vdsim_status vd_check_cancelled(void) {
    return atomic_load(&cancelled) ? VD_FAIL(VDSIM_CANCELLED, "interrupted") : VDSIM_OK;
}
